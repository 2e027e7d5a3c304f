package dev.latchwork.bench.measure;

import java.util.Locale;
import java.util.stream.DoubleStream;

/** The median and the extremes of a figure over the rounds. */
public record Spread(double median, double low, double high) {
  /** Summarizes at least one value. */
  public static Spread of(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    int last = sorted.length - 1;
    return new Spread((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
  }

  /** Returns the extremes of a ratio, as in {@code 1.21-1.48}. */
  public String range() {
    return String.format(Locale.ROOT, "%.2f-%.2f", low, high);
  }
}
