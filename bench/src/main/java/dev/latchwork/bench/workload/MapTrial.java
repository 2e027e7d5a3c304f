package dev.latchwork.bench.workload;

import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Control;

/** Gets, puts and removes. Each key maps to itself, so every answer can be checked for free. */
final class MapTrial extends Trial {
  private final Map<Object, Object> map;
  private final Object[] keys;
  private final long initialWeight;

  MapTrial(Map<Object, Object> map, Cell cell, Data data) {
    this.map = map;
    Keys source = Keys.of(data, cell.workload() == Workload.STRINGS);
    keys = source.distinct;
    SplittableRandom random = new SplittableRandom(data.seed());
    long weight = 0;
    int missing = data.size();
    for (int i = 0; i < keys.length; i++) {
      if (random.nextInt(keys.length - i) < missing) {
        map.put(keys[i], keys[i]);
        weight += Worker.weight(i);
        missing--;
      }
    }
    initialWeight = weight;
    for (int i = 0; i < cell.threads(); i++) {
      Worker worker = new Caller(map, source, cell, random.nextLong());
      worker.position = (long) source.replay.length * i / cell.threads();
      workers.add(worker);
    }
  }

  @Override
  public void verify() {
    long weight = 0;
    int present = 0;
    for (int i = 0; i < keys.length; i++) {
      if (found(keys[i], map.get(keys[i]))) {
        weight += Worker.weight(i);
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

  private static boolean found(Object key, @Nullable Object value) {
    if (value == null) {
      return false;
    }
    if (!Objects.equals(key, value)) {
      throw new WrongResultException("it returned another key's value");
    }
    return true;
  }

  private static final class Caller extends Worker {
    private final Map<Object, Object> map;
    private final Object[] keys;
    private final int[] replay;
    private final int readsBelow;
    private final int putsBelow;
    private final @Nullable RangeScan scan;

    Caller(Map<Object, Object> map, Keys source, Cell cell, long seed) {
      super(cell, seed);
      this.map = map;
      keys = source.distinct;
      replay = source.replay;
      scan = cell.workload() == Workload.SCAN ? new RangeScan(map, cell) : null;
      readsBelow = share(cell.reads());
      putsBelow = (readsBelow + share(100)) / 2;
    }

    @Override
    void call(Control control) {
      long bits = nextRandom();
      int index = replay.length == 0 ? pick(bits, keys.length) : nextReplayed();
      Object key = keys[index];
      int roll = roll(bits);
      if (roll < readsBelow) {
        if (scan == null) {
          found(key, map.get(key));
        } else {
          scan.walk(key, RangeScan.LONGEST);
        }
      } else if (roll < putsBelow) {
        if (!found(key, map.put(key, key))) {
          balance += weight(index);
        }
      } else if (found(key, map.remove(key))) {
        balance -= weight(index);
      }
    }

    private int nextReplayed() {
      int index = replay[(int) position];
      position = position + 1 == replay.length ? 0 : position + 1;
      return index;
    }
  }
}
