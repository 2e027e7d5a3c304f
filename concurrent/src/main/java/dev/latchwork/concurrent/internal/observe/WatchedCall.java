package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import org.jspecify.annotations.Nullable;

/**
 * One call that is being watched. Its thread calls {@link #enter} and {@link #leave} under the
 * lock, if it gets the lock, and {@link #end} afterwards in any case.
 */
public final class WatchedCall {
  private static final boolean HAS_JFR = ModuleLayer.boot().findModule("jdk.jfr").isPresent();

  /** Taking a free monitor never takes this long, unless the thread is descheduled. */
  private static final long SURELY_WAITED_NANOS = 2_000;

  private final Watch watch;
  private final int hold;
  private final boolean nested;
  private final boolean contended;
  private final boolean listed;

  /** How many calls the hold time stands for, or zero if it is not wanted. */
  private final int weight;

  private final @Nullable LockEvents events;
  private final long arrival;
  private boolean hasEntered;
  private long entry;
  private long exit;

  WatchedCall(Watch watch, int hold, boolean nested, boolean contended, int weight) {
    this.watch = watch;
    this.hold = hold;
    this.nested = nested;
    this.contended = contended;
    this.weight = nested ? 0 : weight;
    if (contended && watch.meter != null) {
      watch.meter.contended.increment();
    }
    listed = !nested && (contended || watch.checker != null) && watch.addWaiter();
    events = watch.meter != null && !nested && mayBeRecorded() ? LockEvents.arrive() : null;
    arrival = contended || samplesMonitor() ? System.nanoTime() : 0;
  }

  static boolean mayBeRecorded() {
    return HAS_JFR && LockEvents.mayBeRecorded();
  }

  // A monitor cannot be asked whether it is taken. Marking it on every short call would make all
  // threads write one more cache line, so contention among those calls is estimated from samples.
  private boolean samplesMonitor() {
    return watch.monitor != null && weight > 1;
  }

  /** Notes that the lock has been taken. If it throws, {@link #leave} must not be called. */
  public void enter() {
    hasEntered = true;
    entry = System.nanoTime();
    exit = entry;
    if (listed) {
      watch.removeWaiter();
    }
    if (events != null) {
      events.enter();
    }
    if (watch.checker != null && !nested) {
      watch.checker.enter();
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
    if (watch.checker != null && !nested) {
      watch.checker.leave(hold, completed);
    }
  }

  /** Records the times. */
  public void end() {
    try {
      record();
    } catch (OutOfMemoryError noRoom) {
      // The call has had its effect, and its caller must get the result. The times go unrecorded.
    }
  }

  private void record() {
    if (listed && !hasEntered) {
      watch.removeWaiter();
    }
    Meter meter = watch.meter;
    if (meter == null) {
      return;
    }
    if (contended) {
      meter.waits.record((hasEntered ? entry : System.nanoTime()) - arrival, 1);
    } else if (samplesMonitor() && hasEntered && entry - arrival > SURELY_WAITED_NANOS) {
      meter.contended.add(weight);
      meter.waits.record(entry - arrival, weight);
    }
    if (hasEntered && weight != 0) {
      meter.holds.record(exit - entry, weight);
    }
    if (events != null) {
      events.commit(meter.name, hold == WRITE);
    }
  }
}
