package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.NO_STAMP;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.lock.NoLock;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.spin.Backoff;
import org.jspecify.annotations.Nullable;

/**
 * Runs steps under one container's lock. A wrapper's views share its guard. This layer has the
 * short calls, and {@link BlockGuard} has the blocks. A map's three commonest calls take the lock
 * in place, through {@link #openRead} and its kin.
 *
 * <p>Under a monitor, {@link #query} and {@link #change} do not even record their hold: a write to
 * a shared field is a cost that the JDK's wrappers do not have.
 */
sealed class Guard extends BlockGuard permits WatchedGuard {
  /**
   * From {@link #openRead}: make the call inside {@link #monitor()}, after {@link
   * #beginUnderMonitor}.
   */
  static final int USE_MONITOR = -2;

  /** From {@link #openRead}: pass the call to this guard as a step. */
  static final int USE_STEP = -3;

  private static final int OPTIMISTIC_ATTEMPTS = 8;

  /** Whether every short call would get {@link #USE_MONITOR}, so that it need not ask. */
  final boolean onlyMonitor;

  private final boolean builtIn;
  private final boolean optimistic;

  static Guard create(Wrapper<?> root, Object container, Recipe recipe) {
    requireNonNull(container, "container");
    return recipe.isWatched()
        ? new WatchedGuard(root, container, recipe)
        : new Guard(root, container, recipe);
  }

  Guard(Wrapper<?> root, Object container, Recipe recipe) {
    super(root, container, recipe);
    onlyMonitor = monitor && disposal == null && !recipe.isWatched();
    builtIn = recipe.kind().isBuiltIn();
    optimistic = lock.isOptimistic();
  }

  static Guard of(Guarded<?> wrapper) {
    return ((Wrapper<?>) wrapper).guard;
  }

  /** Runs a built-in query that the container may allow to race a writer. */
  <S, A, B, R extends @Nullable Object> R lookup(
      Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second, int index) {
    return optimistic && subject == root
        ? optimistically(step, subject, first, second, index)
        : query(step, subject, first, second, index);
  }

  private <S, A, B, R extends @Nullable Object> R optimistically(
      Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second, int index) {
    for (int attempt = 0; attempt < OPTIMISTIC_ATTEMPTS; attempt = Backoff.pause(attempt)) {
      long stamp = lock.stamp();
      if (stamp == NO_STAMP ? lock.hold() != FREE : isDestroyed()) {
        break;
      }
      if (stamp != NO_STAMP) {
        try {
          R result = step.run(subject, first, second, index);
          if (lock.validate(stamp)) {
            noteOptimisticRead(true);
            return result;
          }
        } catch (RuntimeException failure) {
          if (lock.validate(stamp)) {
            noteOptimisticRead(true);
            throw failure;
          }
        }
      }
      noteOptimisticRead(false);
    }
    return query(step, subject, first, second, index);
  }

  /**
   * Starts a short query. Returns the token of a lock that it has taken, for {@link #close}, or
   * else {@link #USE_MONITOR} or {@link #USE_STEP}, having taken nothing. A user's lock needs a
   * step, since its unlock may throw.
   */
  int openRead() {
    return monitor ? USE_MONITOR : builtIn ? beginRead(lock.lockRead()) : USE_STEP;
  }

  /** Like {@link #openRead}, for a call that may change the container. */
  int openWrite() {
    if (disposal != null || !builtIn) {
      return USE_STEP;
    }
    return monitor ? USE_MONITOR : beginWrite(lock.lockWrite());
  }

  /** Like {@link #openRead}, for a query that {@link #lookup} might run optimistically. */
  final int openLookup() {
    return optimistic ? USE_STEP : openRead();
  }

  /** Follows the locking in {@link #openRead}, and unlocks if it throws. */
  final int beginRead(int token) {
    if (isDestroyed()) {
      close(token);
      throw destroyedException();
    }
    return token;
  }

  final int beginWrite(int token) {
    checkNotReading(token);
    beginRead(token);
    announceWrite();
    return token;
  }

  /** Follows the entry into {@link #monitor()} that {@link #openRead} asked for. */
  final void beginUnderMonitor(int hold) {
    checkAlive();
    if (hold == WRITE) {
      checkNotReading(((NoLock) lock).hold());
      announceWrite();
    }
  }

  final Object monitor() {
    return root;
  }

  final void close(int token) {
    lock.unlockQuickly(token);
  }

  /** Runs one short call that changes nothing. */
  final <S, A, B, R extends @Nullable Object> R query(
      Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second, int index) {
    return call(READ, step, subject, first, second, index);
  }

  /** Runs one short call that may change the container. */
  final <S, A, B, R extends @Nullable Object> R change(
      Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second, int index) {
    return call(WRITE, step, subject, first, second, index);
  }

  private <S, A, B, R extends @Nullable Object> R call(
      int hold,
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index) {
    int token = hold == READ ? openRead() : openWrite();
    if (token == USE_STEP) {
      return callAsBlock(hold, step, subject, first, second, index);
    }
    if (token == USE_MONITOR) {
      synchronized (root) {
        beginUnderMonitor(hold);
        return step.run(subject, first, second, index);
      }
    }
    try {
      return step.run(subject, first, second, index);
    } finally {
      close(token);
    }
  }

  <S, A, B, R extends @Nullable Object> R callAsBlock(
      int hold,
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index) {
    return hold == READ
        ? shared(step, subject, first, second, index, null)
        : exclusively(step, subject, first, second, index, null, true, null);
  }

  /** Runs one call that may change the container, and that runs a function of the user's. */
  <S, A, B, R extends @Nullable Object> R compute(
      Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second) {
    return change(step, subject, first, second, 0);
  }

  /** Runs a loop over a copy: under a monitor with the monitor held, and otherwise unlocked. */
  final void walk(Runnable loop) {
    Step.Nullary<Runnable, @Nullable Void> step = Step.running();
    if (!monitor) {
      loop.run();
    } else if (walksAsBlock() && currentHold() != READ) {
      hold(step, loop, null);
    } else {
      query(step, loop, null, null, 0);
    }
  }

  // Four hooks for WatchedGuard.

  /** Whether a loop needs a block: here, to keep disposers back until the monitor is released. */
  boolean walksAsBlock() {
    return disposes();
  }

  /** Returns a user's block as it should be run. */
  <T, R extends @Nullable Object> Step.Nullary<T, R> lending(
      Wrapper<T> wrapper, int hold, Step.Nullary<T, R> block) {
    return block;
  }

  void noteOptimisticRead(boolean valid) {}

  void noteTimeout() {}
}
