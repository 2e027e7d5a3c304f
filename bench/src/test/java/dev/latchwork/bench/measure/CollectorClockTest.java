package dev.latchwork.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CollectorClockTest {
  private static final CollectorClock START = new CollectorClock(5_000_000_000L, 7, 300);

  @Test
  void theShareIsOfTheTimeBetweenTwoReadings() {
    assertThat(new CollectorClock(7_000_000_000L, 9, 800).shareSince(START)).hasValue(0.25);
  }

  @Test
  void thereIsNoShareWithoutACollection() {
    assertThat(new CollectorClock(7_000_000_000L, 7, 300).shareSince(START)).isEmpty();
  }

  @Test
  void aReadingCountsThisJvmsCollections() {
    CollectorClock before = CollectorClock.now();
    System.gc();
    assertThat(CollectorClock.now().shareSince(before)).isPresent();
  }
}
