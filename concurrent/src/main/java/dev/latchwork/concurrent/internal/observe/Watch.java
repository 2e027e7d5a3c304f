package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.BUSY;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.DistributedLock;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.NoLock;
import dev.latchwork.concurrent.internal.lock.Occupants;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.observe.WatchedCall.Arrival;
import dev.latchwork.concurrent.internal.spin.ThreadIds;
import dev.latchwork.core.internal.Traits.Reads;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Watches one container's lock, for its meter, its checker and the dump. */
public final class Watch {
  static {
    // A class whose initializer overflows the stack is broken for good, so no call may be the first
    // to need one.
    Arrival.values();
    ThreadIds.current();
  }

  final ContainerLock lock;
  final @Nullable Meter meter;
  final @Nullable Checker checker;

  /** Null unless the lock is a metered monitor. */
  final @Nullable SynchronizedCallers synchronizedCallers;

  /** Whether code outside the library can hold the lock, as it can a monitor or a user's lock. */
  final boolean hasUnseenHolders;

  /** Whether a call learns that it has to wait only when it asks for the lock. */
  final boolean isDistributed;

  /** The calls that wait, by thread number, or null if the lock has a queue that it can list. */
  final @Nullable Map<Long, WatchedCall> waiting;

  private final String name;
  private final WatchRegistry.Membership membership;

  /** Keeps the meter's {@link Meter#pulse} alive. */
  @Nullable Object pulse;

  /**
   * Starts watching, until {@link #close} or until this object is collected.
   *
   * @param monitor the object whose monitor is the real lock, or null if it is of another kind
   */
  public Watch(
      String name,
      ContainerLock lock,
      @Nullable Object monitor,
      boolean metered,
      @Nullable Checker checker) {
    this.name = name;
    this.lock = lock;
    this.checker = checker;
    waiting = lock.knowsWaiters() ? null : new ConcurrentHashMap<>();
    isDistributed = lock instanceof DistributedLock;
    hasUnseenHolders = lock instanceof NoLock ? monitor != null : waiting != null;
    membership = WatchRegistry.enrol(this, metered ? name : null);
    meter = membership.meter;
    synchronizedCallers =
        meter == null || monitor == null ? null : new SynchronizedCallers(monitor, lock, meter);
    if (lock instanceof DistributedLock distributed) {
      distributed.onWait(this::noteRefusal);
    }
  }

  private void noteRefusal() {
    WatchedCall call = waiting == null ? null : waiting.get(ThreadIds.current());
    if (call != null) {
      call.refused();
    }
  }

  /** Starts metering many short-lived locks as one. The dump shows their waiters, but no holder. */
  public static Watch ofMany(String name) {
    ContainerLock standIn = Recipe.builtIn(LockKind.NONE).newLock(Reads.EXCLUSIVE);
    return new Watch(name, standIn, /* monitor= */ null, /* metered= */ true, /* checker= */ null);
  }

  /**
   * Like {@link #arrive}, for a watch {@link #ofMany} locks, whose caller has looked at its own.
   */
  public WatchedCall arriveAtOneOfMany(int hold, boolean nested, boolean taken) {
    Arrival found = nested ? Arrival.NESTED : taken ? Arrival.TAKEN : Arrival.FREE;
    return new WatchedCall(this, hold, found, /* weight= */ 1);
  }

  /**
   * Returns the counts of reads and writes, for short calls that need only be counted. It is null
   * if each must go through {@link #arriveBriefly} and record its hold in the lock. That is so for
   * a monitor, which cannot be asked whether it is taken, and for a lock that is not metered.
   */
  public @Nullable CallCounts calls() {
    return meter == null || synchronizedCallers != null ? null : meter.calls;
  }

  /** Counts one short call, and returns null unless there is more to learn from it. */
  public @Nullable WatchedCall arriveBriefly(int hold) {
    int weight = count(hold);
    Arrival found = look(hold, weight);
    return weight == 0 && found == Arrival.FREE && checker == null && !isDistributed
        ? null
        : begin(hold, found, weight, false);
  }

  /**
   * Locks for a short call that found the lock busy. It times the wait itself: a {@link
   * WatchedCall} here, even one that covers only the wait, costs a busy lock a tenth of its
   * throughput. Returns {@link ContainerLock#BUSY} if the call needs one all the same. Once it has
   * the lock, it throws nothing.
   */
  public int lockContended(int hold) {
    if (meter == null || waiting != null || Meter.mayBeRecorded() || lock.holdsAlone()) {
      return BUSY;
    }
    if (hold == READ && !lock.isBusy(READ)) {
      return lock.lockRead(); // It met only another reader, or the holder has just left.
    }
    meter.contended.increment();
    long arrival = System.nanoTime();
    int token = hold == READ ? lock.lockRead() : lock.lockWrite();
    try {
      if (hold != READ && token == READ) {
        meter.contended.decrement(); // A write inside a read, which met only its own thread.
      } else {
        meter.waits.record(System.nanoTime() - arrival, 1);
      }
    } catch (Throwable noRoom) {
      // The caller has to get the token, so this one wait goes unrecorded.
    }
    return token;
  }

  /** Begins a call that may be long, and which the caller will {@link #count}. */
  public WatchedCall arrive(int hold, boolean timed) {
    int weight = meter == null ? 0 : 1;
    return begin(hold, look(hold, weight), weight, timed);
  }

  private Arrival look(int hold, int weight) {
    boolean afterBlock = synchronizedCallers != null && synchronizedCallers.arrive(weight != 0);
    return lock.isBusy(hold) ? Arrival.TAKEN : afterBlock ? Arrival.AFTER_A_BLOCK : Arrival.FREE;
  }

  private WatchedCall begin(int hold, Arrival found, int weight, boolean timed) {
    boolean nested = lock.hold() != FREE;
    if (checker != null) {
      checker.arrive(nested || (isDistributed && lock.isHeld()), timed);
    }
    return new WatchedCall(this, hold, nested ? Arrival.NESTED : found, weight);
  }

  /** Counts a read or a write, and returns how many calls its time should stand for. */
  public int count(int hold) {
    return meter == null ? 0 : meter.calls.count(hold);
  }

  /** Counts an optimistic attempt that failed. */
  public void countRetry() {
    if (meter != null) {
      meter.optimisticRetries.increment();
    }
  }

  /** Counts a copy of the container that was made for its walks, and the time that it took. */
  public void countCopy(CopyCause cause, long nanos) {
    try {
      if (meter != null) {
        meter.copies(cause).record(nanos);
      }
    } catch (VirtualMachineError noRoom) {
      // The copy has been made, and its walk or write must go on.
    }
  }

  /** Counts a call that ran out of time. */
  public void countTimeout() {
    if (meter != null) {
      meter.timeouts.increment();
    }
  }

  /** Returns the lock's name. */
  public String name() {
    return name;
  }

  /** Returns who is at the lock now. */
  public Occupants occupants() {
    Occupants occupants = new Occupants();
    lock.list(occupants);
    if (waiting != null) {
      for (WatchedCall call : waiting.values()) {
        Thread waiter = call.waiter;
        if (waiter != null) {
          occupants.waiters.add(waiter);
        }
      }
    }
    return occupants;
  }

  /** Stops watching. Calling it again does nothing. */
  public void close() {
    WatchRegistry.withdraw(membership);
  }
}
