package dev.latchwork.bench.measure;

import static java.util.Objects.requireNonNull;

import dev.latchwork.bench.workload.Trial;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * Checks the container after the measurement. It is a JMH profiler, and the last to stop, so that
 * the others do not charge the check to the subject as they would a tear-down method.
 */
public final class Inspector implements InternalProfiler {
  static final String COMPILER_MILLIS = "latchwork.compiler";

  private static volatile @Nullable Trial watched;

  private long compilerMillisBefore;

  static void watch(Trial trial) {
    watched = trial;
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
    if (iteration.getType() != IterationType.MEASUREMENT) {
      return List.of();
    }
    long compiling = WarmUp.compilerMillis() - compilerMillisBefore;
    requireNonNull(watched).verify();
    return List.of(
        new ScalarResult(COMPILER_MILLIS, (double) compiling, "ms", AggregationPolicy.AVG));
  }
}
