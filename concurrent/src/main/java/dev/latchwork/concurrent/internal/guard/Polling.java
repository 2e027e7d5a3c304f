package dev.latchwork.concurrent.internal.guard;

import dev.latchwork.concurrent.internal.spin.Deadline;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One wait for a condition that another process may bring about, of which nobody gives notice. */
final class Polling {
  private static final long FIRST_PAUSE_NANOS = 1_000_000;
  private static final long LONGEST_PAUSE_NANOS = 100_000_000;

  private long pause = FIRST_PAUSE_NANOS;
  private boolean ended;

  /** Returns the block that is waited for, as it should be run. */
  <T, R extends @Nullable Object> Step.Nullary<T, R> endedBy(Step.Nullary<T, R> writer) {
    return held -> {
      ended = true;
      return writer.on(held);
    };
  }

  /**
   * An interrupt that comes during a look makes an engine's client throw what it likes. Until the
   * block has begun nothing has changed, so that is reported as the interrupt that it is.
   */
  <R extends @Nullable Object> Function<Deadline, R> interruptibly(Function<Deadline, R> wait) {
    return deadline -> {
      try {
        return wait.apply(deadline);
      } catch (RuntimeException failure) {
        throw !ended && Thread.currentThread().isInterrupted() ? new Deadline.Missed() : failure;
      }
    };
  }

  /**
   * Returns when it is time to look again, which a local write makes it at once. The last look is
   * at the deadline.
   *
   * @throws Deadline.Missed if the deadline has passed, or the thread is interrupted
   */
  void pause(CountDownLatch localWrite, Deadline deadline) {
    // Random, so that processes which began to wait together do not keep meeting at the lock.
    long nanos = ThreadLocalRandom.current().nextLong(pause / 2, pause);
    pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
    deadline.await(
        (left, unit) -> {
          boolean unused = localWrite.await(Math.min(left, nanos), TimeUnit.NANOSECONDS);
          return left > 0;
        });
  }
}
