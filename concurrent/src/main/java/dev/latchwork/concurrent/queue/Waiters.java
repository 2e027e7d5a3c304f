package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.internal.Backoff;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that wait at one end of a queue. They spin briefly, then park.
 *
 * <p>A waiter raises {@link #wanted} and then makes its attempt. The other end makes a volatile
 * write that lets an attempt succeed, and then reads {@code wanted}. So one of the two sees the
 * other, and no wake-up is lost.
 *
 * <p>Waking a thread lowers {@code wanted}, so a burst of elements costs its producer one unpark.
 * The woken thread raises it again for those still parked, and wakes the next if there is more to
 * do.
 */
final class Waiters {
  /** The timeout of an untimed wait. {@code TimeUnit} gives it for 292 years or more. */
  static final long FOREVER = Long.MAX_VALUE;

  /**
   * Even the first pause is long, so that the other end gets ahead and the two work on different
   * cache lines. It is still shorter than being woken would be.
   */
  private static final int FIRST_ROUND = 7;

  private static final int LAST_ROUND = 9;

  /** No other lock is taken under this one. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Condition woken = lock.newCondition();
  private final BooleanSupplier ready;
  private final boolean spin;

  private volatile boolean wanted;
  private volatile boolean dismissed;

  /** Tells a thread that is about to park of a wake-up that came after its attempt began. */
  private volatile long wakeUps;

  /** Takes a test of whether an attempt would succeed, and whether to spin before parking. */
  Waiters(BooleanSupplier ready, boolean spin) {
    this.spin = spin;
    this.ready = ready;
  }

  /**
   * Repeats an attempt until it gives a result. Returns null if time runs out, or if an attempt
   * fails after {@link #dismiss}.
   */
  <T> @Nullable T await(Supplier<@Nullable T> attempt, long nanos) throws InterruptedException {
    if (nanos <= 0) {
      return null;
    }
    for (int round = FIRST_ROUND; spin && round < LAST_ROUND && !dismissed; ) {
      round = Backoff.pause(round);
      T result = attempt.get();
      if (result != null) {
        return result;
      }
    }
    try {
      for (long left = nanos; ; ) {
        long seen = wakeUps;
        boolean last = dismissed || left <= 0;
        wanted = true;
        T result = attempt.get();
        if (result != null || last) {
          return result;
        }
        left = park(seen, left);
      }
    } finally {
      wakeNext();
    }
  }

  /** Parks, unless there has been a wake-up since {@code seen}. Returns the time left. */
  @SuppressWarnings("WaitNotInLoop") // The loop is in await.
  private long park(long seen, long nanos) throws InterruptedException {
    long start = System.nanoTime();
    lock.lockInterruptibly();
    try {
      if (wakeUps == seen) {
        if (nanos == FOREVER) {
          woken.await();
        } else {
          woken.awaitNanos(nanos);
        }
      }
    } finally {
      lock.unlock();
    }
    return nanos == FOREVER ? FOREVER : nanos - (System.nanoTime() - start);
  }

  private void wakeNext() {
    lock.lock();
    try {
      if (!lock.hasWaiters(woken)) {
        return;
      }
      wanted = true;
    } finally {
      lock.unlock();
    }
    if (ready.getAsBoolean()) {
      wake();
    }
  }

  /** Called after a change that may let an attempt succeed. */
  void wake() {
    if (wanted) {
      signal(false);
    }
  }

  /** Ends every wait, present and future, after one more attempt. */
  void dismiss() {
    dismissed = true;
    signal(true);
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only written under the lock.
  private void signal(boolean all) {
    lock.lock();
    try {
      // In this order: a waiter that sees the new count must not have its flag lowered afterwards.
      wanted = false;
      wakeUps++;
      if (all) {
        woken.signalAll();
      } else {
        woken.signal();
      }
    } finally {
      lock.unlock();
    }
  }
}
