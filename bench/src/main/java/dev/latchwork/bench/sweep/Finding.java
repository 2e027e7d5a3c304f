package dev.latchwork.bench.sweep;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/** The timings of one call on one pair of twins, from the smallest size up. */
public record Finding(List<Timing> timings) {
  /** Groups timings by their call, with the worst ratio first. */
  public static List<Finding> worstFirst(List<Timing> timings) {
    return timings.stream()
        .collect(
            groupingBy(
                each -> List.of(each.container(), each.call()), LinkedHashMap::new, toList()))
        .values()
        .stream()
        .map(Finding::new)
        .sorted(comparingDouble(finding -> finding.worst().ratio()))
        .toList();
  }

  /** Returns the timing with the lowest ratio. */
  public Timing worst() {
    return Collections.min(timings, comparingDouble(Timing::ratio));
  }

  /** Returns the timing at a size, unless the call was too slow to be tried there. */
  public Optional<Timing> at(int size) {
    return timings.stream().filter(timing -> timing.size() == size).findAny();
  }

  /**
   * Returns whether our cost grows faster than the twin's. Between the two largest sizes, the ratio
   * must fall by the square root of their quotient, which caches and logarithms seldom do.
   */
  public boolean growsFaster() {
    if (timings.size() < 2) {
      return false;
    }
    Timing small = timings.get(timings.size() - 2);
    Timing large = timings.get(timings.size() - 1);
    double step = (double) large.size() / small.size();
    return step >= 10 && small.ratio() / large.ratio() > Math.sqrt(step);
  }

  /** Returns whether it is below the floor at some size, or grows faster than its twin. */
  public boolean fallsShort() {
    return worst().ratio() < Timing.FLOOR || growsFaster();
  }
}
