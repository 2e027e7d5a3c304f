package dev.latchwork.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.TestExecutor;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.os.topology.Topology;
import org.openjdk.jcstress.vm.CompileMode;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * Runs jcstress tests in forked JVMs, which report back over a loopback socket.
 *
 * <p>This stands in for jcstress's own launcher, which forks several times for every test and
 * succeeds when it has skipped them all.
 */
final class Forks {
  private static final List<Jvm> SHORT_PASS = List.of(new Jvm(600, "-XX:+TieredCompilation"));

  /** C2 gets the most time, because it starts last and reorders most. */
  private static final List<Jvm> LONG_PASS =
      List.of(
          new Jvm(400, "-Xint"),
          new Jvm(600, "-XX:TieredStopAtLevel=1"),
          new Jvm(2_000, "-XX:-TieredCompilation -XX:+StressLCM -XX:+StressGCM -XX:+StressIGVN"));

  /** jcstress has a limit of its own, but does not apply it to a deadlock in its trial runs. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** One way to run a test, and how long a round of it lasts. */
  private record Jvm(int millis, String flags) {}

  private final int rounds = Pass.isLong() ? Pass.depth() : 1;
  private final Map<Jvm, Options> jvms = new LinkedHashMap<>();
  private final Options options;
  private final Scheduler scheduler;

  Forks() throws IOException {
    PrintStream console = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream())); // Probing prints pages.
    try {
      for (Jvm jvm : Pass.isLong() ? LONG_PASS : SHORT_PASS) {
        jvms.put(jvm, parse("-iters " + rounds + " -time " + jvm.millis()));
      }
      options = parse("-iters " + rounds);
      VMSupport.initFlags(options);
      scheduler = new Scheduler(Topology.get(), options.getCPUCount());
    } finally {
      System.setOut(console);
    }
  }

  private static Options parse(String effort) throws IOException {
    Options parsed = new Options((effort + " -strideCount 4 -pth false").split(" ", -1));
    assertThat(parsed.parse()).as("jcstress accepts its options").isTrue();
    return parsed;
  }

  /** Returns one result for each JVM configuration of this pass. */
  List<TestResult> run(TestInfo test, String variant) {
    int processors = options.getCPUCount();
    assertThat(test.threads())
        .as("actors in %s, each of which needs a processor", test.name())
        .isLessThanOrEqualTo(processors);
    SchedulingClass placement =
        scheduler.scheduleClasses(test.threads(), processors, AffinityMode.NONE).get(0);

    List<TestConfig> forks = new ArrayList<>();
    Duration limit = PATIENCE;
    for (Jvm jvm : jvms.keySet()) {
      limit = limit.plusMillis((long) rounds * jvm.millis());
      List<String> flags = new ArrayList<>(List.of(jvm.flags().split(" ", -1)));
      flags.add("-XX:+UseSerialGC");
      flags.add("-D" + Variants.PROPERTY + "=" + variant);
      forks.add(new TestConfig(jvms.get(jvm), test, 0, flags, CompileMode.UNIFIED, placement));
    }

    List<TestResult> results = new CopyOnWriteArrayList<>();
    try {
      assertTimeoutPreemptively(
          limit,
          () -> new TestExecutor(options.verbosity(), results::add, scheduler).runAll(forks));
    } finally {
      ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    }
    assertThat(results).as("results of %s", test.name()).hasSameSizeAs(forks);
    return results;
  }
}
