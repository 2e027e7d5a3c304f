package dev.latchwork.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.latchwork.bench.workload.Burst;
import dev.latchwork.bench.workload.Filled;
import dev.latchwork.bench.workload.Trial;
import dev.latchwork.bench.workload.Workload;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jol.info.GraphStats;

/**
 * Checks the container after the measurement, and takes its details. It is a JMH profiler, and the
 * last to stop, so that the others do not charge this to the subject as they would a tear-down.
 */
public final class Inspector implements InternalProfiler {
  static final String PREFIX = "latchwork.";
  static final String BATCHES_PER_SECOND = PREFIX + "batches";
  static final String FAIRNESS = PREFIX + "fairness";
  static final String COMPILER_MILLIS = PREFIX + "compiler";
  static final String COLLECTOR_SHARE = PREFIX + "collector";
  static final String P50 = PREFIX + "p50";
  static final String P99 = PREFIX + "p99";
  static final String P999 = PREFIX + "p999";
  static final String BYTES_PER_ELEMENT = PREFIX + "bytes";

  private record Watched(Trial trial, Job job) {}

  private static final List<Tally> tallies = new CopyOnWriteArrayList<>();
  private static volatile @Nullable Watched watched;
  private static volatile @Nullable CollectorClock start;

  private long compilerMillisBefore;

  static void watch(Trial trial, Job job) {
    watched = new Watched(trial, job);
  }

  static void count(Tally thread) {
    tallies.add(thread);
  }

  /** Called when the trial is ready, so that a collection that it asked for is not counted. */
  static void startClock() {
    start = CollectorClock.now();
  }

  @Override
  public String getDescription() {
    return "Checks the container's contents";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    compilerMillisBefore = WarmUp.compilerMillis();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    // An iteration without results has thrown, and a check would hide the reason.
    if (iteration.getType() != IterationType.MEASUREMENT
        || result.getRawPrimaryResults().isEmpty()) {
      return List.of();
    }
    List<ScalarResult> figures = new ArrayList<>();
    CollectorClock.now()
        .shareSince(requireNonNull(start))
        .ifPresent(share -> figures.add(figure(COLLECTOR_SHARE, share)));
    figures.add(figure(COMPILER_MILLIS, (double) (WarmUp.compilerMillis() - compilerMillisBefore)));
    figures.add(figure(BATCHES_PER_SECOND, Tally.batchesPerSecond(tallies)));
    figures.add(figure(FAIRNESS, Tally.fairness(tallies)));
    Trial trial = requireNonNull(watched).trial();
    Job job = requireNonNull(watched).job();
    if (job.detailed() && job.cell().workload() != Workload.PUSH_POP) {
      Histogram latencies = latencies(trial, job.setup().roundTime());
      figures.add(figure(P50, (double) latencies.getValueAtPercentile(50)));
      figures.add(figure(P99, (double) latencies.getValueAtPercentile(99)));
      figures.add(figure(P999, (double) latencies.getValueAtPercentile(99.9)));
    }
    trial.verify();
    if (job.detailed()) {
      bytesPerElement(trial.fill())
          .ifPresent(bytes -> figures.add(figure(BYTES_PER_ELEMENT, bytes)));
    }
    return figures;
  }

  private static Histogram latencies(Trial trial, Duration time) {
    try {
      WarmUp.settle(burst -> Burst.time(trial, burst));
      return Burst.time(trial, time);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Optional<Double> bytesPerElement(Filled filled) {
    if (filled.count() == 0) {
      return Optional.empty();
    }
    long own;
    // JOL warns that it has no agent, which it does not need here, and JMH would pass that on.
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    try {
      own =
          GraphStats.parseInstance(filled.container(), filled.contents()).totalSize()
              - GraphStats.parseInstance(filled.contents()).totalSize();
    } catch (RuntimeException cannotReadFields) {
      return Optional.empty();
    } finally {
      System.setOut(out);
    }
    return Optional.of((double) own / filled.count());
  }

  private static ScalarResult figure(String label, double value) {
    return new ScalarResult(label, value, "", AggregationPolicy.AVG);
  }
}
