package dev.latchwork.concurrent;

import java.lang.reflect.Field;
import java.lang.reflect.Method;

/**
 * Puts a striped lock in the state that a collision of readers would, without a second thread: a
 * jcstress test needs millions of such locks.
 */
final class Stripes {
  private static final Class<?> STRIPED_LOCK;

  private static final Field WIDE;
  private static final Method WIDEN;

  static {
    try {
      STRIPED_LOCK = Class.forName("dev.latchwork.concurrent.internal.lock.StripedLock");

      WIDE = STRIPED_LOCK.getDeclaredField("wide");
      WIDEN = STRIPED_LOCK.getDeclaredMethod("widen");
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }

    WIDE.setAccessible(true);
    WIDEN.setAccessible(true);
  }

  private Stripes() {}

  static boolean areInUse(Guarded<?> wrapper) {
    try {
      return WIDE.getBoolean(AbstractGuarded.guardOf(wrapper).lock);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot see the lock's width", e);
    }
  }

  /** Does nothing to a container whose reads are exclusive, since its lock has no stripes. */
  static void bringIntoUse(Guarded<?> wrapper) {
    try {
      Object lock = AbstractGuarded.guardOf(wrapper).lock;
      if (STRIPED_LOCK.isInstance(lock)) {
        WIDEN.invoke(lock);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot widen the lock", e);
    }
  }
}
