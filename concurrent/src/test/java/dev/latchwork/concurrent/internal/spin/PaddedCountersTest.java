package dev.latchwork.concurrent.internal.spin;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.ClassLayout;
import org.openjdk.jol.info.FieldLayout;

class PaddedCountersTest {
  private static final class Subclass extends PaddedCounters {
    @SuppressWarnings("UnusedVariable")
    long own;
  }

  @Test
  void eachCounterIsTwoCacheLinesFromItsNeighbours() {
    Map<String, Long> offsets =
        ClassLayout.parseClass(Subclass.class).fields().stream()
            .collect(toMap(FieldLayout::name, FieldLayout::offset));

    assertThat(offsets.get("in")).isGreaterThanOrEqualTo(128);
    assertThat(offsets.get("out") - offsets.get("in")).isGreaterThanOrEqualTo(128);
    assertThat(offsets.get("own") - offsets.get("out")).isGreaterThanOrEqualTo(128);
  }
}
