package dev.latchwork.bench.sweep;

import dev.latchwork.bench.measure.Spread;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times one call on one twin under JMH, in a JVM of its own. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields and calls the set-up first.
public class SweepBenchmark {
  static final List<String> HEAP = List.of("-Xms512m", "-Xmx2g", "-Xmn128m", "-XX:+AlwaysPreTouch");

  private static final int ROUNDS = 3;

  @Param("")
  String container;

  @Param("")
  String call;

  @Param("0")
  int size;

  @Param("0")
  long seed;

  @Param("true")
  boolean ours;

  private Entry.Ready ready;

  /** Fills the container. */
  @Setup
  public void prepare() {
    ready = Entry.named(container, call).prepare(ours, Words.of(size, seed));
  }

  /** Makes the call once. */
  @Benchmark
  public @Nullable Object run() {
    return ready.run();
  }

  /** Measures a screened cell again, in paired rounds, and keeps the median ratio. */
  public static Timing confirm(Timing cell, long seed) {
    double[] nanos = new double[ROUNDS];
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      nanos[round] = nanos(cell, seed, true);
      ratios[round] = nanos(cell, seed, false) / nanos[round];
    }
    double median = Spread.of(DoubleStream.of(nanos)).median();
    double ratio = Spread.of(DoubleStream.of(ratios)).median();
    return new Timing(cell.container(), cell.call(), cell.size(), median, median * ratio, true);
  }

  private static double nanos(Timing cell, long seed, boolean ours) {
    Options options =
        new OptionsBuilder()
            .include(SweepBenchmark.class.getName())
            .param("container", cell.container())
            .param("call", cell.call())
            .param("size", Integer.toString(cell.size()))
            .param("seed", Long.toString(seed))
            .param("ours", Boolean.toString(ours))
            .forks(1)
            .warmupIterations(2)
            .warmupTime(TimeValue.milliseconds(250))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(200))
            .jvmArgs(HEAP.toArray(String[]::new))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      return 1e9 / new Runner(options).runSingle().getPrimaryResult().getScore();
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH could not run: " + e.getMessage(), e);
    }
  }
}
