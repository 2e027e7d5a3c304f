package dev.latchwork.concurrent.diagnostics;

import dev.latchwork.concurrent.internal.observe.Histogram;
import java.time.Duration;

/**
 * A distribution of durations. With no calls, every duration is zero.
 *
 * <p><b>Thread safety:</b> Immutable.
 */
public final class Timings {
  private final Histogram.Summary summary;

  Timings(Histogram.Summary summary) {
    this.summary = summary;
  }

  /** {@return how many calls these durations stand for} */
  public long count() {
    return summary.count();
  }

  /** {@return the sum of the durations} */
  public Duration total() {
    return Duration.ofNanos(summary.total());
  }

  /** {@return the longest duration that was measured} */
  public Duration max() {
    return Duration.ofNanos(summary.max());
  }

  /**
   * Returns the duration that a given share of calls did not exceed, to within 12.5%.
   *
   * @param percent from 0 to 100, such as 99.9
   * @return the duration
   * @throws IllegalArgumentException if the percentage is out of range
   */
  public Duration percentile(double percent) {
    if (!(percent >= 0 && percent <= 100)) {
      throw new IllegalArgumentException("percentile " + percent + " is outside 0..100");
    }
    return Duration.ofNanos(summary.percentile(percent));
  }

  @Override
  public String toString() {
    if (count() == 0) {
      return "none timed";
    }
    return "p50 %s, p99 %s, max %s"
        .formatted(Report.time(percentile(50)), Report.time(percentile(99)), Report.time(max()));
  }
}
