package dev.latchwork.concurrent.internal.observe;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.spin.ThreadIds;

/**
 * Notices calls that come from inside the user's own {@code synchronized (wrapper)} blocks.
 *
 * <p>Asking the JVM costs as much as a short call. So it is asked for the calls that are timed, and
 * whenever the caller changes, which it must if threads are to wait for each other.
 */
final class SynchronizedCallers {
  private static final long NOBODY = 0;

  private final Object monitor;
  private final ContainerLock lock;
  private final Meter meter;

  // Threads' numbers. Both are hints, so a race costs at most one look too few or too many.
  private long lastCaller = NOBODY;
  private volatile long lastInside = NOBODY;

  SynchronizedCallers(Object monitor, ContainerLock lock, Meter meter) {
    this.monitor = monitor;
    this.lock = lock;
    this.meter = meter;
  }

  /** Notes a call, and returns whether another thread's block may be keeping the monitor. */
  boolean arrive(boolean timed) {
    long caller = ThreadIds.current();
    if (caller != lastCaller || timed) {
      look(caller);
    }
    return isAnother(lastInside, caller);
  }

  private void look(long caller) {
    lastCaller = caller;
    if (lock.hold() != ContainerLock.FREE) {
      return; // The library's own block has the monitor.
    }
    if (Thread.holdsLock(monitor)) {
      if (lastInside != caller) {
        lastInside = caller;
        meter.calledInsideMonitor = true;
      }
    } else if (lastInside == caller) {
      lastInside = NOBODY;
    }
  }

  /** Notes that the caller has the monitor, and returns whether another's block had it before. */
  boolean enter() {
    long caller = ThreadIds.current();
    lastCaller = caller;
    boolean followsBlock = isAnother(lastInside, caller);
    if (followsBlock) {
      lastInside = NOBODY;
    }
    return followsBlock;
  }

  private static boolean isAnother(long thread, long caller) {
    return thread != NOBODY && thread != caller;
  }
}
