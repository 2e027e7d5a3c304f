package dev.latchwork.bench.measure;

import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Cell;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs subjects in turn, round after round.
 *
 * @param least the rounds that are run however long they take
 * @param most the rounds that are run if they fit in {@code budget}
 * @param budget the time for one cell
 */
public record Rounds(int least, int most, Duration budget) {
  /** Hears of each measurement. */
  public interface Listener {
    /** Called before a subject runs. Rounds count from 1. */
    void starting(Cell cell, int round, Subject subject);

    /** Called after a subject has run and passed its check. */
    void measured(Cell cell, Subject subject, Sample sample);
  }

  /** Returns a plan of just this many rounds. */
  public static Rounds exactly(int count) {
    return new Rounds(count, count, Duration.ZERO);
  }

  /** Runs one cell. The first subject is the one that the others will be paired with. */
  public Race run(Cell cell, List<Subject> subjects, Measurer measurer, Listener listener) {
    Map<String, List<Sample>> samples = new HashMap<>();
    Map<String, String> failures = new HashMap<>();
    // The first subject runs mid-round, as near in time to each of the others as it can be.
    List<Subject> order = new ArrayList<>(subjects.subList(1, subjects.size()));
    order.add(order.size() / 2, subjects.get(0));
    long start = System.nanoTime();
    for (int done = 0; hasRoomAfter(done, System.nanoTime() - start); done++) {
      for (Subject subject : order) {
        listener.starting(cell, done + 1, subject);
        try {
          Sample sample = measurer.measure(subject, cell, done + 1);
          samples.computeIfAbsent(subject.name(), unused -> new ArrayList<>()).add(sample);
          listener.measured(cell, subject, sample);
        } catch (SubjectFailedException e) {
          samples.remove(subject.name());
          failures.put(subject.name(), e.getMessage());
        }
      }
      order.removeIf(subject -> failures.containsKey(subject.name()));
      // A steady drift then favours each subject as often as it harms it.
      Collections.reverse(order);
    }
    return new Race(
        cell,
        subjects.stream()
            .map(Subject::name)
            .map(
                name -> new Series(name, samples.getOrDefault(name, List.of()), failures.get(name)))
            .toList());
  }

  private boolean hasRoomAfter(int done, long elapsedNanos) {
    return done < least || (done < most && elapsedNanos + elapsedNanos / done <= budget.toNanos());
  }
}
