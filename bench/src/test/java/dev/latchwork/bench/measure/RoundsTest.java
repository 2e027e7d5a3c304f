package dev.latchwork.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Cell;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundsTest implements Rounds.Listener {
  private final List<String> order = new ArrayList<>();

  @Override
  public void starting(Cell cell, int round, Subject subject) {
    order.add(subject.name());
  }

  @Override
  public void measured(Cell cell, Subject subject, Sample sample) {}

  private Race run(Rounds rounds) {
    List<Subject> subjects =
        Stream.of("base", "a", "b")
            .map(name -> new Subject(name, Subject.Kind.MAP, Subject.Role.SHARED, HashMap::new))
            .toList();
    Measurer measurer =
        (subject, cell, round) -> {
          if (subject.name().equals("b") && round == 2) {
            throw new SubjectFailedException("it lost a record");
          }
          return new Sample(round, 1, 0, null, null, "");
        };
    return rounds.run(Races.CELL, subjects, measurer, this);
  }

  @Test
  void subjectsTakeTurnsAroundTheBaselineUntilTheyFail() {
    Race race = run(Rounds.exactly(3));
    assertThat(order).containsExactly("a", "base", "b", "b", "base", "a", "a", "base");
    assertThat(race.ranking()).extracting(Series::subject).containsExactly("base", "a");
    assertThat(race.series().get(2)).isEqualTo(Races.wrong("b"));
  }

  @Test
  void theBudgetDecidesBetweenTheLeastAndTheMostRounds() {
    assertThat(run(new Rounds(3, 7, Duration.ZERO)).baseline().samples()).hasSize(3);
    assertThat(run(new Rounds(3, 7, Duration.ofDays(1))).baseline().samples()).hasSize(7);
  }

  @Test
  void ratiosArePairedByRound() {
    assertThat(Races.series("a", 2, 30, 12, 5).ratioTo(Races.series("b", 1, 10, 12, 1)))
        .isEqualTo(new Spread(2.5, 1, 5));
  }
}
