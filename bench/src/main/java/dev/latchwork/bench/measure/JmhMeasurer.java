package dev.latchwork.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Worker;
import dev.latchwork.bench.workload.Workload;
import dev.latchwork.bench.workload.WrongResultException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.openjdk.jmh.profile.ProfilerException;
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
 * @param detailed whether each subject's first round measures {@link Details} too
 */
public record JmhMeasurer(Setup setup, boolean detailed) implements Measurer {
  private static final String BYTES_PER_CALL = "gc.alloc.rate.norm";

  @Override
  public Sample measure(Subject subject, Cell cell, int round) throws SubjectFailedException {
    Job job = new Job(subject.name(), cell, setup, round, detailed && round == 1);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    var format =
        OutputFormatFactory.createFormatInstance(
            new PrintStream(log, true, UTF_8), VerboseMode.NORMAL);
    try {
      return sample(new Runner(options(job).build(), format).runSingle(), job);
    } catch (RunnerException e) {
      throw explain(e, log.toString(UTF_8));
    }
  }

  private ChainedOptionsBuilder options(Job job) {
    Cell cell = job.cell();
    boolean cycles = cell.workload() == Workload.PUSH_POP;
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(TrialBenchmark.class.getName())
            .param("job", (job.subject() + "-" + cell.label()).replaceAll("\\W+", "-"))
            .forks(1)
            .threads(cell.callers())
            .operationsPerInvocation(
                cycles ? 3 * setup.data().resolvedFor(cell.workload()).size() : Worker.BATCH)
            .warmupIterations(1)
            .warmupTime(TimeValue.milliseconds(20))
            .measurementIterations(1)
            // JMH finishes the batch that it has begun, so a long cycle runs just once.
            .measurementTime(TimeValue.milliseconds(cycles ? 20 : setup.roundTime().toMillis()))
            .timeout(TimeValue.seconds(2 * setup.timeout().toSeconds()))
            .shouldFailOnError(true)
            .jvmArgs(JvmOptions.of(job).toArray(String[]::new))
            .addProfiler(Inspector.class);
    for (String profiler : setup.profilers()) {
      String[] parts = profiler.split(":", 2);
      options.addProfiler(parts[0], parts.length == 2 ? parts[1] : "");
    }
    return job.detailed() && !userProfilesGc() ? options.addProfiler("gc") : options;
  }

  private boolean userProfilesGc() {
    return setup.profilers().stream().anyMatch(name -> name.equals("gc") || name.startsWith("gc:"));
  }

  private Sample sample(RunResult run, Job job) {
    Map<String, Double> figures = new HashMap<>();
    StringBuilder profile = new StringBuilder();
    for (String label : run.getSecondaryResults().keySet()) {
      Result<?> result = requireNonNull(run.getSecondaryResults().get(label));
      if (Double.isNaN(result.getScore())) {
        profile.append(result.extendedInfo());
        continue;
      }
      figures.put(label, result.getScore());
      if (!label.startsWith(Inspector.PREFIX) && (!label.startsWith("gc.") || userProfilesGc())) {
        profile.append(label).append(": ").append(result).append('\n');
      }
    }
    return new Sample(
        requireNonNull(figures.get(Inspector.BATCHES_PER_SECOND))
            * run.getParams().getOpsPerInvocation(),
        requireNonNull(figures.get(Inspector.FAIRNESS)),
        figures.getOrDefault(Inspector.COMPILER_MILLIS, 0.0),
        figures.get(Inspector.COLLECTOR_SHARE),
        job.detailed() ? details(figures) : null,
        profile.toString());
  }

  private Details details(Map<String, Double> figures) {
    Function<String, Long> nanos = label -> Math.round(requireNonNull(figures.get(label)));
    return new Details(
        figures.containsKey(Inspector.P50)
            ? new Details.Latency(
                nanos.apply(Inspector.P50), nanos.apply(Inspector.P99), nanos.apply(Inspector.P999))
            : null,
        figures.get(BYTES_PER_CALL),
        figures.get(Inspector.BYTES_PER_ELEMENT));
  }

  /** Returns the subject's failure, or throws if the trouble is not the subject's. */
  private SubjectFailedException explain(RunnerException failure, String log) {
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
    if (failure.getCause() == null
        || cause instanceof ProfilerException
        || cause instanceof ClassNotFoundException) {
      throw new IllegalStateException("JMH could not run: " + message, failure);
    }
    if (message.endsWith("exit code " + StuckJvmTimer.STATUS)) {
      return new SubjectFailedException(
          "it was still running after "
              + setup.timeout().toSeconds()
              + " s; if it is only slow, raise --timeout");
    }
    if (message.matches(".*exit code (129|130|143)")) {
      throw new IllegalStateException("interrupted");
    }
    if (!message.contains("Forked VM failed")) {
      return new SubjectFailedException("it threw " + cause);
    }
    String lastWords =
        log.substring(Math.max(0, log.lastIndexOf("<stdout last")))
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("<") && !line.startsWith("#"))
            .limit(2)
            .collect(joining(" "));
    if (!log.contains("# Warmup Iteration")) {
      throw new IllegalStateException("a JVM could not start: " + lastWords, failure);
    }
    return new SubjectFailedException("its JVM stopped. " + lastWords);
  }
}
