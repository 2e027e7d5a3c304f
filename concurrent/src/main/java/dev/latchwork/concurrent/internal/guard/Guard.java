package dev.latchwork.concurrent.internal.guard;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.NO_STAMP;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.DistributedLock;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.MonitorLock;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.observe.CopyCause;
import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Failures;
import dev.latchwork.core.internal.Traits;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs steps under one container's lock. A wrapper's views share its guard.
 *
 * <p>A {@linkplain ShortCalls short call} takes the lock by the cheapest way. Under a monitor it
 * does not even record its hold: a write to a shared field is a cost that the JDK's wrappers do not
 * have. A <em>block</em> ({@link #read}, {@link #write}, {@link #hold}) records its hold, may have
 * a deadline, and keeps disposers back until the lock is released. A short call that needs any of
 * that runs as a block, and a block that needs none of it as a short call.
 *
 * <p>A monitor can be held only by a {@code synchronized} statement, so each way in has a branch
 * for it. There the {@link ContainerLock} merely tracks holds.
 */
public sealed class Guard extends ShortCalls permits WatchedGuard {
  /** The token of the hold that {@link #destroy} takes. No lock returns it. */
  private static final int LAST_HOLD = Integer.MIN_VALUE;

  private static final int OPTIMISTIC_ATTEMPTS = 8;
  private static final AtomicLong LAST_RANK = new AtomicLong();

  /** Whether every short call would get {@link #USE_MONITOR}, so that it need not ask. */
  public final boolean onlyMonitor;

  /** Whether the real lock is the monitor of {@link #owner}. */
  public final boolean monitor;

  /** The guarded object, which may be used only under the lock. */
  public final Object container;

  /** The container's lock. */
  public final ContainerLock lock;

  /** This guard's place in the one order in which several local locks are taken. */
  final long rank = LAST_RANK.incrementAndGet();

  /** Where the container's dropped elements wait, or null if it can have no disposer. */
  final @Nullable Disposal disposal;

  // A strategy with no options is kept as its kind's number, so an idle container refers to none.
  private final @Nullable Recipe recipe;
  private final byte kind;

  private final boolean builtIn;
  private final boolean optimistic;

  /** Whether a block with no deadline would do nothing that a short call does not. */
  private final boolean shortBlocks;

  /** Guarded by the lock. */
  private boolean destroyed;

  /** Whether a read block has ever been lent the container. A thread needs only its own write. */
  private boolean lentToReaders;

  /** Made when it is first needed. Most containers never have it. */
  private volatile @Nullable Extras extras;

  /** How a block holds the lock. */
  enum Access {
    READ,
    WRITE,
    /** As a writer, but nobody is told of a write. */
    HOLD,
    DESTROY
  }

  /** How a user's block knows the guarded object. */
  public enum KnownBy {
    /** By an interface, so a proxy can stand in for it. */
    INTERFACE,
    /** By its class. */
    CLASS
  }

  /** Makes the guard, and the lock, for a container. */
  public static Guard create(Object owner, Object container, KnownBy knownBy, Recipe recipe) {
    requireNonNull(container, "container");
    return recipe.isWatched()
        ? new WatchedGuard(owner, container, knownBy, recipe)
        : new Guard(owner, container, recipe);
  }

  Guard(Object owner, Object container, Recipe recipe) {
    super(owner);
    this.container = container;
    this.recipe = recipe.equals(Recipe.builtIn(recipe.kind())) ? null : recipe;
    kind = (byte) recipe.kind().number();
    Traits traits = Traits.of(container);
    disposal = traits == null ? null : traits.disposal();
    lock = recipe.newLock(KnownContainers.readsOf(container, recipe));
    monitor = recipe.kind() == LockKind.MONITOR;
    onlyMonitor = monitor && disposal == null && !recipe.isWatched();
    builtIn = recipe.kind().isBuiltIn();
    optimistic = lock.isOptimistic();
    shortBlocks = builtIn && !monitor && !recipe.isWatched();
  }

  // What ShortCalls needs. A map's get, put and remove use these too.

  @Override
  final <S, A, B> @Nullable Object tryOptimistically(
      Step<S, A, B, ?> step, S subject, @Nullable A first, @Nullable B second, int index) {
    return optimistic && subject == owner
        ? optimistically(step, subject, first, second, index)
        : NO_ANSWER;
  }

  private <S, A, B> @Nullable Object optimistically(
      Step<S, A, B, ?> step, S subject, @Nullable A first, @Nullable B second, int index) {
    for (int attempt = 0; attempt < OPTIMISTIC_ATTEMPTS; attempt = Backoff.pause(attempt)) {
      long stamp = lock.stamp();
      if (stamp == NO_STAMP ? lock.hold() != FREE : destroyed) {
        break;
      }
      if (stamp != NO_STAMP) {
        try {
          Object result = step.run(subject, first, second, index);
          if (lock.validate(stamp)) {
            countRead();
            return result;
          }
        } catch (RuntimeException failure) {
          if (lock.validate(stamp)) {
            countRead();
            throw failure;
          }
        }
      }
      countRetry();
    }
    return NO_ANSWER;
  }

  @Override
  <S, A, B, R extends @Nullable Object> R callAsBlock(
      int hold,
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index) {
    Access access = hold == READ ? Access.READ : Access.WRITE;
    return locked(access, Deadline.NONE, step, subject, first, second, index);
  }

  @Override
  int openRead() {
    if (monitor || !builtIn) {
      return monitor ? USE_MONITOR : USE_STEP;
    }
    StackRoom.require();
    return beginRead(lock.lockRead());
  }

  @Override
  public int openWrite() {
    if (disposal != null || !builtIn) {
      return USE_STEP;
    }
    if (monitor) {
      return USE_MONITOR;
    }
    StackRoom.require();
    return beginWrite(lock.lockWrite());
  }

  /** Like {@link #openRead}, for a query that {@link #lookup} might run optimistically. */
  public final int openLookup() {
    return optimistic ? USE_STEP : openRead();
  }

  /** Follows the locking in {@link #openRead}, and unlocks if it throws. */
  final int beginRead(int token) {
    if (destroyed) {
      close(token);
      checkAlive();
    }
    return token;
  }

  final int beginWrite(int token) {
    checkNotReading(token);
    beginRead(token);
    try {
      announceWrite();
    } catch (Throwable failure) {
      close(token);
      throw failure;
    }
    return token;
  }

  @Override
  public final void beginUnderMonitor(int hold) {
    checkAlive();
    if (hold == WRITE) {
      checkNotReading(((MonitorLock) lock).hold());
      announceWrite();
    }
  }

  @Override
  public final void close(int token) {
    lock.unlockQuickly(token);
  }

  // Blocks.

  /** Runs a block in which writes are refused. */
  public final <S, R extends @Nullable Object> R read(S subject, Step.Nullary<S, R> block) {
    return shortBlocks ? query(subject, block) : block(Access.READ, Deadline.NONE, subject, block);
  }

  /** Runs a block that may change the container. */
  public final <S, R extends @Nullable Object> R write(S subject, Step.Nullary<S, R> block) {
    if (!onlyMonitor) {
      return shortBlocks
          ? change(subject, block)
          : block(Access.WRITE, Deadline.NONE, subject, block);
    }
    // Spelled out, or the filter of a removeIf would lie deeper than HotSpot inlines.
    StackRoom.require();
    synchronized (owner) {
      int token = begin(Access.WRITE, Deadline.NONE);
      try {
        return block.on(subject);
      } finally {
        unlock(token);
      }
    }
  }

  /** Runs a block under the write lock, without counting it as a write or telling anybody. */
  public final <S, R extends @Nullable Object> R hold(S subject, Step.Nullary<S, R> block) {
    return block(Access.HOLD, Deadline.NONE, subject, block);
  }

  /**
   * Runs a loop of the user's with the monitor held. Its body is not a block, so walks that it
   * begins are as they would be with no lock held.
   */
  public final void loopUnderMonitor(Runnable loop) {
    MonitorLock holds = (MonitorLock) lock;
    Runnable marked = holds.isInBlock() ? loop : () -> holds.runLoop(loop);
    // A block keeps disposers back. It is also needed by a watched guard, whose short calls are
    // sometimes run as read blocks, which would refuse the loop's writes.
    if (onlyMonitor || holds.hold() == READ) {
      query(marked, Step.running());
    } else {
      hold(marked, Step.running());
    }
  }

  /** Waits for the calls under way, then ends the lock and drops contents that are local. */
  public void destroy() {
    Runnable dropAll =
        () -> {
          destroyed = true;
          Extras present = extras;
          if (present != null) {
            present.destroyed();
          }
          if (!isDistributed()) {
            KnownContainers.dropAll(container);
          }
        };
    locked(Access.DESTROY, Deadline.NONE, dropAll, Step.running());
  }

  <S, R extends @Nullable Object> R block(
      Access access, @Nullable Deadline deadline, S subject, Step.Nullary<S, R> block) {
    return locked(access, deadline, subject, block);
  }

  private <S, R extends @Nullable Object> R locked(
      Access access, @Nullable Deadline deadline, S subject, Step.Nullary<S, R> block) {
    return locked(access, deadline, block, subject, null, null, 0);
  }

  /** Runs a step under the lock, and afterwards the disposers of what it dropped. */
  private <S, A, B, R extends @Nullable Object> R locked(
      Access access,
      @Nullable Deadline deadline,
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index) {
    StackRoom.require();
    Disposal.Batch dropped = null;
    Throwable failure = null;
    try {
      if (monitor) {
        synchronized (owner) {
          int token = begin(access, Deadline.NONE);
          try {
            return step.run(subject, first, second, index);
          } finally {
            unlock(token); // This only notes the hold. It cannot fail, and the monitor is kept.
            dropped = takeDropped(access, token);
          }
        }
      }
      int token = begin(access, deadline);
      try {
        return step.run(subject, first, second, index);
      } catch (Throwable thrown) {
        failure = thrown;
        throw thrown;
      } finally {
        try {
          dropped = takeDropped(access, token);
        } finally {
          unlockAfter(failure, token);
        }
      }
    } catch (Throwable thrown) {
      failure = thrown;
      throw thrown;
    } finally {
      if (dropped != null) {
        dropped.run(failure);
      }
    }
  }

  /** Takes the lock and returns its token. If it throws, it has taken nothing. */
  private int begin(Access access, @Nullable Deadline deadline) {
    int token;
    if (access == Access.READ) {
      token = lock.lockRead(deadline);
    } else {
      token = access == Access.DESTROY ? lockToDestroy() : lock.lockWrite(deadline);
      checkNotReading(token);
    }
    try {
      checkAlive();
      if (access == Access.WRITE || access == Access.DESTROY) {
        announceWrite();
      }
      if (access != Access.READ && disposal != null) {
        disposal.hold();
      }
      return token;
    } catch (Throwable failure) {
      unlockAfter(failure, token);
      throw failure;
    }
  }

  private int lockToDestroy() {
    if (lock.isHeld()) {
      throw new IllegalStateException(
          "cannot destroy " + this + " inside its own block; call destroy() after the block");
    }
    lock.lockToDestroy();
    return LAST_HOLD;
  }

  private Disposal.@Nullable Batch takeDropped(Access access, int token) {
    boolean outermost = token == FREE || token == LAST_HOLD;
    return access != Access.READ && disposal != null && outermost ? disposal.release() : null;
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

  private void announceWrite() {
    Extras present = extras;
    if (present != null) {
      present.beforeWrite();
    }
  }

  private void checkAlive() {
    if (destroyed) {
      throw new IllegalStateException("cannot use " + this + " after destroy()");
    }
  }

  private void checkNotReading(int hold) {
    if (hold == READ) {
      throw new IllegalStateException(
          "cannot write to "
              + this
              + " inside its own read block; use write(...) for the whole block");
    }
  }

  // What a guard knows.

  /** Returns the container's strategy. */
  public final Recipe recipe() {
    return recipe == null ? Recipe.builtIn(LockKind.numbered(kind)) : recipe;
  }

  /** Returns the parts that few containers need, and makes them if need be. */
  public final Extras extras() {
    Extras present = extras;
    return present != null ? present : makeExtras();
  }

  private synchronized Extras makeExtras() {
    if (extras == null) {
      extras = new Extras();
    }
    return extras;
  }

  /** Returns what hears of writes, if anything does. It needs no lock. */
  public final @Nullable WriteListener listener() {
    Extras present = extras;
    return present == null ? null : present.listener;
  }

  /** Whether the container may have disposers. */
  public final boolean disposes() {
    return disposal != null;
  }

  /** Whether other processes change the container too. */
  public final boolean isDistributed() {
    return lock instanceof DistributedLock;
  }

  final boolean isDestroyed() {
    return destroyed;
  }

  /** Whether the calling thread holds the lock in any way. */
  public final boolean isHeld() {
    return monitor ? Thread.holdsLock(owner) : lock.isHeld();
  }

  /** Whether the calling thread has taken the lock itself, and not by {@link #loopUnderMonitor}. */
  public final boolean isHeldByCaller() {
    return isHeld() && !(lock instanceof MonitorLock holds && holds.isInLoop());
  }

  /** Whether the calling thread is in a user's read block. Asking the lock can be dear. */
  public final boolean isInReadBlock() {
    return lentToReaders && lock.hold() == READ;
  }

  /** Returns what messages call the container. */
  @Override
  public String toString() {
    String name = recipe().name();
    return name == null ? "this " + container.getClass().getName() : '"' + name + '"';
  }

  /** Returns a user's block as it should be run. */
  public <T, R extends @Nullable Object> Step.Nullary<T, R> lending(
      int hold, Step.Nullary<T, R> block) {
    if (hold == READ && !lentToReaders) {
      lentToReaders = true;
    }
    return block;
  }

  // What only a WatchedGuard does.

  /** Counts a read that was not passed to this guard as a step. */
  public void countRead() {}

  /** Runs a step that copies the container for its walks. The caller has the lock. */
  public <S, R extends @Nullable Object> R countCopy(
      CopyCause cause, S subject, Step.Nullary<S, R> copy) {
    return copy.on(subject);
  }

  void countRetry() {}

  void countTimeout() {}
}
