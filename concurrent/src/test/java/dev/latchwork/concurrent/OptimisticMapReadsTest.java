package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.testing.Threads;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Races on maps too large for jcstress to build for each sample, where branches split too. */
class OptimisticMapReadsTest {
  private static final int KEYS = 8_000;

  /** Multiples of this stay in the map throughout. */
  private static final int STRIDE = 100;

  /** Throws an Error, which no wrapper discards, if it is shown anything but a whole key. */
  private static final class Key implements Comparable<Key> {
    // Not final, so that only safe publication makes them visible.
    private int id;
    private int hash;
    private boolean whole;

    Key(int id, int hashCodes) {
      this.id = id;
      this.hash = id % hashCodes;
      this.whole = true;
    }

    @Override
    public int compareTo(Key other) {
      if (!whole || other == null || !other.whole) {
        throw new AssertionError("user code was shown a broken key");
      }
      return Integer.compare(id, other.id);
    }

    @Override
    public boolean equals(Object other) {
      return compareTo(other instanceof Key key ? key : null) == 0;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  @ParameterizedTest(name = "{0} hash codes")
  @ValueSource(ints = {3, KEYS})
  void aHashMapKeepsItsAnswersWhileItGrowsAndShrinks(int hashCodes) {
    OpenHashMap<Key, Integer> bare = new OpenHashMap<>();
    LockedMap<Key, Integer> map = Locked.map(bare, Locks.adaptive());

    race(
        map,
        hashCodes,
        () -> map.update(unused -> bare.shrink()),
        id -> assertEquals(id, map.get(new Key(id, hashCodes))));

    bare.checkStructure();
  }

  @Test
  void aTreeKeepsItsAnswersWhileThreeLevelsSplitAndMerge() {
    BTreeMap<Key, Integer> bare = new BTreeMap<>();
    NavigableMap<Key, Integer> map = Locked.navigableMap(bare, Locks.adaptive());

    race(
        map,
        1,
        () -> {},
        id -> {
          assertEquals(id, map.get(new Key(id, 1)));
          assertEquals(id, map.floorKey(new Key(id, 1)).id);
          assertEquals(id, map.higherKey(new Key(id - 1, 1)).id);
          assertEquals(0, map.firstKey().id);
          assertEquals(KEYS, map.lastKey().id);
        });

    bare.checkStructure();
  }

  private static void race(Map<Key, Integer> map, int hashCodes, Runnable tidy, IntConsumer check) {
    for (int id = 0; id <= KEYS; id += STRIDE) {
      map.put(new Key(id, hashCodes), id);
    }
    int[] passing =
        IntStream.range(0, KEYS).map(i -> i * 37 % KEYS).filter(id -> id % STRIDE != 0).toArray();
    AtomicBoolean done = new AtomicBoolean();
    Threads.Running<Void> reader =
        Threads.start(
            () -> {
              Random random = new Random(1);
              do {
                check.accept(STRIDE * random.nextInt(KEYS / STRIDE + 1));
              } while (!done.get());
            });
    try {
      for (int round = 0; round < 12; round++) {
        IntStream.of(passing).forEach(id -> map.put(new Key(id, hashCodes), id));
        IntStream.of(passing).forEach(id -> assertEquals(id, map.remove(new Key(id, hashCodes))));
        tidy.run();
      }
    } finally {
      done.set(true);
    }
    reader.join();
    assertThat(map).hasSize(KEYS / STRIDE + 1);
  }
}
