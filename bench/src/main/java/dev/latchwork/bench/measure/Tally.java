package dev.latchwork.bench.measure;

import java.util.Collection;
import java.util.function.LongSupplier;
import org.openjdk.jmh.infra.Control;

/**
 * Counts the batches that one thread begins during a round.
 *
 * <p>JMH's own score adds up each thread's rate over the time that this thread saw. One that was
 * blocked until the round's last millisecond then adds a whole core's rate, which flatters a lock
 * that starves threads. Here all threads share one stretch of time: from when the first begins
 * until the first stops.
 */
class Tally {
  private final LongSupplier nanos;
  private long batches;
  private long began;
  private long ended;
  private boolean stopped;

  Tally(LongSupplier nanos) {
    this.nanos = nanos;
  }

  final void reset() {
    batches = 0;
    stopped = false;
  }

  final void beforeBatch(Control control) {
    if (control.stopMeasurement) {
      stop();
    } else if (control.startMeasurement && batches++ == 0) {
      began = nanos.getAsLong();
    }
  }

  final void stop() {
    if (!stopped) {
      stopped = true;
      ended = nanos.getAsLong();
    }
  }

  /** Returns the rate of all threads together, once each has stopped. */
  static double batchesPerSecond(Collection<Tally> all) {
    long first =
        all.stream().filter(t -> t.batches > 0).mapToLong(t -> t.began).min().orElseThrow();
    long last = all.stream().mapToLong(t -> t.ended).min().orElseThrow();
    return 1e9 * (double) all.stream().mapToLong(t -> t.batches).sum() / (double) (last - first);
  }

  /** Returns the slowest thread's batches as a fraction of an even share. */
  static double fairness(Collection<Tally> all) {
    var batches = all.stream().mapToLong(t -> t.batches).summaryStatistics();
    return (double) batches.getMin() / batches.getAverage();
  }
}
