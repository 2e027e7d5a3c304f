package dev.latchwork.concurrent.internal.guard;

import dev.latchwork.concurrent.internal.guard.Guard.Access;
import dev.latchwork.concurrent.internal.spin.Deadline;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The calls that can give up: timed reads and writes, and waiting for a condition. */
public final class TimedCalls {
  private TimedCalls() {}

  /** Runs a read block, which is made from the deadline in case it has to wait too. */
  public static <T, R extends @Nullable Object> R read(
      Guard guard, Duration timeout, T target, Function<Deadline, Step.Nullary<T, R>> block)
      throws InterruptedException, TimeoutException {
    return locking(guard, timeout, end -> guard.block(Access.READ, end, target, block.apply(end)));
  }

  /** Runs a write block. */
  public static <T, R extends @Nullable Object> R write(
      Guard guard, Duration timeout, T target, Step.Nullary<T, R> block)
      throws InterruptedException, TimeoutException {
    return locking(guard, timeout, end -> guard.block(Access.WRITE, end, target, block));
  }

  private static <R extends @Nullable Object> R locking(
      Guard guard, Duration timeout, Function<Deadline, R> call)
      throws InterruptedException, TimeoutException {
    if (!guard.recipe().kind().canTimeOut()) {
      throw new UnsupportedOperationException(
          guard
              + " uses Locks."
              + guard.recipe().kind().label()
              + "(), which cannot time out; use Locks.adaptive() or Locks.mutex()");
    }
    return within(timeout, guard, "the lock of ", call);
  }

  /** Runs a write block once a condition holds. */
  public static <T, R extends @Nullable Object> R writeWhen(
      Guard guard,
      T target,
      Step.Nullary<T, Boolean> condition,
      Duration timeout,
      Step.Nullary<T, R> writer)
      throws InterruptedException, TimeoutException {
    boolean nested = guard.isHeld();
    Polling polling = guard.isDistributed() ? new Polling() : null;
    Step.Nullary<T, R> block = polling == null ? writer : polling.endedBy(writer);
    Step.Nullary<T, Attempt<R>> attempt =
        held ->
            guard.read(held, condition)
                ? new Attempt<>(guard.write(held, block), null)
                : new Attempt<>(null, guard.extras().nextWrite());
    Pause pause = polling == null ? TimedCalls::untilTheNextWrite : polling::pause;
    Function<Deadline, R> wait = end -> repeat(guard, target, attempt, end, nested, pause);
    return within(
        timeout, guard, "a condition on ", polling == null ? wait : polling.interruptibly(wait));
  }

  /** The wait between two attempts. */
  private interface Pause {
    void await(CountDownLatch nextWrite, Deadline deadline);
  }

  private static void untilTheNextWrite(CountDownLatch nextWrite, Deadline deadline) {
    // An open latch ignores the time, and a steady stream of writes would keep opening them.
    deadline.await((time, unit) -> time > 0 && nextWrite.await(time, unit));
  }

  /** The writer's result, or else the latch to wait at before trying again. */
  private record Attempt<R extends @Nullable Object>(
      @Nullable R result, @Nullable CountDownLatch retry) {}

  @SuppressWarnings("NullAway") // The result is null only if the writer returned null.
  private static <T, R extends @Nullable Object> R repeat(
      Guard guard,
      T target,
      Step.Nullary<T, Attempt<R>> step,
      Deadline deadline,
      boolean nested,
      Pause pause) {
    Deadline lockDeadline = guard.recipe().kind().canTimeOut() ? deadline : Deadline.NONE;
    while (true) {
      Attempt<R> attempt = guard.block(Access.HOLD, lockDeadline, target, step);
      CountDownLatch retry = attempt.retry();
      if (retry == null) {
        return attempt.result();
      }
      if (nested) {
        throw new IllegalStateException(
            "cannot wait for a condition on "
                + guard
                + " while holding its lock; call writeWhen(...) outside the block");
      }
      pause.await(retry, deadline);
    }
  }

  private static <R extends @Nullable Object> R within(
      Duration timeout, Guard guard, String awaited, Function<Deadline, R> call)
      throws InterruptedException, TimeoutException {
    Deadline deadline = new Deadline(timeout);
    if (!Thread.currentThread().isInterrupted()) {
      try {
        return call.apply(deadline);
      } catch (Deadline.Missed missed) {
        if (!Thread.currentThread().isInterrupted()) {
          guard.countTimeout();
          throw new TimeoutException("waited " + timeout + " for " + awaited + guard);
        }
      }
    }
    Thread.interrupted();
    throw new InterruptedException("interrupted while waiting for " + awaited + guard);
  }
}
