package dev.latchwork.bench.workload;

import org.HdrHistogram.Histogram;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.infra.Control;

/** One thread's part in a trial. A worker is used by one thread at a time. */
public abstract class Worker extends WorkerState.After {
  /** The calls in a batch: enough to hide the harness, few enough to end soon under a slow lock. */
  public static final int BATCH = 32;

  private final int tokens;

  Worker(Cell cell, long seed) {
    tokens = cell.work().tokens;
    random = seed;
  }

  /**
   * Makes one call that does its job, trying again if need be. It may give up once {@code control}
   * says that the measurement is over.
   */
  abstract void call(Control control);

  /** Makes a batch of calls, with the cell's work after each. */
  @CompilerControl(CompilerControl.Mode.DONT_INLINE) // So JMH runs the code that was warmed up.
  public void batch(Control control) {
    for (int i = 0; i < BATCH; i++) {
      call(control);
      work();
    }
  }

  /** Makes a batch of calls, and records the nanoseconds that each takes. */
  public final void timedBatch(Control control, Histogram latencies) {
    for (int i = 0; i < BATCH; i++) {
      long start = System.nanoTime();
      call(control);
      long nanos = System.nanoTime() - start;
      if (!control.stopMeasurement) {
        latencies.recordValue(nanos);
      }
      work();
    }
  }

  /** Returns whether another thread may be blocked until this worker makes its next call. */
  boolean isAwaited() {
    return false;
  }

  /** Checks what only this worker can, when all have stopped. */
  void verify(Trial trial) {}

  final void work() {
    if (tokens != 0) {
      Blackhole.consumeCPU(tokens);
    }
  }

  /** Called before a retry. The thread that the call waits for may need this core. */
  @SuppressWarnings("ThreadPriorityCheck")
  static void standAside() {
    Thread.yield();
  }

  /** Steps Knuth's 64-bit linear congruential generator. The low 16 bits are too regular to use. */
  final long nextRandom() {
    random = random * 6364136223846793005L + 1442695040888963407L;
    return random;
  }

  /** Returns this worker's next number from a sequence that it repeats for ever. */
  final int nextOf(int[] replay) {
    int next = replay[(int) position];
    position = position + 1 == replay.length ? 0 : position + 1;
    return next;
  }

  /** Maps the high half of a random number to {@code [0, bound)}. */
  static int pick(long random, int bound) {
    return (int) (((random >>> 32) * bound) >>> 32);
  }

  /** Returns a number below 65,536 from the bits that {@link #pick} leaves. */
  static int roll(long random) {
    return (int) random >>> 16;
  }

  /** Returns the bound that this percentage of {@link #roll}s fall below. */
  static int share(int percent) {
    return percent * 65_536 / 100;
  }

  /** Returns what an index adds to a checksum. It is not linear, so that errors do not cancel. */
  static long weight(int index) {
    long odd = 2L * index + 1;
    return odd * odd * odd;
  }
}
