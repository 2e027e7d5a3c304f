package dev.latchwork.bench.floor;

import java.util.Locale;

/** The costs other than throughput on which a {@link Limit} can be set. */
public enum Cost {
  ALLOCATION("B/call added"),
  IDLE_SIZE("B added"),
  MEMORY("of the peer's"),
  FAIRNESS("of an even share"),
  SCALING("times as long"),
  COLLECTOR("% of the time");

  final String unit;

  Cost(String unit) {
    this.unit = unit;
  }

  static Cost named(String row) {
    return valueOf(row.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Returns whether it depends on timing, and so needs rounds. The others are counts of bytes. */
  public boolean isTimed() {
    return this == FAIRNESS || this == SCALING || this == COLLECTOR;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
