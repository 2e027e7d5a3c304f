package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.internal.spin.Backoff;

/**
 * How long a call backs off after it has lost a compare-and-set. A single loss is mostly chance, so
 * only more evidence of competition earns a long pause.
 */
final class Contention {
  private static final int BRIEF_ROUND = 3;
  private static final int LONG_ROUND = 7;

  private Contention() {}

  /** Pauses for about as long as a few uncontended calls take. */
  static void pauseBriefly() {
    Backoff.pause(BRIEF_ROUND);
  }

  /** Pauses long enough for the winner to make many calls with the cache lines to itself. */
  static void standAside() {
    Backoff.pause(LONG_ROUND);
  }

  /** Stands aside unless this is a call's first loss. Returns true, for the next time. */
  static boolean afterLoss(boolean lostBefore) {
    if (lostBefore) {
      standAside();
    }
    return true;
  }
}
