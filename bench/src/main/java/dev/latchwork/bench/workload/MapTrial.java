package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.Subject;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Control;

/**
 * Gets or walks, puts and removes. A value's low bits are those of its key's index, so that answers
 * can be checked. The others are random, because a map may skip a put of the value that it already
 * has.
 */
final class MapTrial extends Trial {
  private static final int KEY_BITS = 31;

  private final Map<Object, Object> map;
  private final Object[] keys;
  private final long initialWeight;

  MapTrial(Subject subject, Cell cell, Data data) {
    map = subject.create();
    boolean computes = cell.workload() == Workload.COMPUTE;
    Keys source = Keys.of(data, cell.workload().keyShape());
    if (cell.workload() == Workload.SKEWED) {
      source = source.skewed(data.seed());
    }
    keys = source.distinct;
    SplittableRandom random = new SplittableRandom(data.seed());
    long weight = 0;
    int missing = computes ? keys.length : data.size();
    for (int i = 0; i < keys.length; i++) {
      if (random.nextInt(keys.length - i) < missing) {
        Integer value = valueFor(i, 0);
        map.put(keys[i], value);
        weight += weigh(i, value);
        missing--;
      }
    }
    initialWeight = weight;
    for (int i = 0; i < cell.threads(); i++) {
      long seed = random.nextLong();
      Worker worker =
          cell.workload().walksMap()
              ? new MapWalker(subject, map, keys, cell, seed)
              : new Caller(map, source, cell, seed);
      worker.position = (long) source.replay.length * i / cell.threads();
      workers.add(worker);
    }
  }

  @Override
  public void verify() {
    long weight = 0;
    int present = 0;
    for (int i = 0; i < keys.length; i++) {
      Object value = map.get(keys[i]);
      if (value != null) {
        weight += weigh(i, value);
        present++;
      }
    }
    verifyChecksum(weight - initialWeight);
    verifySize(map.size(), present);
  }

  @Override
  public Filled fill() {
    return Filled.map(map, keys);
  }

  /** Returns the bound on a writer's rolls that parts the puts from the removes. */
  static int putsBelow(Cell cell) {
    return (Worker.share(cell.reads()) + Worker.share(100)) / 2;
  }

  static Integer valueFor(int index, int random) {
    return Elements.at((index & KEY_BITS) | (random & ~KEY_BITS));
  }

  /** Checks that a value suits its key, and returns what the pair adds to the checksum. */
  static long weigh(int index, @Nullable Object value) {
    if (value == null) {
      return 0;
    }
    if (!(value instanceof Integer number) || ((number ^ index) & KEY_BITS) != 0) {
      throw new WrongResultException("it returned another key's value");
    }
    return Worker.weight(index) * (number + 1);
  }

  private static final class Caller extends Worker {
    private final Map<Object, Object> map;
    private final Object[] keys;
    private final int[] replay;
    private final int readsBelow;
    private final int putsBelow;
    private final @Nullable RangeScan scan;
    private final boolean computes;

    Caller(Map<Object, Object> map, Keys source, Cell cell, long seed) {
      super(cell, seed);
      this.map = map;
      keys = source.distinct;
      replay = source.replay;
      scan = cell.workload() == Workload.SCAN ? new RangeScan(map, cell) : null;
      readsBelow = share(cell.reads());
      computes = cell.workload() == Workload.COMPUTE;
      putsBelow = computes ? Integer.MAX_VALUE : putsBelow(cell);
    }

    @Override
    void call(Control control) {
      long bits = nextRandom();
      int index = replay.length == 0 ? pick(bits, keys.length) : nextOf(replay);
      Object key = keys[index];
      int roll = roll(bits);
      if (roll < readsBelow) {
        if (computes) {
          weigh(index, map.computeIfAbsent(key, Caller::missing));
        } else if (scan == null) {
          weigh(index, map.get(key));
        } else {
          scan.walk(key, RangeScan.LONGEST);
        }
      } else if (roll < putsBelow) {
        Integer value = valueFor(index, roll);
        balance += weigh(index, value) - weigh(index, map.put(key, value));
      } else {
        balance -= weigh(index, map.remove(key));
      }
    }

    private static Object missing(Object key) {
      throw new WrongResultException("it has lost the key " + key);
    }
  }
}
