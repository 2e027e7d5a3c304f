package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.KEY_LOCKER;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;

import com.google.common.util.concurrent.Striped;
import dev.latchwork.concurrent.keyed.KeyedLocks;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** {@code KeyedLocks} and its peers. */
final class KeyLockers {
  /**
   * Guava's lazy locks are meant for many stripes, so that unequal keys seldom share one. Below
   * 1,024 stripes it keeps them in an array instead of a map, which is another design to compare.
   */
  static final List<Subject> ALL =
      List.of(
          locker("lazyWeakLock-1024", () -> new ByStripe(1024)),
          locker("lazyWeakLock-64", () -> new ByStripe(64)),
          locker("KeyedLocks", () -> new ByKey(Locks.mutex())),
          locker("adaptive-KeyedLocks", () -> new ByKey(Locks.adaptive())));

  private KeyLockers() {}

  private static Subject locker(String name, Supplier<KeyLocker> factory) {
    return new Subject(name, KEY_LOCKER, SHARED, factory);
  }

  private static final class ByKey implements KeyLocker {
    private final KeyedLocks<Object> locks;

    ByKey(LockStrategy strategy) {
      locks = new KeyedLocks<>(strategy);
    }

    @Override
    public Object write(Object key, Supplier<Object> block) {
      return locks.write(key, block);
    }

    @Override
    public Object read(Object key, Supplier<Object> block) {
      return locks.read(key, block);
    }

    @Override
    public int keysInUse() {
      return locks.size();
    }
  }

  private static final class ByStripe implements KeyLocker {
    private final Striped<Lock> stripes;

    ByStripe(int count) {
      stripes = Striped.lazyWeakLock(count);
    }

    @Override
    public Object write(Object key, Supplier<Object> block) {
      Lock lock = stripes.get(key);
      lock.lock();
      try {
        return block.get();
      } finally {
        lock.unlock();
      }
    }
  }
}
