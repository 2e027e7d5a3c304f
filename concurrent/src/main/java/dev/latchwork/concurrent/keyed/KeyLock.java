package dev.latchwork.concurrent.keyed;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.BUSY;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.VarHandles;
import dev.latchwork.core.internal.Traits.Reads;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * The lock of one key, which exists only while threads hold or await it. A thread makes or joins
 * it, locks, unlocks and leaves. Tokens are used as with a {@link ContainerLock}.
 *
 * <p>Most keys never meet a second thread. So the lock can be born held by its maker, the
 * <em>founder</em>, and the strategy's own lock is made only when another thread comes. That thread
 * takes the strategy's lock, which orders it among the other latecomers, and then waits for the
 * founder to leave, unless both are readers that may share.
 */
class KeyLock extends UseCount {
  /** The founder's tokens are this, plus the hold that it had before. Others are not negative. */
  private static final int FOUNDER_TOKENS = -8;

  /** The rounds of back-off, a few microseconds in all, before a latecomer parks. */
  private static final int SPIN_ROUNDS = Runtime.getRuntime().availableProcessors() > 1 ? 8 : 0;

  private static final AtomicLong LAST_RANK = new AtomicLong();
  private static final VarHandle LINE =
      VarHandles.field(MethodHandles.lookup(), "line", Line.class);

  private final Recipe recipe;
  private final @Nullable Thread founder;
  private final boolean founderReads;

  /** The founder's innermost hold. Only the founder uses it. */
  private byte founderHold;

  // The founder sets the first and then reads the second, and a latecomer does the reverse. Both
  // are volatile, so either the latecomer does not park or the founder wakes it.
  private volatile boolean founderLeft;
  private volatile @Nullable Line line;

  /** Makes a lock that the calling thread is about to hold so, or that has no founder if FREE. */
  KeyLock(Recipe recipe, int hold) {
    this.recipe = recipe;
    founder = hold == FREE ? null : Thread.currentThread();
    founderReads = hold == READ;
  }

  /** The strategy's lock, and a place to wait for the founder, whom thread dumps then name. */
  @SuppressWarnings("serial") // Serializable only by inheritance, and never serialized.
  private final class Line extends AbstractQueuedSynchronizer {
    final ContainerLock lock = recipe.newLock(Reads.SHARED);
    final long rank = LAST_RANK.incrementAndGet();

    Line() {
      setExclusiveOwnerThread(founderLeft ? null : founder);
    }

    @Override
    protected int tryAcquireShared(int unused) {
      return founderLeft ? 1 : -1;
    }

    @Override
    protected boolean tryReleaseShared(int unused) {
      setExclusiveOwnerThread(null);
      return true;
    }
  }

  private Line line() {
    Line present;
    while ((present = line) == null) {
      LINE.compareAndSet(this, (Line) null, new Line());
    }
    return present;
  }

  /** Returns this lock's place in the one order in which several are taken together. */
  final long rank() {
    return line().rank;
  }

  private boolean isFounder() {
    return founder == Thread.currentThread() && !founderLeft;
  }

  private boolean founderExcludes(int hold) {
    return founder != null
        && !founderLeft
        && !(hold == READ && founderReads && recipe.kind().canShare());
  }

  /** Returns the calling thread's innermost hold. */
  final int hold() {
    Line present = line;
    return isFounder() ? founderHold : present == null ? FREE : present.lock.hold();
  }

  /** Whether a thread with no hold would seem to have to wait for this one. */
  final boolean isBusy(int hold) {
    Line present = line;
    return !isFounder()
        && (founderExcludes(hold) || (present != null && present.lock.isBusy(hold)));
  }

  /**
   * Locks and returns a token. For a write inside a read it takes nothing, and returns READ.
   *
   * @throws Deadline.Missed if there is a deadline and it passes, or the thread is interrupted
   */
  final int lock(int hold, @Nullable Deadline deadline) {
    if (!isFounder()) {
      return lockInLine(hold, deadline);
    }
    int before = founderHold;
    if (before == READ && hold == WRITE) {
      return READ;
    }
    founderHold = (byte) hold;
    return FOUNDER_TOKENS + before;
  }

  private int lockInLine(int hold, @Nullable Deadline deadline) {
    Line joined = line();
    int token = hold == READ ? joined.lock.lockRead(deadline) : joined.lock.lockWrite(deadline);
    if (hold == WRITE && token == READ) {
      return READ;
    }
    try {
      awaitFounder(joined, hold, deadline);
    } catch (Throwable failure) {
      joined.lock.unlock(token);
      throw failure;
    }
    return token;
  }

  private void awaitFounder(Line joined, int hold, @Nullable Deadline deadline) {
    for (int round = 0; founderExcludes(hold); round = Backoff.pause(round)) {
      if (round >= SPIN_ROUNDS) {
        if (deadline == null) {
          joined.acquireShared(0);
        } else {
          deadline.await((nanos, unit) -> joined.tryAcquireSharedNanos(0, nanos));
        }
        return;
      }
    }
  }

  /** Locks for writing if that takes a few microseconds at most, and otherwise returns BUSY. */
  final int tryWriteBriefly() {
    if (isFounder()) {
      return lock(WRITE, Deadline.NONE);
    }
    int token = BUSY;
    for (int round = 0; token == BUSY && round < SPIN_ROUNDS; ) {
      round = Backoff.pause(round);
      token = founderExcludes(WRITE) ? BUSY : line().lock.tryWriteQuickly();
    }
    return token;
  }

  /** Ends the hold that returned this token. A founder's last hold lasts until it leaves. */
  final void unlock(int token) {
    if (token < 0) {
      founderHold = (byte) (token - FOUNDER_TOKENS);
    } else {
      line().lock.unlock(token);
    }
  }

  @Override
  final boolean leave() {
    if (super.leave()) {
      return true;
    }
    if (isFounder() && founderHold == FREE) {
      founderLeft = true;
      Line present = line;
      if (present != null) {
        present.releaseShared(0);
      }
    }
    return false;
  }
}
