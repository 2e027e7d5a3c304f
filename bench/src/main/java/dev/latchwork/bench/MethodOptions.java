package dev.latchwork.bench;

import dev.latchwork.bench.measure.Rounds;
import dev.latchwork.bench.measure.Setup;
import dev.latchwork.bench.subject.UserClasses;
import dev.latchwork.bench.workload.Data;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to measure, which {@code compare} and {@code floors} share. */
final class MethodOptions {
  @Option(names = "--rounds", paramLabel = "N", description = "Rounds for each cell.")
  @Nullable Integer rounds;

  @Option(
      names = "--round-ms",
      paramLabel = "MS",
      description = "Measured time in a round. Default: 300.")
  int roundMillis = 300;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the keys and each thread's choices. Default: 1.")
  long seed = 1;

  @Option(
      names = "--mixed",
      description = "Warm each JVM up with the other strategies and containers first.")
  boolean mixed;

  @Option(
      names = "--virtual",
      description = "Make the calls from virtual threads. Needs JDK 21 or later.")
  boolean virtualThreads;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "When to call a measured JVM stuck. Default: about 30, more for long rounds.")
  @Nullable Integer timeoutSeconds;

  @Option(
      names = "--profiler",
      paramLabel = "NAME",
      description = "A JMH profiler, such as gc, stack:lines=3 or jfr. Repeatable.")
  List<String> profilers = new ArrayList<>();

  @Option(
      names = "--jvm-option",
      paramLabel = "OPTION",
      description = "An option for the measured JVMs, as in --jvm-option=-XX:+UseZGC. Repeatable.")
  List<String> jvmOptions = new ArrayList<>();

  @Option(
      names = {"-v", "--verbose"},
      description = "Print each round's figures.")
  boolean verbose;

  /** Returns the rounds that were asked for, or else the given ones. */
  Rounds rounds(Rounds usual) {
    if (rounds == null) {
      return usual;
    }
    UsageException.checkRange("--rounds", rounds, 1, 1000);
    return Rounds.exactly(rounds);
  }

  Setup setup(Data data, UserClasses classes) {
    return setup(data, classes, roundMillis);
  }

  Setup setup(Data data, UserClasses classes, int millis) {
    UsageException.checkRange("--round-ms", roundMillis, 10, 600_000);
    if (timeoutSeconds != null) {
      UsageException.checkRange("--timeout", timeoutSeconds, 1, 86_400);
    }
    if (virtualThreads && Runtime.version().feature() < 21) {
      throw new UsageException(
          "--virtual needs JDK 21 or later, and this is "
              + Runtime.version().feature()
              + "; point JAVA_HOME at a newer JDK");
    }
    Duration round = Duration.ofMillis(millis);
    // Adding up the memory of a million strings can take over a minute.
    Duration usualTimeout =
        round.multipliedBy(3).plusSeconds(30 + Math.max(data.range(), 2L * data.size()) / 10_000);
    return new Setup(
        data,
        classes,
        round,
        timeoutSeconds == null ? usualTimeout : Duration.ofSeconds(timeoutSeconds),
        mixed,
        virtualThreads,
        List.copyOf(profilers),
        List.copyOf(jvmOptions));
  }
}
