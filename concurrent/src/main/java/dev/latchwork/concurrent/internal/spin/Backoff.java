package dev.latchwork.concurrent.internal.spin;

/** Exponential back-off: a loser of a race stays off the contended cache line for a while. */
public final class Backoff {
  /** The round from which pauses stop growing. */
  private static final int LONGEST_ROUND = 7;

  private Backoff() {}

  /**
   * Spins {@code 2^round} times, up to a bound of a few microseconds, and returns the next round.
   * Start from zero, or higher for a longer first pause.
   */
  public static int pause(int round) {
    for (int spins = 1 << Math.min(round, LONGEST_ROUND); spins > 0; spins--) {
      Thread.onSpinWait();
    }
    return round == Integer.MAX_VALUE ? round : round + 1;
  }
}
