package dev.latchwork.bench.measure;

import dev.latchwork.bench.subject.Catalogue;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Burst;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Data;
import dev.latchwork.bench.workload.Trial;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** Brings a new JVM to the state in which it is worth measuring. */
final class WarmUp {
  /**
   * Makes a thread wait for the compilation of a workload's method, so that none is under way when
   * a burst has ended. Containers compile in the background as usual: waiting there could hold a
   * lock.
   */
  static final String JVM_OPTION =
      "-XX:CompileCommand=BackgroundCompilation,dev.latchwork.bench.workload.*::*,false";

  private static final Duration BURST = Duration.ofMillis(20);
  private static final int QUIET_BURSTS = 3;

  /** Paths that one call in a hundred takes need this long to become hot. */
  private static final Duration LEAST = Duration.ofMillis(250);

  private static final Duration LIMIT = Duration.ofSeconds(2);
  private static final CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();

  private WarmUp() {}

  /** The code to be warmed up. */
  interface Exercise {
    void runFor(Duration time) throws InterruptedException;
  }

  /**
   * Runs the exercise in bursts until several in a row give the JIT compiler nothing to do. A fixed
   * time would not serve: with more threads than cores, the compiler is starved for most of it.
   */
  static void settle(Exercise exercise) throws InterruptedException {
    long start = System.nanoTime();
    int quiet = 0;
    while (System.nanoTime() - start < (quiet < QUIET_BURSTS ? LIMIT : LEAST).toNanos()) {
      long before = compilerMillis();
      exercise.runFor(BURST);
      quiet = compilerMillis() - before <= 2 ? quiet + 1 : 0;
      if (quiet == QUIET_BURSTS && isStillCompiling()) {
        quiet = 0;
      }
    }
  }

  /**
   * A compilation is counted only when it ends, so a long one looks like none. It shows as
   * processor time used while no worker runs. That clock ticks every 10 ms, hence the length of the
   * pause.
   */
  private static boolean isStillCompiling() throws InterruptedException {
    long before = processorMillis();
    Thread.sleep(30);
    return processorMillis() - before >= 20;
  }

  private static long processorMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis();
  }

  static long compilerMillis() {
    return COMPILER == null ? 0 : COMPILER.getTotalCompilationTime();
  }

  /** Runs every subject that the cell admits, briefly and in turn, on a little data. */
  static void runOthers(Cell cell, long seed) throws InterruptedException {
    Data little = new Data(seed, 512, 256, null);
    for (int pass = 0; pass < 2; pass++) {
      for (Subject other : Catalogue.all()) {
        if (cell.refusal(other).isEmpty()) {
          Trial trial = cell.workload().prepare(other, cell, little);
          Burst.run(trial, Duration.ofMillis(2));
          trial.close();
        }
      }
    }
  }
}
