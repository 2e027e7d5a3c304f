package dev.latchwork.concurrent.internal.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latchwork.testing.Threads;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void aPercentileIsWithinAnEighthAtEveryScale() {
    for (long nanos = 1; nanos < 1L << 45; nanos += 1 + nanos / 17) {
      Histogram histogram = new Histogram();
      histogram.record(nanos, 3);
      histogram.record(Long.MAX_VALUE / 2, 1);
      assertThat(histogram.summary().percentile(75)).isCloseTo(nanos, withinPercentage(12.5));
    }
  }

  @Test
  void weightsCountAndThreadsAddUp() {
    Histogram histogram = new Histogram();
    Threads.race(
        4,
        thread -> {
          histogram.record(2, 99);
          histogram.record(1_000 + thread, 1);
        });
    Histogram.Summary summary = histogram.summary();
    assertThat(summary.count()).isEqualTo(400);
    assertThat(summary.total()).isEqualTo(4 * 99 * 2 + 4_006);
    assertThat(summary.percentile(99)).isEqualTo(2);
    assertThat(summary.percentile(99.1)).isCloseTo(1_000, withinPercentage(12.5));
    assertThat(summary.percentile(100)).isEqualTo(1_003);
  }
}
