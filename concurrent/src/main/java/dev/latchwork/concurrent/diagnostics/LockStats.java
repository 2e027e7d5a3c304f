package dev.latchwork.concurrent.diagnostics;

import dev.latchwork.concurrent.internal.observe.CopyCause;
import dev.latchwork.concurrent.internal.observe.CopyCounts;
import dev.latchwork.concurrent.internal.observe.Meter;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * The figures of all metered locks with one name, since the first of them was made.
 *
 * <p>A call such as {@code get} or {@code put} is one read or write, and so is a block. A call made
 * inside a block counts too. Figures are read one after another with no lock, so they agree exactly
 * only when no call is under way.
 *
 * <p>Every hold by a block, a bulk call or a compute method is timed. Of the short calls, a sample
 * is, so {@link #holds} is an estimate and can miss a rare slow one. Waits around a {@code
 * synchronized} block of your own are seen only in part: check {@link #waitsIncomplete}.
 *
 * <p><b>Thread safety:</b> Immutable.
 */
public final class LockStats {
  private final String name;
  private final int containers;
  private final long reads;
  private final long writes;
  private final long contended;
  private final long timeouts;
  private final long optimisticRetries;
  private final boolean calledInsideMonitor;
  private final boolean waitsIncomplete;
  private final Timings waits;
  private final Timings holds;
  private final List<CopyTotal> copyTotals;

  /** The copies that were made for one cause. */
  record CopyTotal(CopyCause cause, long count, long nanos) {
    CopyTotal(CopyCause cause, CopyCounts live) {
      this(cause, live.count(), live.nanos());
    }
  }

  LockStats(Meter meter) {
    name = meter.name;
    containers = meter.containers();
    reads = meter.reads();
    writes = meter.writes();
    contended = meter.contended.sum();
    timeouts = meter.timeouts.sum();
    optimisticRetries = meter.optimisticRetries.sum();
    calledInsideMonitor = meter.calledInsideMonitor();
    waitsIncomplete = meter.waitsIncomplete();
    waits = new Timings(meter.waits.summary());
    holds = new Timings(meter.holds.summary());
    copyTotals =
        Stream.of(CopyCause.values())
            .map(cause -> new CopyTotal(cause, meter.copies(cause)))
            .toList();
  }

  /** {@return the locks' name} */
  public String name() {
    return name;
  }

  /** {@return how many live containers have this name} */
  public int containers() {
    return containers;
  }

  /** {@return the exact number of reads, optimistic ones included} */
  public long reads() {
    return reads;
  }

  /** {@return the exact number of writes} */
  public long writes() {
    return writes;
  }

  /** {@return the number of calls that found the lock taken as they arrived} */
  public long contended() {
    return contended;
  }

  /** {@return the exact number of calls that threw {@code TimeoutException}} */
  public long timeouts() {
    return timeouts;
  }

  /** {@return the exact number of optimistic attempts that a write spoiled} */
  public long optimisticRetries() {
    return optimisticRetries;
  }

  /** {@return how long each contended call waited, whether or not it got the lock} */
  public Timings waits() {
    return waits;
  }

  /**
   * Returns whether {@link #contended} and {@link #waits} may be far too low. That is so once a
   * call has come from inside a {@code synchronized (wrapper)} block, since the wait to enter such
   * a block cannot be seen. The JFR event {@code jdk.JavaMonitorEnter} shows those waits. It is
   * also so once a call has taken 100 ms to get a monitor, or a lock of your own, that seemed free.
   *
   * @return true if waits may have gone unseen
   */
  public boolean waitsIncomplete() {
    return waitsIncomplete;
  }

  boolean calledInsideMonitor() {
    return calledInsideMonitor;
  }

  /** {@return how long the lock was held} */
  public Timings holds() {
    return holds;
  }

  /** {@return how many times a container was copied, so that a walk could see one state} */
  public long copies() {
    return copyTotals.stream().mapToLong(CopyTotal::count).sum();
  }

  /** {@return how long those copies took, all of it under the lock} */
  public Duration copyTime() {
    return Duration.ofNanos(copyTotals.stream().mapToLong(CopyTotal::nanos).sum());
  }

  List<CopyTotal> copyTotals() {
    return copyTotals;
  }

  @Override
  public String toString() {
    String figures =
        "%s: %s reads, %s writes, %s contended, %s time-outs, %s optimistic retries; waits %s; holds %s"
            .formatted(name, reads, writes, contended, timeouts, optimisticRetries, waits, holds);
    return figures
        + (copies() == 0 ? "" : "; %s copies in %s".formatted(copies(), Report.time(copyTime())))
        + (waitsIncomplete ? "; some waits are not seen, as Diagnostics.report() explains" : "");
  }
}
