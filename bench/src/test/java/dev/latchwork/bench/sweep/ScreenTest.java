package dev.latchwork.bench.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ScreenTest {
  @SuppressWarnings("serial")
  private static final class Overeager extends HashSet<Object> {
    @Override
    public boolean contains(Object element) {
      return remove(element);
    }
  }

  @Test
  void aCallThatGoesWrongIsReportedAndTheOthersAreTimed() {
    List<String> lines = new ArrayList<>();
    new Screen(Pattern.compile("^(contains|size)$"), List.of(8), 1)
        .run(new Twins("broken", Overeager::new, HashSet::new), lines::add);
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).startsWith("WRONG broken contains").contains("elements have changed");
    assertThat(Timing.parse(lines.get(1)).call()).isEqualTo("size");
  }

  private static Timing timing(String call, int size, double ratio) {
    return new Timing("map", call, size, 100, 100 * ratio, false);
  }

  @Test
  void findingsComeWorstFirstAndGrowthCountsEvenAboveTheFloor() {
    List<Finding> findings =
        Finding.worstFirst(
            List.of(
                timing("fine", 1000, 2),
                timing("fine", 100_000, 0.8),
                timing("grows", 1000, 90),
                timing("grows", 100_000, 0.9),
                timing("slow", 1000, 0.5),
                timing("slow", 100_000, 0.6)));
    assertThat(findings.stream().map(finding -> finding.worst().call()))
        .containsExactly("slow", "fine", "grows");
    assertThat(findings.stream().map(Finding::fallsShort)).containsExactly(true, false, true);
    assertThat(findings.stream().map(Finding::growsFaster)).containsExactly(false, false, true);
  }

  @Test
  void jmhMeasuresACellAgain() {
    Timing cell = new Timing("BTreeMap", "subMap.replace(Object,Object)", 16, 0, 0, false);
    Timing confirmed = SweepBenchmark.confirm(cell, 1);
    assertThat(confirmed.confirmed()).isTrue();
    assertThat(confirmed.ratio()).isPositive().isFinite();
  }
}
