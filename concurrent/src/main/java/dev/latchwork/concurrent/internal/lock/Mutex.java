package dev.latchwork.concurrent.internal.lock;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.internal.spin.Deadline;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * The exclusive lock under every built-in strategy that parks. Its state is the owner's innermost
 * hold, and thread dumps name that owner.
 *
 * <p>A running thread may take the lock ahead of parked ones, which saves waiting for them to wake.
 * Once the first in line has been losing for {@link #PATIENCE_TICKS}, the next release leaves the
 * lock {@link #RESERVED}, which only the first in line can take. So no thread starves.
 */
@SuppressWarnings("serial") // Serializable only by inheritance, and never serialized.
class Mutex extends AbstractQueuedSynchronizer {
  static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  // What a thread does between finding the lock taken and parking. Numbers, and not an enum, so
  // that an idle container refers to nothing more.

  /** Nothing, and it does not overtake either. */
  static final int IN_ORDER = 0;

  /** It spins for about as long as parking and being woken would take. */
  static final int BRIEF_SPIN = 1;

  /** Then it yields for a while, as long as the holder is running. */
  static final int LONG_SPIN = 2;

  /** The first looks come at once, for as long as a short call takes if it misses the cache. */
  private static final int QUICK_LOOKS = 32;

  /**
   * A holder that comes straight back has no work that could overlap a waiter's call. Taking the
   * lock in between would only move it, and the data, from cache to cache.
   */
  private static final int QUICK_LOOKS_IN_A_RUSH = 4;

  /** How many waits in a row must end with no lost race, for a rush to be over. */
  private static final byte RUSH_LENGTH = 32;

  /**
   * The round of back-off between the later looks, a few microseconds. The holder can then make
   * many calls with the lock and the data in its cache.
   */
  private static final int SLOW_ROUND = 7;

  /** Enough that a busy lock is seldom found taken every time by chance. */
  private static final int SLOW_LOOKS = 12;

  /** Once threads are parked, there are more of them than the lock can serve. */
  private static final int LOOKS_BEHIND_A_QUEUE = 3;

  private static final int YIELDS = 24;

  private static final int RESERVED = -1;

  /** The clock ticks about four times a millisecond. */
  private static final int TICK_BITS = 18;

  private static final int PATIENCE_TICKS = 4;
  private static final short NOT_LOSING = -1;
  private static final short OVERDUE = -2;

  /**
   * The tick at which the first in line first lost, or one of the two values above. It is short so
   * that all the fields in use are likely to fit one cache line. A wrap costs one more loss at
   * most.
   */
  private volatile short losingSince = NOT_LOSING;

  /** Whether the owner's innermost hold is a read inside a write. Only the owner uses it. */
  private boolean readInWrite;

  /**
   * Positive in a rush, which begins when a waiter sees the lock free and is too late for it. Only
   * a hint, so races on it are harmless.
   */
  private byte rush;

  final boolean isFree() {
    return getState() == FREE;
  }

  /** Returns the calling thread's hold. */
  final int hold() {
    return getExclusiveOwnerThread() == Thread.currentThread() ? getState() : FREE;
  }

  final boolean isInWrite() {
    int hold = hold();
    return hold == WRITE || (hold == READ && readInWrite);
  }

  final void list(Occupants occupants) {
    occupants.owner = getState() == FREE ? null : getExclusiveOwnerThread();
    occupants.waiters.addAll(getQueuedThreads());
  }

  /** Takes the lock if it is free, ahead of any queue. */
  final boolean tryOvertake(int hold) {
    // No read first: that would fetch a contended cache line twice.
    if (!compareAndSetState(FREE, hold)) {
      return false;
    }
    setExclusiveOwnerThread(Thread.currentThread());
    return true;
  }

  /** Takes or re-enters the lock, with the results that {@link ContainerLock} describes. */
  final int lock(int hold, int waiting, @Nullable Deadline deadline) {
    int before = hold();
    if (before == FREE) {
      if (waiting == IN_ORDER || !spinFor(hold, waiting)) {
        queueFor(hold, deadline);
      }
    } else if (before == WRITE && hold == READ) {
      readInWrite = true;
      setState(READ);
    }
    return before;
  }

  final void unlock(int token) {
    if (token == FREE) {
      release(FREE);
    } else {
      readInWrite &= token == READ;
      setState(token);
    }
  }

  /**
   * Pauses before a waiter looks at the lock again, or returns false if it should park instead.
   *
   * @param looks how many times it has looked since its first attempt
   */
  final boolean pauseAfter(int looks) {
    int slowLooks = looks - (rush > 0 ? QUICK_LOOKS_IN_A_RUSH : QUICK_LOOKS);
    if (PROCESSORS == 1
        || slowLooks >= SLOW_LOOKS
        || (slowLooks >= LOOKS_BEHIND_A_QUEUE && hasQueuedThreads())) {
      return false;
    }
    Backoff.pause(slowLooks < 0 ? 0 : SLOW_ROUND);
    return true;
  }

  private boolean spinFor(int hold, int waiting) {
    int yields = waiting == LONG_SPIN ? YIELDS : 0;
    for (int looks = 0; pauseAfter(looks) || (yields-- > 0 && yieldToHolder()); looks++) {
      int state = getState();
      if (state == FREE && raceFor(hold)) {
        return true;
      }
      if (state == RESERVED) {
        break;
      }
    }
    return false;
  }

  private boolean raceFor(int hold) {
    boolean won = tryOvertake(hold);
    if (!won) {
      rush = RUSH_LENGTH;
    } else if (rush > 0) {
      rush--;
    }
    return won;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding lets a descheduled holder finish.
  private boolean yieldToHolder() {
    Thread owner = getExclusiveOwnerThread();
    if (owner != null && owner.getState() != Thread.State.RUNNABLE) {
      return false;
    }
    Thread.yield();
    Backoff.pause(SLOW_ROUND);
    return true;
  }

  final void queueFor(int hold, @Nullable Deadline deadline) {
    if (deadline == null) {
      acquire(hold);
    } else if (!tryAcquire(hold)) { // A free lock needs no lambda.
      deadline.await((nanos, unit) -> tryAcquireNanos(hold, nanos));
    }
  }

  @Override
  protected final boolean tryAcquire(int hold) {
    if (hasQueuedPredecessors()) {
      return false;
    }
    int state = getState();
    if ((state == FREE || state == RESERVED) && compareAndSetState(state, hold)) {
      setExclusiveOwnerThread(Thread.currentThread());
      if (losingSince != NOT_LOSING) {
        losingSince = NOT_LOSING;
      }
      return true;
    }
    short since = losingSince;
    short now = (short) ((System.nanoTime() >> TICK_BITS) & Short.MAX_VALUE);
    if (since == NOT_LOSING) {
      losingSince = now;
    } else if (since != OVERDUE && ((now - since) & Short.MAX_VALUE) >= PATIENCE_TICKS) {
      losingSince = OVERDUE;
    }
    return false;
  }

  @Override
  protected final boolean tryRelease(int unused) {
    setExclusiveOwnerThread(null);
    setState(losingSince == OVERDUE ? RESERVED : FREE);
    return true;
  }
}
