package dev.latchwork.bench.floor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.bench.measure.Details;
import dev.latchwork.bench.measure.Races;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.measure.SubjectFailedException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitTest {
  private final StringWriter text = new StringWriter();

  /** The subject takes linear time, starves a thread in round 2, and is the larger of the two. */
  private static Sample probe(Limit limit, String subject, int size, int round) {
    boolean ours = subject.equals("ours");
    return new Sample(
        1e6 / size,
        round == 2 ? 0.1 : 0.9,
        0,
        round == 2 ? 0.0 : 0.25,
        new Details(null, ours ? 12.1 : 4.0, ours ? 60.0 : 40.0),
        "");
  }

  private boolean holds(Cost cost, double bound, Limit.Probe probe) {
    Limit limit = new Limit(cost, "ours", "peer", Races.CELL, 10, bound);
    return LimitReport.run(List.of(limit), probe, 3, new PrintWriter(text, true));
  }

  @ParameterizedTest
  @CsvSource({
    "ALLOCATION, 8.00, 7",
    "IDLE_SIZE, 200.00, 199",
    "MEMORY, 1.50, 1.4",
    "FAIRNESS, 0.10, 0.25",
    "SCALING, 10.00, 3",
    "COLLECTOR, 25.00, 24"
  })
  void aCostMayReachItsLimitButNotPassIt(Cost cost, String figure, double tooTight) {
    assertThat(holds(cost, Double.parseDouble(figure), LimitTest::probe)).isTrue();
    assertThat(text.toString()).containsPattern("ours +" + figure + " .* ok");
    assertThat(holds(cost, tooTight, LimitTest::probe)).isFalse();
    assertThat(text.toString()).contains("BROKEN", "0 of 1 limits hold.");
  }

  @Test
  void aWrongSubjectFails() {
    Limit.Probe wrong =
        (limit, subject, size, round) -> {
          throw new SubjectFailedException("it lost a key");
        };
    assertThat(holds(Cost.SCALING, 3, wrong)).isFalse();
    assertThat(text.toString()).contains("WRONG in scaling of ours: it lost a key");
  }

  @Test
  void aRoundWithNoCollectionDoesNotPassForACheapOne() {
    Sample idle = new Sample(1, 1, 0, null, null, "");
    assertThat(holds(Cost.COLLECTOR, 5, (limit, subject, size, round) -> idle)).isFalse();
    assertThat(text.toString()).contains("the collector never ran");
  }

  @Test
  void bytesThatCannotBeCountedDoNotPassForNone() {
    Sample blind = new Sample(1, 1, 0, null, new Details(null, null, null), "");
    assertThat(holds(Cost.ALLOCATION, 0, (limit, subject, size, round) -> blind)).isFalse();
    assertThat(text.toString()).contains("could not count");
  }
}
