package dev.latchwork.concurrent.diagnostics;

/**
 * The live {@link LockStats} of one name, in the platform MBean server as {@code
 * dev.latchwork:type=Lock,name=sessions}. A name with characters other than ASCII letters, digits
 * and {@code _./-} is {@linkplain javax.management.ObjectName#quote quoted}.
 *
 * <p>Where several copies of the library use one name, as when an application is redeployed, this
 * is the bean of the last to begin. Each also has one whose name ends in {@code ,copy=} and a
 * number. Until a wait or a hold has been timed, its durations are zero.
 *
 * <p>It is for reading only: later versions may add attributes, so do not implement it.
 *
 * <p><b>Thread safety:</b> Thread-safe. Each attribute is read at its own moment.
 */
public interface LockMXBean {
  /** {@return the locks' name} */
  String getName();

  /** {@return how many containers have this name} */
  int getContainers();

  /** {@return the number of reads} */
  long getReads();

  /** {@return the number of writes} */
  long getWrites();

  /** {@return the number of calls that found the lock taken} */
  long getContended();

  /** {@return the number of calls that ran out of time} */
  long getTimeouts();

  /** {@return the number of optimistic attempts that a write spoiled} */
  long getOptimisticRetries();

  /** {@return the sum of all waits} */
  long getWaitTotalNanos();

  /** {@return the median wait} */
  long getWaitP50Nanos();

  /** {@return the 99th percentile of waits} */
  long getWaitP99Nanos();

  /** {@return the longest wait} */
  long getWaitMaxNanos();

  /** {@return the sum of all holds} */
  long getHoldTotalNanos();

  /** {@return the median hold} */
  long getHoldP50Nanos();

  /** {@return the 99th percentile of holds} */
  long getHoldP99Nanos();

  /** {@return the longest hold} */
  long getHoldMaxNanos();

  /** {@return whether waits may have gone unseen, as {@link LockStats#waitsIncomplete} explains} */
  default boolean isWaitsIncomplete() {
    throw new UnsupportedOperationException("this bean has no WaitsIncomplete");
  }

  /** {@return how many times a container was copied for its walks} */
  default long getCopies() {
    throw new UnsupportedOperationException("this bean has no Copies");
  }

  /** {@return the time that those copies took} */
  default long getCopyTotalNanos() {
    throw new UnsupportedOperationException("this bean has no CopyTotalNanos");
  }
}
