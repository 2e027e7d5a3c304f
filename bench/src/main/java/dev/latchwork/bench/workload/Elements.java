package dev.latchwork.bench.workload;

import java.util.stream.IntStream;

/** The elements that lists and queues are given, boxed beforehand so that no call allocates one. */
final class Elements {
  private static final int COUNT = 1024;

  static final Integer[] ALL = IntStream.range(0, COUNT).boxed().toArray(Integer[]::new);

  private Elements() {}

  /** Returns the element at a position in the endless repetition of them all. */
  static Integer at(long position) {
    return ALL[(int) position & (COUNT - 1)];
  }
}
