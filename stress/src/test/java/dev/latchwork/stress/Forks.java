package dev.latchwork.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
  private static final List<String> TIERED = List.of("-XX:+TieredCompilation");
  private static final List<List<String>> EVERY_COMPILER =
      List.of(
          List.of("-Xint"),
          List.of("-XX:TieredStopAtLevel=1"),
          TIERED,
          List.of("-XX:-TieredCompilation", "-XX:+StressLCM", "-XX:+StressGCM", "-XX:+StressIGVN"));

  /** jcstress has a limit of its own, but does not apply it to a deadlock in its trial runs. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Options options;
  private final Scheduler scheduler;

  Forks() throws IOException {
    String effort = Pass.isLong() ? "-iters 3 -time 1000" : "-iters 1 -time 600 -strideCount 4";
    options = new Options((effort + " -pth false").split(" ", -1));

    PrintStream console = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream())); // Probing prints pages.
    try {
      assertThat(options.parse()).as("jcstress accepts its options").isTrue();
      VMSupport.initFlags(options);
      scheduler = new Scheduler(Topology.get(), options.getCPUCount());
    } finally {
      System.setOut(console);
    }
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
    for (List<String> compiler : Pass.isLong() ? EVERY_COMPILER : List.of(TIERED)) {
      List<String> flags = new ArrayList<>(compiler);
      flags.add("-XX:+UseSerialGC");
      flags.add("-D" + Variants.PROPERTY + "=" + variant);
      forks.add(new TestConfig(options, test, 0, flags, CompileMode.UNIFIED, placement));
    }

    List<TestResult> results = new CopyOnWriteArrayList<>();
    try {
      assertTimeoutPreemptively(
          PATIENCE,
          () -> new TestExecutor(options.verbosity(), results::add, scheduler).runAll(forks));
    } finally {
      ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    }
    assertThat(results).as("results of %s", test.name()).hasSameSizeAs(forks);
    return results;
  }
}
