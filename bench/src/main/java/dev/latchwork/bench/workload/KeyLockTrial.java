package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.KeyLocker;
import java.util.SplittableRandom;
import org.openjdk.jmh.infra.Control;

/**
 * Locks keys that are picked uniformly. A write adds one to its key's plain counter, so a lock that
 * lets two writers in loses a count.
 */
final class KeyLockTrial extends Trial {
  private final KeyLocker locker;
  private final Object[] keys;
  private final long[] counts;

  KeyLockTrial(KeyLocker locker, Cell cell, Data data) {
    this.locker = locker;
    keys = Keys.of(data, cell.workload().keyShape()).distinct;
    counts = new long[keys.length];
    SplittableRandom random = new SplittableRandom(data.seed());
    for (int i = 0; i < cell.threads(); i++) {
      workers.add(new Caller(cell, random.nextLong()));
    }
  }

  @Override
  public void verify() {
    long weight = 0;
    for (int i = 0; i < counts.length; i++) {
      weight += counts[i] * Worker.weight(i);
    }
    verifyChecksum(weight);
    verifySize(locker.keysInUse(), 0);
  }

  /** The weight is shared among all the keys that were used, although none is in use now. */
  @Override
  public Filled fill() {
    return Filled.of(locker, keys.length, keys);
  }

  private final class Caller extends Worker {
    private final int readsBelow;

    Caller(Cell cell, long seed) {
      super(cell, seed);
      readsBelow = share(cell.reads());
    }

    @Override
    void call(Control control) {
      long bits = nextRandom();
      int index = pick(bits, keys.length);
      Object result;
      if (roll(bits) < readsBelow) {
        result = locker.read(keys[index], () -> look(index));
      } else {
        result = locker.write(keys[index], () -> count(index));
        balance += weight(index);
      }
      MapTrial.weigh(index, result);
    }

    private Object look(int index) {
      return MapTrial.valueFor(index, (int) counts[index]);
    }

    private Object count(int index) {
      counts[index]++;
      return look(index);
    }
  }
}
