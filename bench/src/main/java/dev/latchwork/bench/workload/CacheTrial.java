package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.BoundedCache;
import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.infra.Control;

/**
 * Uses a cache that is full from the start. What it evicts is its own choice, so there is no
 * checksum. Each value must suit its key's hash, and the cache must still be full at the end: one
 * that kept less would have less to do.
 */
final class CacheTrial extends Trial {
  private final BoundedCache cache;
  private final Map<Object, Object> map;
  private final int capacity;
  private final boolean churns;

  CacheTrial(BoundedCache.Maker maker, Cell cell, Data data) {
    capacity = data.size();
    cache = maker.withCapacity(capacity);
    map = cache.map();
    churns = cell.workload() == Workload.CHURN;
    if (churns) {
      Newcomer worker = new Newcomer(cell);
      for (int i = 0; i < capacity; i++) {
        worker.putNewKey();
      }
      workers.add(worker);
    } else {
      addCallers(cell, data);
    }
  }

  private void addCallers(Cell cell, Data data) {
    Keys keys = Keys.of(data, cell.workload().keyShape());
    if (data.keys() == null) {
      keys = keys.skewed(data.seed());
    }
    for (int i = 0; i < capacity; i++) {
      put(map, keys.distinct[i], 0);
    }
    SplittableRandom random = new SplittableRandom(data.seed());
    for (int i = 0; i < cell.threads(); i++) {
      Worker worker = new Caller(map, keys, cell, random.nextLong());
      worker.position = (long) keys.replay.length * i / cell.threads();
      workers.add(worker);
    }
  }

  private static void put(Map<Object, Object> map, Object key, int random) {
    int hash = key.hashCode();
    MapTrial.weigh(hash, map.put(key, MapTrial.valueFor(hash, random)));
  }

  /** For churn, moves the entries that are now in use to the old generation. */
  @Override
  public void ready() {
    if (churns) {
      System.gc();
    }
  }

  @Override
  public void verify() {
    cache.settle().run();
    int present = 0;
    for (Map.Entry<Object, Object> entry : map.entrySet()) {
      MapTrial.weigh(entry.getKey().hashCode(), entry.getValue());
      present++;
    }
    verifySize(map.size(), present);
    verifySize(present, capacity);
  }

  @Override
  public Filled fill() {
    return Filled.map(map, map.keySet().toArray());
  }

  /** A read is a get, and then a put if it missed. A write is a put. */
  private static final class Caller extends Worker {
    private final Map<Object, Object> map;
    private final Object[] keys;
    private final int[] replay;
    private final int readsBelow;

    Caller(Map<Object, Object> map, Keys source, Cell cell, long seed) {
      super(cell, seed);
      this.map = map;
      keys = source.distinct;
      replay = source.replay;
      readsBelow = share(cell.reads());
    }

    @Override
    void call(Control control) {
      Object key = keys[nextOf(replay)];
      int roll = roll(nextRandom());
      Object value = roll < readsBelow ? map.get(key) : null;
      if (value == null) {
        put(map, key, roll);
      } else {
        MapTrial.weigh(key.hashCode(), value);
      }
    }
  }

  /** Puts keys that were never seen, so that every call evicts. */
  private final class Newcomer extends Worker {
    Newcomer(Cell cell) {
      super(cell, 0);
    }

    void putNewKey() {
      put(map, (int) position++, 0);
    }

    @Override
    void call(Control control) {
      putNewKey();
    }
  }
}
