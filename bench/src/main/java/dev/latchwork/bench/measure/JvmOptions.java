package dev.latchwork.bench.measure;

import dev.latchwork.bench.workload.Burst;
import dev.latchwork.bench.workload.Data;
import dev.latchwork.bench.workload.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The options of a measured JVM. */
final class JvmOptions {
  private static final long MIB = 1 << 20;

  private JvmOptions() {}

  static List<String> of(Job job) {
    Setup setup = job.setup();
    List<String> options = new ArrayList<>(heap(job));
    options.add("-XX:CompileCommand=quiet");
    options.add(WarmUp.JVM_OPTION);
    if (setup.virtualThreads()) {
      options.add(Burst.VIRTUAL_OPTION);
    }
    if (job.detailed()) {
      // JOL can then weigh lambdas and records, and starts no process to inspect this one.
      options.addAll(
          List.of(
              "-Djol.magicFieldOffset=true",
              "-Djol.skipDynamicAttach=true",
              "-Djol.skipHotspotSAAttach=true"));
    }
    options.add("-Dsun.misc.unsafe.memory.access=allow");
    options.add(job.asJvmOption());
    options.addAll(setup.jvmOptions());
    return options;
  }

  /**
   * Fixes the young generation, and has the pages touched before the measurement, or a short round
   * would charge their faults to the subjects that allocate. Touching is slow, so the heap is
   * small.
   */
  private static List<String> heap(Job job) {
    Workload workload = job.cell().workload();
    Data data = job.setup().data().resolvedFor(workload);
    if (workload == Workload.PUSH_POP) {
      // A whole cycle fits in the young generation, and the one before has touched its pages.
      long young = 32 + 64L * data.size() / MIB;
      return List.of("-Xms" + 2 * young + "m", "-Xmx" + 2 * young + "m", "-Xmn" + young + "m");
    }
    long keyFile = data.keys() == null ? 0 : Path.of(data.keys()).toFile().length();
    long old =
        (workload == Workload.CHURN ? 256 : 24)
            + (job.detailed() ? 32 : 0)
            + (3 * keyFile + (job.detailed() ? 300L : 160L) * data.range()) / MIB
            + job.cell().threads() / 4;
    // A collection's fixed cost shrinks with a larger young generation, and that of copying dead
    // nodes does not.
    long young = workload == Workload.CHURN ? 128 : 32;
    long total = old + young;
    return List.of(
        "-Xms" + total + "m", "-Xmx" + total + "m", "-Xmn" + young + "m", "-XX:+AlwaysPreTouch");
  }
}
