package dev.latchwork.bench.workload;

import java.util.Locale;

/** The private arithmetic that a thread does between two calls. */
public enum Work {
  /** The calls follow each other at once. */
  NONE(0),
  /** About 100 ns. */
  SOME(50);

  /** The argument of JMH's {@code consumeCPU}. It is fixed, so that every JVM does the same. */
  final int tokens;

  Work(int tokens) {
    this.tokens = tokens;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
