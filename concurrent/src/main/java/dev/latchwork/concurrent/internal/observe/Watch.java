package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.BUSY;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.Occupants;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Watches one container's lock, for its meter, its checker and the dump. */
public final class Watch {
  final @Nullable Meter meter;
  final @Nullable Checker checker;

  /** The object whose monitor is the real lock, or null if the lock is of another kind. */
  final @Nullable Object monitor;

  private final String name;
  private final ContainerLock lock;
  private final Registry.Entry entry;

  /** Null if the lock has a queue that it can list. */
  private final @Nullable Set<Thread> waiters;

  /** Starts watching, until {@link #close} or until this object is collected. */
  public Watch(
      String name,
      ContainerLock lock,
      @Nullable Object monitor,
      boolean metered,
      @Nullable Checker checker) {
    this.name = name;
    this.lock = lock;
    this.monitor = monitor;
    this.checker = checker;
    waiters = lock.knowsWaiters() ? null : ConcurrentHashMap.newKeySet();
    entry = Registry.enrol(this, metered ? name : null);
    meter = entry.meter;
  }

  /** Returns the counts of reads and writes, or null if the lock is not metered. */
  public @Nullable CallCounts calls() {
    return meter == null ? null : meter.calls;
  }

  /** Counts one short call, and returns a visit unless there is nothing more to learn from it. */
  public @Nullable WatchedCall arriveBriefly(int hold) {
    int weight = count(hold);
    boolean busy = lock.isBusy(hold);
    return weight == 0 && !busy && checker == null ? null : arrive(hold, busy, weight, false);
  }

  /**
   * Locks for a short call that found the lock busy. It times the wait itself: a visit here, even
   * one that covers only the wait, costs a busy lock a tenth of its throughput. Returns {@link
   * ContainerLock#BUSY} if it must all the same.
   */
  public int lockContended(int hold) {
    if (meter == null || waiters != null || WatchedCall.mayBeRecorded() || lock.holdsAlone()) {
      return BUSY;
    }
    if (hold == READ && !lock.isBusy(READ)) {
      return lock.lockRead(); // It met only another reader, or the holder has just left.
    }
    meter.contended.increment();
    long arrival = System.nanoTime();
    int token = hold == READ ? lock.lockRead() : lock.lockWrite();
    long waited = System.nanoTime() - arrival;
    try {
      meter.waits.record(waited, 1);
    } catch (OutOfMemoryError noStripe) {
      // The caller has to get the token, so this one wait goes unrecorded.
    }
    return token;
  }

  /** Returns the visit of a call that may be long, and which the caller will {@link #count}. */
  public WatchedCall arrive(int hold, boolean timed) {
    return arrive(hold, lock.isBusy(hold), meter == null ? 0 : 1, timed);
  }

  private WatchedCall arrive(int hold, boolean busy, int weight, boolean timed) {
    boolean nested = lock.hold() != FREE;
    if (checker != null) {
      checker.arrive(nested, timed);
    }
    return new WatchedCall(this, hold, nested, busy && !nested, weight);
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

  boolean addWaiter() {
    return waiters != null && waiters.add(Thread.currentThread());
  }

  void removeWaiter() {
    if (waiters != null) {
      waiters.remove(Thread.currentThread());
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
    if (waiters != null) {
      occupants.waiters.addAll(waiters);
    }
    return occupants;
  }

  /** Stops watching. Calling it again does nothing. */
  public void close() {
    Registry.withdraw(entry);
  }
}
