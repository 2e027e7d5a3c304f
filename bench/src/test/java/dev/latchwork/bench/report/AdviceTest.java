package dev.latchwork.bench.report;

import static dev.latchwork.bench.measure.Races.race;
import static dev.latchwork.bench.measure.Races.series;
import static dev.latchwork.bench.measure.Races.wrong;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.subject.Catalogue;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AdviceTest {
  private static final Series JDK = series("synchronizedMap", 10, 20, 10);

  private static String advice(Series... series) {
    return Advice.of(
        List.of(race(series)),
        Stream.of(series).map(each -> Catalogue.find(each.subject()).orElseThrow()).toList());
  }

  @Test
  void theBestStrategyIsNamedButNeverNoneOrAPeer() {
    assertThat(
            advice(
                JDK,
                series("none()", 90, 90, 90),
                series("ConcurrentHashMap", 80, 80, 80),
                series("mutex()", 11, 22, 11),
                series("adaptive()", 15, 30, 16)))
        .isEqualTo("Use adaptive(): 1.50 times the throughput of synchronizedMap.");
    assertThat(advice(JDK, series("none()", 90, 90, 90))).startsWith("No advice");
  }

  @Test
  void aCloseSecondIsMentioned() {
    assertThat(advice(JDK, series("mutex()", 16, 29, 14), series("adaptive()", 15, 30, 16)))
        .endsWith("its lead over mutex() is within the noise.");
  }

  @Test
  void aLeadThatOneRoundContradictsIsNoise() {
    assertThat(advice(JDK, series("adaptive()", 15, 19, 15)))
        .startsWith("The difference is within the noise");
  }

  @Test
  void aLeadSmallerThanItsScatterIsNoise() {
    assertThat(advice(JDK, series("adaptive()", 10.1, 22, 16)))
        .startsWith("The difference is within the noise");
  }

  @Test
  void adaptiveWinsATieButNotALoss() {
    Series adaptive = series("adaptive()", 15, 30, 15);
    assertThat(advice(JDK, adaptive, series("spin()", 16, 29, 16)))
        .isEqualTo(
            "Use adaptive(): 1.50 times the throughput of synchronizedMap; spin() reached 1.60, a lead that is within the noise.");
    assertThat(advice(JDK, adaptive, series("spin()", 18, 36, 18))).startsWith("Use spin()");
  }

  @Test
  void theBaselineIsKeptWhenItWins() {
    assertThat(advice(JDK, series("adaptive()", 5, 10, 5))).startsWith("Keep synchronizedMap");
  }

  @Test
  void aWrongSubjectIsNeitherRankedNorAdvised() {
    Series[] all = {JDK, wrong("adaptive()"), series("mutex()", 12, 24, 13)};
    assertThat(advice(all)).startsWith("Use mutex()");
    assertThat(Ranking.of(race(all)))
        .isEqualTo(
            """
        map: 2 threads, 90% reads, some work between calls (3 rounds)
          #  subject          M calls/s  vs synchronizedMap     spread  fairness
          1  mutex()              13.00                1.20  1.20-1.30      0.50
          2  synchronizedMap      10.00                1.00          -      0.50
          WRONG  adaptive(): it lost a record
        """);
  }
}
