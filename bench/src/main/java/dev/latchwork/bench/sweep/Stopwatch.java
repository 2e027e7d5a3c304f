package dev.latchwork.bench.sweep;

import org.jspecify.annotations.Nullable;

/** Times a call in short rounds and keeps the best, since noise and compilation only add time. */
final class Stopwatch {
  private static final long ROUND_NANOS = 1_500_000;

  /** No third round is begun once a call has had this long. The first may have met a long pause. */
  private static final long MOST_NANOS = 150_000_000;

  private final Entry.Ready call;
  private double best = Double.POSITIVE_INFINITY;
  private long spent;
  private int rounds;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the call.
  private @Nullable Object result;

  Stopwatch(Entry.Ready call) {
    this.call = call;
  }

  void runRound() {
    if (++rounds > 2 && spent > MOST_NANOS) {
      return;
    }
    long start = System.nanoTime();
    long calls = 0;
    long elapsed = 0;
    while (elapsed < ROUND_NANOS) {
      long batch = calls / 2 + 1;
      for (long i = 0; i < batch; i++) {
        result = call.run();
      }
      calls += batch;
      elapsed = System.nanoTime() - start;
    }
    spent += elapsed;
    best = Math.min(best, (double) elapsed / calls);
  }

  /** Returns the nanoseconds for one call. */
  double best() {
    return best;
  }

  void verify() {
    if (!call.fixture().isIntact()) {
      throw new IllegalStateException("its elements have changed");
    }
  }
}
