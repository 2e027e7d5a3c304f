package dev.latchwork.bench.measure;

import dev.latchwork.bench.workload.Cell;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Every subject's rounds in one cell, in the order in which the subjects were named. */
public record Race(Cell cell, List<Series> series) {
  /** Returns the subjects that did not fail. */
  public List<Series> finishers() {
    return series.stream().filter(each -> each.failure() == null).toList();
  }

  /** Returns the subject's rounds, if it ran and did not fail. */
  public Optional<Series> finisher(String subject) {
    return finishers().stream().filter(each -> each.subject().equals(subject)).findAny();
  }

  /** Returns what the ratios refer to: the first subject that did not fail. There must be one. */
  public Series baseline() {
    return finishers().get(0);
  }

  /** Returns the subjects that did not fail, by falling ratio to the baseline. */
  public List<Series> ranking() {
    return finishers().stream()
        .sorted(Comparator.comparingDouble(each -> -each.ratioTo(baseline()).median()))
        .toList();
  }
}
