package dev.latchwork.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.map.BTreeMap;
import java.util.NavigableMap;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * Optimistic reads of a {@link BTreeMap} race a write that replaces the root leaf with a larger
 * one, splits it, or merges two leaves and removes the root.
 */
@JCStressTest
@Variants(
    value = {"grow", "split", "merge"},
    broken = "unguarded")
@Outcome(id = "true, false", expect = ACCEPTABLE, desc = "Right answers, before the write.")
@Outcome(id = "true, true", expect = ACCEPTABLE, desc = "Right answers, during or after it.")
@Outcome(expect = FORBIDDEN, desc = "A wrong answer about keys that were there throughout.")
@State
public class OptimisticBTreeMapStress {
  private static final String VARIANT = System.getProperty(Variants.PROPERTY, "split");
  private static final boolean REMOVES = VARIANT.equals("merge");

  /** The keys are 1 to this. Appending the 65th leaves 63 in one leaf and 2 in the next. */
  private static final int LAST = VARIANT.equals("grow") ? 4 : REMOVES ? 65 : 64;

  /** A key that the write moves to another node. */
  private static final int MOVED = VARIANT.equals("grow") ? 3 : VARIANT.equals("merge") ? 64 : 60;

  private final NavigableMap<Integer, Integer> map;

  public OptimisticBTreeMapStress() {
    BTreeMap<Integer, Integer> bare = new BTreeMap<>();
    for (int key = 1; key <= LAST; key++) {
      bare.put(key, key);
    }
    if (VARIANT.equals("merge")) {
      // Few enough for one leaf, but neither has noticed yet.
      for (int key = 62; key > 52; key--) {
        bare.remove(key);
      }
    }
    map = VARIANT.equals("unguarded") ? bare : Locked.navigableMap(bare, Locks.adaptive());
  }

  @Actor
  public void writer() {
    if (REMOVES) {
      map.remove(LAST);
    } else {
      map.put(0, 0);
    }
  }

  @Actor
  public void reader(ZZ_Result result) {
    try {
      result.r1 = true;
      // Several times over, so that the reads last as long as the write.
      for (int i = 0; i < 8; i++) {
        result.r1 &=
            map.getOrDefault(MOVED, -1) == MOVED
                && map.higherKey(MOVED - 1) == MOVED
                && map.lowerKey(MOVED) == MOVED - 1
                && map.lastKey() >= LAST - 1;
      }
      result.r2 = REMOVES ? !map.containsKey(LAST) : map.firstKey() == 0;
    } catch (RuntimeException escaped) {
      result.r1 = false;
    }
  }
}
