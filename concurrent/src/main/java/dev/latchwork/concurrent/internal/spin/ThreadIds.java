package dev.latchwork.concurrent.internal.spin;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Numbers threads, uniquely and never with zero. Readers sign in with a number because storing a
 * reference would also write the collector's card table, which they would all share.
 */
public final class ThreadIds {
  /** {@link Thread#getId} is not final, and an override need not be unique. */
  private static final ClassValue<Boolean> OVERRIDES_ID =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            return type.getMethod("getId").getDeclaringClass() != Thread.class;
          } catch (NoSuchMethodException | LinkageError e) {
            return true;
          }
        }
      };

  private static final AtomicLong LAST_SUBSTITUTE = new AtomicLong();
  private static final ThreadLocal<Long> SUBSTITUTE =
      ThreadLocal.withInitial(LAST_SUBSTITUTE::decrementAndGet);

  private ThreadIds() {}

  /** Returns the calling thread's number. */
  public static long current() {
    Thread thread = Thread.currentThread();
    Class<?> type = thread.getClass();
    return type == Thread.class || !OVERRIDES_ID.get(type) ? thread.getId() : SUBSTITUTE.get();
  }
}
