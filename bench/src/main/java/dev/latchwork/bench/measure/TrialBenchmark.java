package dev.latchwork.bench.measure;

import dev.latchwork.bench.workload.Burst;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Data;
import dev.latchwork.bench.workload.Trial;
import dev.latchwork.bench.workload.Worker;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;

/** The one JMH benchmark. It runs whichever {@link Job} its JVM was given. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
public class TrialBenchmark {
  /** The container that all threads share. */
  @State(Scope.Benchmark)
  public static class Shared {
    /** Names the job in the files that profilers write. */
    @Param("")
    public String job;

    Trial trial;

    /**
     * Shifts the container against the cache lines by a different amount in each round. A JVM lays
     * its objects out alike each time, and a lucky or unlucky layout would count in every round.
     */
    long[] spacer;

    /** Fills the container and warms the JVM up. */
    @Setup
    public void prepare() throws IOException, ClassNotFoundException, InterruptedException {
      Job received = Job.received();
      StuckJvmTimer.start(received.setup().timeout());
      Cell cell = received.cell();
      Data data = received.setup().data();
      if (received.setup().mixed()) {
        WarmUp.runOthers(cell, data.seed());
      }

      spacer = new long[3 * received.round() % 8];
      trial = cell.workload().prepare(received.findSubject(), cell, data);
      // A server's containers are old, and a collection in mid-round would move a young one.
      System.gc();
      WarmUp.settle(time -> Burst.run(trial, time));
      Inspector.watch(trial, received);
    }

    /** Readies the trial for a timed stretch. */
    @Setup(Level.Iteration)
    public void ready() {
      trial.ready();
      Inspector.startClock();
    }
  }

  /** One thread's worker. It is its own tally, so that JMH pads the count. */
  @State(Scope.Thread)
  public static class Seat extends Tally {
    Worker worker;

    /** Called by JMH. */
    public Seat() {
      super(System::nanoTime);
    }

    /** Takes the worker that belongs to this thread. */
    @Setup
    public void take(Shared shared, ThreadParams thread) {
      worker = shared.trial.worker(thread.getThreadIndex());
      Inspector.count(this);
    }

    /** Forgets the last timed stretch. */
    @Setup(Level.Iteration)
    public void begin() {
      reset();
    }

    /** Stops the clock of a thread that made no batch after the stretch, as the last does not. */
    @TearDown(Level.Iteration)
    public void end() {
      stop();
    }
  }

  /** Makes one batch of calls. */
  @Benchmark
  public void batch(Seat seat, Control control) {
    seat.beforeBatch(control);
    seat.worker.batch(control);
    Burst.shareCarrier();
  }
}
