package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.internal.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.ContainerLock.NO_STAMP;
import static dev.latchwork.concurrent.internal.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.ContainerLock.WRITE;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.Backoff;
import dev.latchwork.concurrent.internal.ContainerLock;
import dev.latchwork.concurrent.internal.Deadline;
import dev.latchwork.concurrent.internal.LockKind;
import dev.latchwork.concurrent.internal.NoLock;
import dev.latchwork.concurrent.internal.Recipe;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Failures;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.internal.Traits.Reads;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs steps under one container's lock. A wrapper's views share its guard. All locking is here,
 * though a map's three commonest calls take the lock through {@link #openRead} and its kin.
 *
 * <p>A monitor can be held only by a {@code synchronized} block, so each way in has a branch for
 * it. There the {@link ContainerLock} merely tracks holds, and the single calls {@link #query} and
 * {@link #change} skip even that: a write to a shared field is a cost that the JDK's wrappers do
 * not have.
 */
sealed class Guard permits WatchedGuard {
  /**
   * From {@link #openRead}: make the call inside {@link #monitor()}, after {@link
   * #beginUnderMonitor}.
   */
  static final int USE_MONITOR = -2;

  /** From {@link #openRead}: pass the call to this guard as a step. */
  static final int USE_STEP = -3;

  private static final AtomicLong LAST_RANK = new AtomicLong();
  private static final int OPTIMISTIC_ATTEMPTS = 4;

  /** This guard's place in the one order in which several are locked together. */
  final long rank = LAST_RANK.incrementAndGet();

  final ContainerLock lock;
  final boolean monitor;

  /** Whether every short call would get {@link #USE_MONITOR}, so that it need not ask. */
  final boolean onlyMonitor;

  // A strategy with no options is kept as its kind's number, so an idle container refers to none.
  private final @Nullable Recipe recipe;
  private final byte kind;

  private final Wrapper<?> root;
  private final @Nullable Disposal disposal;
  private final boolean builtIn;
  private final boolean optimistic;

  /** Taken inside the read lock by {@link #inTurn} blocks, and made when the first one runs. */
  private @Nullable ContainerLock turns;

  // The rest is guarded by the lock.
  private boolean destroyed;

  /** Set once an iterator needs {@link #writes}. Readers may race to set it, harmlessly. */
  private boolean counting;

  private int writes;

  /** Opened by the next write, or null if no thread is waiting for one. */
  private @Nullable CountDownLatch nextWrite;

  static Guard create(Wrapper<?> root, Object container, LockStrategy strategy) {
    requireNonNull(container, "container");
    Recipe recipe = (Recipe) requireNonNull(strategy, "strategy");
    return recipe.isWatched()
        ? new WatchedGuard(root, container, recipe)
        : new Guard(root, container, recipe);
  }

  Guard(Wrapper<?> root, Object container, Recipe recipe) {
    this.root = root;
    this.recipe = recipe.equals(Recipe.builtIn(recipe.kind())) ? null : recipe;
    kind = (byte) recipe.kind().number();
    Traits traits = Traits.of(container);
    disposal = traits == null ? null : traits.disposal();
    lock = recipe.newLock(readsOf(container, traits, recipe));
    monitor = recipe.kind() == LockKind.MONITOR;
    onlyMonitor = monitor && disposal == null && !recipe.isWatched();
    builtIn = recipe.kind().isBuiltIn();
    optimistic = lock.isOptimistic();
  }

  private static Reads readsOf(Object container, @Nullable Traits traits, Recipe recipe) {
    if (!recipe.kind().canShare()) {
      return Reads.EXCLUSIVE;
    }
    if (traits != null && traits.reads() != Reads.EXCLUSIVE) {
      // An optimistic read would slip past the checks.
      return recipe.onMisuse() == null ? traits.reads() : Reads.SHARED;
    }
    return recipe.vouched() || JdkContainers.hasPureReads(container)
        ? Reads.SHARED
        : Reads.EXCLUSIVE;
  }

  static Guard of(Guarded<?> wrapper) {
    return ((Wrapper<?>) wrapper).guard;
  }

  final Recipe recipe() {
    return recipe == null ? Recipe.builtIn(LockKind.numbered(kind)) : recipe;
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
      if (stamp == NO_STAMP ? lock.hold() != FREE : destroyed) {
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
    if (destroyed) {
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

  /** Runs one call that may change the container, and that runs a function of the user's. */
  <S, A, B, R extends @Nullable Object> R compute(
      Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second) {
    return change(step, subject, first, second, 0);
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
    Disposal.Batch dropped = null;
    Throwable failure = null;
    try {
      if (monitor) {
        synchronized (root) {
          int token = lockWrite(null);
          try {
            beginBlock(isWrite);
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
        }
      }
      int token = lockWrite(deadline);
      try {
        beginBlock(isWrite);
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

  /** Unlocks without letting a user's lock that fails hide what was thrown under it. */
  private void unlockAfter(@Nullable Throwable failure, int token) {
    try {
      lock.unlock(token);
    } catch (Throwable thrown) {
      throw Failures.rethrow(Failures.combine(failure, thrown));
    }
  }

  private int lockWrite(@Nullable Deadline deadline) {
    int token = lock.lockWrite(deadline);
    checkNotReading(token);
    return token;
  }

  private void beginBlock(boolean isWrite) {
    checkAlive();
    if (isWrite) {
      announceWrite();
    }
    if (disposal != null) {
      disposal.hold();
    }
  }

  // Waiters can be woken before the change, because they need the lock to look at it.
  private void announceWrite() {
    if (counting) {
      writes++;
    }
    if (nextWrite != null) {
      nextWrite.countDown();
      nextWrite = null;
    }
  }

  private Disposal.@Nullable Batch takeDropped(int token) {
    return disposal == null || token != FREE ? null : disposal.release();
  }

  /** Runs a loop over a copy: under a monitor with the monitor held, and otherwise unlocked. */
  void walk(Runnable loop) {
    Step.Nullary<Runnable, @Nullable Void> step = Step.running();
    if (!monitor) {
      loop.run();
    } else if (disposal == null || currentHold() == READ) {
      query(step, loop, null, null, 0);
    } else {
      hold(step, loop, null); // Keeps the disposers back until the monitor is released.
    }
  }

  void destroy() {
    Disposal.Batch[] dropped = {null};
    Throwable failure = null;
    try {
      if (monitor) {
        synchronized (root) {
          destroyUnderLock(dropped);
        }
      } else {
        destroyUnderLock(dropped);
      }
    } catch (Throwable thrown) {
      failure = thrown;
      throw thrown;
    } finally {
      if (dropped[0] != null) {
        dropped[0].run(failure);
      }
    }
  }

  @SuppressWarnings("NullAway") // The array is a slot for a batch that may be null.
  private void destroyUnderLock(Disposal.Batch[] dropped) {
    if (lock.hold() != FREE) {
      throw new IllegalStateException(
          "cannot destroy " + this + " inside its own block; call destroy() after the block");
    }
    lock.lockToDestroy();
    try {
      beginBlock(true);
      destroyed = true;
      Traits traits = Traits.of(root.target());
      if (traits == null) {
        JdkContainers.clearIfPossible(root.target());
      } else {
        traits.dropAll().run();
      }
    } finally {
      try {
        dropped[0] = takeDropped(FREE);
      } finally {
        lock.destroy();
      }
    }
  }

  // Three hooks for WatchedGuard.

  /** Returns a user's block as it should be run. */
  <T, R extends @Nullable Object> Step.Nullary<T, R> lending(
      Wrapper<T> wrapper, int hold, Step.Nullary<T, R> block) {
    return block;
  }

  void noteOptimisticRead(boolean valid) {}

  void noteTimeout() {}

  final boolean isDestroyed() {
    return destroyed;
  }

  /** Returns a latch that the next write opens. The caller has the write lock. */
  CountDownLatch nextWrite() {
    if (nextWrite == null) {
      nextWrite = new CountDownLatch(1);
    }
    return nextWrite;
  }

  /** Returns a count that every write raises by one as it begins. The caller has the lock. */
  int writes() {
    if (!counting) {
      counting = true;
    }
    return writes;
  }

  /** Whether the container may have disposers. */
  boolean disposes() {
    return disposal != null;
  }

  /** Whether the calling thread holds the lock in any way. */
  boolean isHeld() {
    return currentHold() != FREE;
  }

  /** Whether the calling thread holds the lock and may write. */
  boolean isWriteHeld() {
    return currentHold() == WRITE;
  }

  private int currentHold() {
    if (!monitor) {
      return lock.hold();
    }
    return !Thread.holdsLock(root) ? FREE : lock.hold() == READ ? READ : WRITE;
  }

  private void checkAlive() {
    if (destroyed) {
      throw destroyedException();
    }
  }

  private IllegalStateException destroyedException() {
    return new IllegalStateException("cannot use " + this + " after destroy()");
  }

  private void checkNotReading(int hold) {
    if (hold == READ) {
      throw new IllegalStateException(
          "cannot write to "
              + this
              + " inside its own read block; use write(...) for the whole block");
    }
  }

  /** Returns what messages call the container. */
  @Override
  public String toString() {
    String name = recipe().name();
    return name == null ? "this " + root.target().getClass().getName() : '"' + name + '"';
  }
}
