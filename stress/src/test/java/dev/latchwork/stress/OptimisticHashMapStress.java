package dev.latchwork.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedMap;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.map.OpenHashMap;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * Optimistic reads of an {@link OpenHashMap} race a write that hands one key's slot to another, and
 * then grows or shrinks the table. With colliding keys, those keys are in the overflow index: in a
 * list, or in a tree if there is a crowd.
 */
@JCStressTest
@Variants({"grow", "shrink", "collide", "crowd"})
@Outcome(id = "1, 1, 0", expect = ACCEPTABLE, desc = "Read before the write.")
@Outcome(id = "1, 0, 0", expect = FORBIDDEN, desc = "Saw half of the write.")
@Outcome(id = "1, 1, 1", expect = ACCEPTABLE, desc = "The write came between the reads.")
@Outcome(id = "1, 0, 1", expect = ACCEPTABLE, desc = "Read after the write.")
@Outcome(expect = FORBIDDEN, desc = "Lost a key, or returned another key's value.")
@State
public class OptimisticHashMapStress {
  private static final String VARIANT = System.getProperty(Variants.PROPERTY, "grow");
  private static final boolean CROWD = VARIANT.equals("crowd");
  private static final boolean COLLIDE = CROWD || VARIANT.equals("collide");

  /** A table of sixteen groups is full at 84 keys, one of two at ten, and the smallest at five. */
  private static final int SIZE = CROWD ? 84 : COLLIDE ? 10 : VARIANT.equals("grow") ? 5 : 3;

  private final OpenHashMap<Key, Integer> bare =
      new OpenHashMap<>(VARIANT.equals("shrink") ? 20 : SIZE);
  private final LockedMap<Key, Integer> map = Locked.map(bare, Locks.adaptive());

  /** Throws an Error, which no wrapper discards, if it was not published safely. */
  private static final class Key implements Comparable<Key> {
    private int idPlusOne;

    Key(int id) {
      idPlusOne = id + 1;
    }

    @Override
    public int compareTo(Key other) {
      if (other == null || other.idPlusOne == 0) {
        throw new AssertionError("user code was shown a broken key");
      }
      return idPlusOne - other.idPlusOne;
    }

    @Override
    public boolean equals(Object other) {
      return compareTo(other instanceof Key key ? key : null) == 0;
    }

    @Override
    public int hashCode() {
      // The key that leaves and the key that comes always collide.
      return COLLIDE ? 0 : Math.min(idPlusOne, SIZE);
    }
  }

  public OptimisticHashMapStress() {
    for (int id = 0; id < SIZE; id++) {
      bare.put(new Key(id), id);
    }
  }

  @Actor
  public void writer() {
    map.update(
        unused -> {
          bare.remove(new Key(SIZE - 1));
          bare.put(new Key(SIZE), SIZE);
          bare.put(new Key(SIZE + 1), SIZE + 1);
          bare.shrink();
        });
  }

  @Actor
  public void reader(III_Result result) {
    result.r2 = look(SIZE - 1);
    result.r3 = look(SIZE + 1);
    result.r1 = look(SIZE - 2);
  }

  private int look(int id) {
    Integer value = map.get(new Key(id));
    return value == null ? 0 : value == id ? 1 : -1;
  }
}
