package dev.latchwork.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Data;
import dev.latchwork.bench.workload.Worker;
import dev.latchwork.bench.workload.WrongResultException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Measures each round in a JVM of its own, under JMH.
 *
 * @param mixed whether each JVM runs other subjects first
 * @param profilers JMH profilers, each as its {@code -prof} option takes it
 */
public record JmhMeter(
    Data data, Duration roundTime, boolean mixed, List<String> profilers, List<String> jvmOptions)
    implements Meter {

  @Override
  public Sample measure(Subject subject, Cell cell) throws SubjectFailedException {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    var format =
        OutputFormatFactory.createFormatInstance(
            new PrintStream(log, true, UTF_8), VerboseMode.NORMAL);
    try {
      return sample(new Runner(options(subject, cell).build(), format).runSingle());
    } catch (RunnerException e) {
      throw explain(e, log.toString(UTF_8));
    }
  }

  private ChainedOptionsBuilder options(Subject subject, Cell cell) {
    // The heap is touched beforehand, or a short round would charge page faults to what allocates.
    List<String> jvm =
        new ArrayList<>(
            List.of("-Xms128m", "-Xmn64m", "-XX:+AlwaysPreTouch", "-XX:MaxHeapFreeRatio=100"));
    jvm.add("-XX:CompileCommand=quiet");
    jvm.add(WarmUp.JVM_OPTION);
    jvm.add(new Job(subject.name(), cell, data, mixed).asJvmOption());
    jvm.addAll(jvmOptions);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(TrialBenchmark.class.getName())
            .param("job", (subject.name() + "-" + cell.label()).replaceAll("\\W+", "-"))
            .forks(1)
            .threads(cell.threads())
            .operationsPerInvocation(Worker.BATCH)
            .warmupIterations(1)
            .warmupTime(TimeValue.milliseconds(20))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(roundTime.toMillis()))
            .shouldFailOnError(true)
            .jvmArgs(jvm.toArray(String[]::new))
            .addProfiler(Inspector.class);
    for (String profiler : profilers) {
      String[] parts = profiler.split(":", 2);
      options.addProfiler(parts[0], parts.length == 2 ? parts[1] : "");
    }
    return options;
  }

  private static Sample sample(RunResult run) {
    IterationResult iteration = run.getAggregatedResult().getIterationResults().iterator().next();
    var threads =
        iteration.getRawPrimaryResults().stream()
            .mapToDouble(thread -> thread.getScore())
            .summaryStatistics();
    double compilerMillis = 0;
    StringBuilder profile = new StringBuilder();
    for (String label : run.getSecondaryResults().keySet()) {
      Result<?> result = requireNonNull(run.getSecondaryResults().get(label));
      if (label.equals(Inspector.COMPILER_MILLIS)) {
        compilerMillis = result.getScore();
      } else if (Double.isNaN(result.getScore())) {
        profile.append(result.extendedInfo());
      } else {
        profile.append(label).append(": ").append(result).append('\n');
      }
    }
    return new Sample(
        threads.getSum(),
        threads.getMin() / threads.getAverage(),
        compilerMillis,
        profile.toString());
  }

  /** Returns the subject's failure, or throws if the trouble is not the subject's. */
  private static SubjectFailedException explain(RunnerException failure, String log) {
    Throwable cause = failure;
    while (cause.getCause() != null || cause.getSuppressed().length > 0) {
      cause = cause.getCause() != null ? cause.getCause() : cause.getSuppressed()[0];
    }
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof WrongResultException) {
      return new SubjectFailedException(message);
    }
    if (message.contains("JMH lock")) {
      throw new IllegalStateException("another JMH benchmark is running; wait for it to end");
    }
    if (failure.getCause() == null || cause instanceof org.openjdk.jmh.profile.ProfilerException) {
      throw new IllegalStateException("JMH could not run: " + message, failure);
    }
    if (message.contains("Forked VM failed")) {
      String output =
          log.substring(log.lastIndexOf("<stdout last") + 1)
              .lines()
              .skip(1)
              .takeWhile(line -> !line.startsWith("#"))
              .filter(line -> !line.isBlank() && !line.startsWith("<"))
              .limit(3)
              .collect(joining(" "));
      return new SubjectFailedException("its JVM stopped. " + output);
    }
    return new SubjectFailedException("it threw " + cause);
  }
}
