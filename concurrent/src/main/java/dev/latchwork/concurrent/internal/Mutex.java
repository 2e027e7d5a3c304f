package dev.latchwork.concurrent.internal;

import static dev.latchwork.concurrent.internal.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.ContainerLock.WRITE;

import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * The exclusive lock under every built-in strategy that parks. Its state is the owner's innermost
 * hold, and thread dumps name that owner.
 *
 * <p>A running thread may take the lock ahead of parked ones, which saves waiting for them to wake.
 * Once the first in line has been losing for {@link #PATIENCE_NANOS}, the next release leaves the
 * lock {@link #RESERVED}, which only the first in line can take. So no thread starves.
 */
@SuppressWarnings("serial") // Serializable only by inheritance, and never serialized.
class Mutex extends AbstractQueuedSynchronizer {
  static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  // How many rounds of back-off a thread spins for between finding the lock taken and parking.

  /** None, and it does not overtake either. */
  static final int IN_ORDER = 0;

  /** About as long as parking and being woken would take. */
  static final int BRIEF_SPIN = PROCESSORS > 1 ? 8 : 1;

  static final int LONG_SPIN = BRIEF_SPIN + 24;

  /** An earlier look would only take the cache line from a holder that has not finished. */
  private static final int FIRST_ROUND = 3;

  private static final int RESERVED = -1;
  private static final long PATIENCE_NANOS = 1_000_000;

  /** When the first in line first lost, or zero. */
  private volatile long losingSince;

  private volatile boolean overdue;

  final boolean isFree() {
    return getState() == FREE;
  }

  /** Returns the calling thread's hold. */
  final int hold() {
    return getExclusiveOwnerThread() == Thread.currentThread() ? getState() : FREE;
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
  final int lock(int hold, int rounds, @Nullable Deadline deadline) {
    int before = hold();
    if (before == FREE) {
      if (!spinFor(hold, rounds)) {
        queueFor(hold, deadline);
      }
    } else if (before == WRITE && hold == READ) {
      setState(READ);
    }
    return before;
  }

  final void unlock(int token) {
    if (token == FREE) {
      release(FREE);
    } else {
      setState(token);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding lets a descheduled holder finish.
  private boolean spinFor(int hold, int rounds) {
    for (int round = FIRST_ROUND; round < rounds; ) {
      round = Backoff.pause(round);
      int state = getState();
      if (state == FREE && tryOvertake(hold)) {
        return true;
      }
      if (state == RESERVED) {
        break;
      }
      if (round > BRIEF_SPIN) {
        Thread owner = getExclusiveOwnerThread();
        if (owner != null && owner.getState() != Thread.State.RUNNABLE) {
          break;
        }
        Thread.yield();
      }
    }
    return false;
  }

  final void queueFor(int hold, @Nullable Deadline deadline) {
    if (deadline == null) {
      acquire(hold);
    } else {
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
      if (losingSince != 0 || overdue) {
        losingSince = 0;
        overdue = false;
      }
      return true;
    }
    long since = losingSince;
    if (since == 0) {
      losingSince = System.nanoTime() | 1;
    } else if (System.nanoTime() - since > PATIENCE_NANOS) {
      overdue = true;
    }
    return false;
  }

  @Override
  protected final boolean tryRelease(int unused) {
    setExclusiveOwnerThread(null);
    setState(overdue ? RESERVED : FREE);
    return true;
  }
}
