package dev.latchwork.concurrent.internal.observe;

import java.util.concurrent.atomic.LongAdder;

/** How many copies of a container were made for one cause, and how long they took. */
public final class CopyCounts {
  private final LongAdder copies = new LongAdder();
  private final LongAdder nanos = new LongAdder();

  CopyCounts() {}

  void record(long elapsed) {
    copies.increment();
    nanos.add(Math.max(0, elapsed));
  }

  /** Returns the number of copies. */
  public long count() {
    return copies.sum();
  }

  /** Returns the time that they took. */
  public long nanos() {
    return nanos.sum();
  }
}
