package dev.latchwork.bench.subject;

import dev.latchwork.concurrent.Guarded;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.eclipse.collections.impl.list.mutable.MultiReaderFastList;

/** The lock that a container's manual tells its users to hold while they walk it. */
public final class OutsideLock {
  private OutsideLock() {}

  /**
   * Returns the walk of a subject's container, under the lock that it needs. Latchwork's wrappers
   * need none. The JDK's need their monitor, and get it even when there is only one thread.
   */
  public static <T> LongSupplier around(Subject subject, T container, ToLongFunction<T> walk) {
    if (subject.role() == Subject.Role.UNSHARED
        || container instanceof Guarded
        || container instanceof ConcurrentMap
        || container instanceof CopyOnWriteArrayList) {
      return () -> walk.applyAsLong(container);
    }
    if (container instanceof HandLockedMap<?, ?> map) {
      return () -> map.read(inner -> walk.applyAsLong(sameKind(inner)));
    }
    if (container instanceof MultiReaderFastList<?> list) {
      return () -> {
        long[] result = {0};
        list.withReadLockAndDelegate(inner -> result[0] = walk.applyAsLong(sameKind(inner)));
        return result[0];
      };
    }
    return () -> {
      synchronized (container) {
        return walk.applyAsLong(container);
      }
    };
  }

  /** Inside a locked map is a map, and inside a locked list is a list. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T sameKind(Object inner) {
    return (T) inner;
  }
}
