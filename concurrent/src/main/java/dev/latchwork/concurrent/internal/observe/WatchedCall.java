package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import dev.latchwork.concurrent.internal.spin.ThreadIds;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One call that is being watched. Its thread calls {@link #enter} and {@link #leave} under the
 * lock, if it gets the lock, and {@link #end} afterwards in any case.
 *
 * <p>A slow entry alone is never a wait, since a collection or the scheduler can cause one. There
 * must also be a sign of another thread at this lock.
 */
public final class WatchedCall {
  /** An entry this slow, just after another thread's {@code synchronized} block, waited for it. */
  private static final long BEHIND_A_BLOCK_NANOS = 10_000;

  /** An entry this slow, with no sign of why, puts the figures of waits in doubt. */
  private static final long UNEXPLAINED_NANOS = 100_000_000;

  /** What a call found as it arrived. */
  enum Arrival {
    /** Its thread had the lock already. */
    NESTED,
    /** Nobody seemed to have the lock. */
    FREE,
    /** Another thread had lately called from inside its own {@code synchronized} block. */
    AFTER_A_BLOCK,
    /** Another thread had the lock. */
    TAKEN
  }

  private final Watch watch;
  private final int hold;
  private Arrival found;

  /** How many calls the hold time stands for, or zero if it is not wanted. */
  private final int weight;

  private final @Nullable LockEvents events;
  private final boolean timesEntry;
  private final long arrival;
  private boolean followsBlock;
  private boolean hasEntered;
  private long entry;
  private long exit;

  /** The thread, while the dump should show it waiting. Clearing this needs no stack. */
  volatile @Nullable Thread waiter;

  WatchedCall(Watch watch, int hold, Arrival found, int weight) {
    this.watch = watch;
    this.hold = hold;
    this.found = found;
    boolean nested = found == Arrival.NESTED;
    this.weight = nested ? 0 : weight;
    Meter meter = watch.meter;
    events = meter != null && !nested && Meter.mayBeRecorded() ? beginEvents() : null;
    if (meter != null && found == Arrival.TAKEN) {
      meter.contended.increment();
    }
    timesEntry = meter != null && !nested && (found != Arrival.FREE || watch.hasUnseenHolders);
    arrival = timesEntry ? System.nanoTime() : 0;
    Map<Long, WatchedCall> waiting = watch.waiting;
    if (waiting != null && !nested && watch.isDistributed) {
      waiting.put(ThreadIds.current(), this); // It is shown only once it has been refused.
    } else if (waiting != null && !nested && (found == Arrival.TAKEN || watch.checker != null)) {
      Thread thread = Thread.currentThread();
      waiting.put(ThreadIds.current(), this);
      waiter = thread; // Last, so that a call that fails to begin is never shown.
    }
  }

  /** Notes that a distributed lock's engine has told this call to wait. */
  void refused() {
    found = Arrival.TAKEN;
    if (watch.meter != null) {
      watch.meter.contended.increment();
    }
    waiter = Thread.currentThread();
  }

  private static @Nullable LockEvents beginEvents() {
    try {
      return LockEvents.arrive();
    } catch (LinkageError broken) {
      return null; // JFR sets the events' classes up on first use, and that may have overflowed.
    }
  }

  /** Notes that the lock has been taken. If it throws, {@link #leave} must not be called. */
  public void enter() {
    entry = System.nanoTime();
    exit = entry;
    hasEntered = true;
    stopWaiting();
    if (found == Arrival.NESTED) {
      return;
    }
    if (watch.synchronizedCallers != null) {
      followsBlock = watch.synchronizedCallers.enter() || found == Arrival.AFTER_A_BLOCK;
    }
    if (events != null) {
      events.enter();
    }
    if (watch.checker != null) {
      watch.checker.enter(hold, watch.lock);
    }
  }

  private void stopWaiting() {
    if ((waiter != null || watch.isDistributed) && watch.waiting != null) {
      waiter = null;
      watch.waiting.remove(ThreadIds.current());
    }
  }

  /** Notes that the lock is about to be released, and whether the call ended normally. */
  public void leave(boolean completed) {
    if (weight != 0) {
      exit = System.nanoTime();
    }
    if (events != null) {
      events.leave();
    }
    if (watch.checker != null && found != Arrival.NESTED) {
      watch.checker.leave(hold, completed);
    }
  }

  /** Records the times. */
  public void end() {
    try {
      stopWaiting();
      if (watch.meter != null) {
        record(watch.meter);
      }
    } catch (VirtualMachineError noRoom) {
      // The call has had its effect, and its caller must get the result. The times go unrecorded.
      waiter = null;
    }
  }

  private void record(Meter meter) {
    boolean waited = timesEntry && recordWait(meter);
    if (hasEntered && weight != 0) {
      meter.holds.record(exit - entry, weight);
    }
    if (events != null) {
      events.commit(meter.name, hold == WRITE, waited);
    }
  }

  private boolean recordWait(Meter meter) {
    long delay = (hasEntered ? entry : System.nanoTime()) - arrival;
    if (found != Arrival.TAKEN) {
      if (!followsBlock || delay < BEHIND_A_BLOCK_NANOS) {
        if (delay >= UNEXPLAINED_NANOS && !watch.isDistributed) {
          meter.sawUnexplainedDelay = true;
        }
        return false;
      }
      meter.contended.increment();
    }
    meter.waits.record(delay, 1);
    return true;
  }
}
