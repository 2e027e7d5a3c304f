package dev.latchwork.concurrent.internal.guard;

import dev.latchwork.concurrent.internal.guard.Guard.Access;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.StackRoom;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One guard's short writes, for callers whose wait for the lock can end early. */
public final class TimedWrites {
  private static final Deadline PASSED = new Deadline(Duration.ZERO);

  private final Guard guard;
  private final boolean canTimeOut;

  /** Whether nothing but locking and unlocking has to go around a step. */
  private final boolean direct;

  /**
   * Finds out once which way the guard's writes have to take.
   *
   * @throws IllegalArgumentException if other processes write too, since these callers park until a
   *     write wakes them
   */
  public TimedWrites(Guard guard) {
    if (guard.isDistributed()) {
      throw new IllegalArgumentException(
          "a blocking wrapper cannot keep its bound or wake its waiters under Locks.distributed();"
              + " use Locked.queue(...) and writeWhen(...), or the engine's own blocking queue");
    }
    this.guard = guard;
    Recipe recipe = guard.recipe();
    canTimeOut = recipe.kind().canTimeOut();
    direct = recipe.kind().isBuiltIn() && !recipe.isWatched() && !guard.disposes();
  }

  /**
   * Runs a step that may change the container. A monitor or a callback ignores the deadline.
   *
   * @throws Deadline.Missed if the deadline or an interrupt comes before the lock
   */
  public <S, A, B, R extends @Nullable Object> @Nullable R change(
      @Nullable Deadline deadline,
      S subject,
      A first,
      @Nullable B second,
      Step.Binary<S, A, B, R> step) {
    if (deadline == null || !canTimeOut) {
      return guard.change(subject, first, second, step);
    }
    if (!direct) {
      return guard.block(Access.WRITE, deadline, subject, held -> step.run(held, first, second, 0));
    }
    StackRoom.require();
    int token = guard.beginWrite(guard.lock.lockWrite(deadline));
    try {
      return step.run(subject, first, second, 0);
    } finally {
      guard.close(token);
    }
  }

  /**
   * Like {@link #change}, for a caller that hopes to do without making a deadline. Returns null,
   * having done nothing, if it needs one after all.
   */
  public <S, A, B, R extends @Nullable Object> @Nullable R tryChange(
      S subject, A first, @Nullable B second, Step.Binary<S, A, B, R> step) {
    try {
      return direct || !canTimeOut ? change(PASSED, subject, first, second, step) : null;
    } catch (Deadline.Missed busy) {
      return null;
    }
  }

  /** Tells the meters that a caller has given up waiting for the lock. */
  public void countTimeout() {
    guard.countTimeout();
  }
}
