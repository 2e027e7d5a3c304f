package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Failures;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.internal.Traits.Reads;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs blocks: steps whose hold is recorded, that may have a deadline, and whose disposers wait
 * until the lock is released.
 *
 * <p>A monitor can be held only by a {@code synchronized} block, so each way in has a branch for
 * it. There the {@link ContainerLock} merely tracks holds.
 */
abstract sealed class BlockGuard extends GuardState permits Guard {
  /** The token of the hold that {@link #destroy} takes. No lock returns it. */
  private static final int LAST_HOLD = Integer.MIN_VALUE;

  /** Taken inside the read lock by {@link #inTurn} blocks, and made when the first one runs. */
  private @Nullable ContainerLock turns;

  /** Why the write lock is taken. */
  private enum Purpose {
    WRITE,
    HOLD,
    DESTROY
  }

  BlockGuard(Wrapper<?> root, Object container, Recipe recipe) {
    super(root, container, recipe);
  }

  /** Runs a block in which writes are refused. */
  <S, R extends @Nullable Object> R read(
      Step.Nullary<S, R> block, S subject, @Nullable Deadline deadline) {
    return shared(block, subject, null, null, 0, deadline);
  }

  <S, A, B, R extends @Nullable Object> R shared(
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index,
      @Nullable Deadline deadline) {
    if (monitor) {
      synchronized (root) {
        return finishRead(lock.lockRead(null), step, subject, first, second, index);
      }
    }
    return finishRead(lock.lockRead(deadline), step, subject, first, second, index);
  }

  /** Runs a step and unlocks, given the token of a read lock. */
  private <S, A, B, R extends @Nullable Object> R finishRead(
      int token,
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index) {
    R result;
    try {
      checkAlive();
      result = step.run(subject, first, second, index);
    } catch (Throwable failure) {
      unlockAfter(failure, token);
      throw failure;
    }
    lock.unlock(token);
    return result;
  }

  /** Returns a read block that waits for any other such block on this container to end. */
  <S, R extends @Nullable Object> Step.Nullary<S, R> inTurn(
      Step.Nullary<S, R> block, @Nullable Deadline deadline) {
    ContainerLock turn = turns();
    return subject -> {
      int token = turn.lockRead(deadline);
      try {
        return block.apply(subject);
      } finally {
        turn.unlock(token);
      }
    };
  }

  private synchronized ContainerLock turns() {
    if (turns == null) {
      turns = Recipe.builtIn(LockKind.MUTEX).newLock(Reads.EXCLUSIVE);
    }
    return turns;
  }

  /** Runs a block that may change the container. */
  <S, R extends @Nullable Object> R write(
      Step.Nullary<S, R> block, S subject, @Nullable Deadline deadline) {
    return exclusively(block, subject, null, null, 0, deadline, true, null);
  }

  /** Like {@link #write}, but leaves the disposers for the caller, who holds more locks, to run. */
  <S, R extends @Nullable Object> R writeDeferring(
      Step.Nullary<S, R> block, S subject, List<Disposal.Batch> deferred) {
    return exclusively(block, subject, null, null, 0, null, true, deferred);
  }

  /** Runs a block under the write lock, without counting it as a write or waking anybody. */
  <S, R extends @Nullable Object> R hold(
      Step.Nullary<S, R> block, S subject, @Nullable Deadline deadline) {
    return exclusively(block, subject, null, null, 0, deadline, false, null);
  }

  <S, A, B, R extends @Nullable Object> R exclusively(
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index,
      @Nullable Deadline deadline,
      boolean isWrite,
      @Nullable List<Disposal.Batch> deferred) {
    Purpose purpose = isWrite ? Purpose.WRITE : Purpose.HOLD;
    return lockFor(purpose, step, subject, first, second, index, deadline, deferred);
  }

  void destroy() {
    Runnable dropAll = this::dropAll;
    lockFor(Purpose.DESTROY, Step.running(), dropAll, null, null, 0, null, null);
  }

  private void dropAll() {
    Traits traits = Traits.of(root.target());
    markDestroyed();
    if (traits == null) {
      JdkContainers.clearIfPossible(root.target());
    } else {
      traits.dropAll().run();
    }
  }

  /** Runs a step under the write lock, and afterwards the disposers of what it dropped. */
  private <S, A, B, R extends @Nullable Object> R lockFor(
      Purpose purpose,
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index,
      @Nullable Deadline deadline,
      @Nullable List<Disposal.Batch> deferred) {
    Disposal.Batch dropped = null;
    Throwable failure = null;
    try {
      if (monitor) {
        synchronized (root) {
          int token = begin(purpose, null);
          try {
            return step.run(subject, first, second, index);
          } finally {
            unlock(token); // This only notes the hold. It cannot fail, and the monitor is kept.
            dropped = takeDropped(token);
          }
        }
      }
      int token = begin(purpose, deadline);
      try {
        return step.run(subject, first, second, index);
      } catch (Throwable thrown) {
        failure = thrown;
        throw thrown;
      } finally {
        try {
          dropped = takeDropped(token);
        } finally {
          unlockAfter(failure, token);
        }
      }
    } catch (Throwable thrown) {
      failure = thrown;
      throw thrown;
    } finally {
      if (dropped != null && deferred != null) {
        deferred.add(dropped);
      } else if (dropped != null) {
        dropped.run(failure);
      }
    }
  }

  /** Takes the write lock and returns its token. If it throws, it has taken nothing. */
  private int begin(Purpose purpose, @Nullable Deadline deadline) {
    int token = purpose == Purpose.DESTROY ? lockToDestroy() : lock.lockWrite(deadline);
    checkNotReading(token);
    try {
      checkAlive();
      if (purpose != Purpose.HOLD) {
        announceWrite();
      }
      if (disposal != null) {
        disposal.hold();
      }
      return token;
    } catch (Throwable failure) {
      unlockAfter(failure, token);
      throw failure;
    }
  }

  private int lockToDestroy() {
    if (lock.hold() != FREE) {
      throw new IllegalStateException(
          "cannot destroy " + this + " inside its own block; call destroy() after the block");
    }
    lock.lockToDestroy();
    return LAST_HOLD;
  }

  private Disposal.@Nullable Batch takeDropped(int token) {
    boolean outermost = token == FREE || token == LAST_HOLD;
    return disposal != null && outermost ? disposal.release() : null;
  }

  /** Unlocks without letting a user's lock that fails hide what was thrown under it. */
  private void unlockAfter(@Nullable Throwable failure, int token) {
    try {
      unlock(token);
    } catch (Throwable thrown) {
      throw Failures.rethrow(Failures.combine(failure, thrown));
    }
  }

  private void unlock(int token) {
    if (token == LAST_HOLD) {
      lock.destroy();
    } else {
      lock.unlock(token);
    }
  }
}
