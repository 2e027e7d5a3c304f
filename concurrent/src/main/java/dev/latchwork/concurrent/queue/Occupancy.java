package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.internal.spin.PaddedCounters;

/**
 * How full a {@link ClosableQueue} is. Each end keeps a count of its own. {@link #countRemoval}
 * needs the consumers' lock, and the other methods need the producers'.
 */
final class Occupancy extends PaddedCounters {
  /** The last reading of the consumers' count. Most offers need no newer one. */
  private long removalsSeen;

  boolean isBelow(int capacity) {
    if (in() - removalsSeen >= capacity) {
      removalsSeen = out();
    }
    return in() - removalsSeen < capacity;
  }

  int size() {
    return (int) (in() - out());
  }

  void countAddition() {
    setInRelease(in() + 1);
  }

  void countRemoval() {
    // Volatile: it must be visible before this thread asks whether a producer waits.
    setOut(out() + 1);
  }
}
