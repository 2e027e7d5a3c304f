package dev.latchwork.bench;

import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Work;
import dev.latchwork.bench.workload.Workload;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options of {@code compare} that choose its cells. */
final class CellOptions {
  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      description = "Thread counts, as in 1,2,8. Default: one for each processor.")
  List<Integer> threads = new ArrayList<>();

  @Option(
      names = "--reads",
      split = ",",
      paramLabel = "PERCENT",
      description = "Shares of calls that read. Default: 90.")
  List<Integer> reads = new ArrayList<>();

  @Option(
      names = "--updates",
      split = ",",
      paramLabel = "PERCENT",
      description = "Shares of calls that write: --reads put the other way.")
  List<Integer> updates = new ArrayList<>();

  @Option(
      names = "--work",
      split = ",",
      paramLabel = "none|some",
      description = "Work between calls; some is about 100 ns. Default: both.")
  List<Work> work = new ArrayList<>();

  @Option(
      names = "--shapes",
      split = ",",
      paramLabel = "P:C",
      description = "Producers and consumers of a queue, as in 1:1,4:1. Default: 1:1.")
  List<String> shapes = new ArrayList<>();

  /** Returns every combination, after refusing any option that the workload would ignore. */
  List<Cell> cells(Workload workload) {
    boolean alone = workload.runsAlone();
    refuseIf(!workload.hasReadShare() && !reads.isEmpty(), "--reads", workload, "its mix is fixed");
    refuseIf(
        !workload.hasReadShare() && !updates.isEmpty(), "--updates", workload, "its mix is fixed");
    refuseIf(
        !workload.hasProducers() && !shapes.isEmpty(),
        "--shapes",
        workload,
        "use handoff or executor");
    refuseIf(workload.hasProducers() && !threads.isEmpty(), "--threads", workload, "use --shapes");
    refuseIf(
        alone && threads.stream().anyMatch(count -> count != 1),
        "--threads",
        workload,
        "it has one thread");
    refuseIf(
        alone && work.contains(Work.SOME), "--work", workload, "it does nothing between calls");
    if (alone) {
      return List.of(new Cell(workload, 1, 0, Cell.FIXED_MIX, Work.NONE));
    }
    Set<Cell> cells = new LinkedHashSet<>();
    for (Crew crew : workload.hasProducers() ? shapedCrews() : evenCrews()) {
      for (int share : workload.hasReadShare() ? readShares() : List.of(Cell.FIXED_MIX)) {
        for (Work between : work.isEmpty() ? List.of(Work.values()) : work) {
          cells.add(new Cell(workload, crew.threads(), crew.producers(), share, between));
        }
      }
    }
    return List.copyOf(cells);
  }

  static void refuseIf(boolean misplaced, String flag, Workload workload, String advice) {
    if (misplaced) {
      throw new UsageException(
          flag + " does not apply to the workload " + workload + "; " + advice);
    }
  }

  private record Crew(int threads, int producers) {}

  private List<Crew> evenCrews() {
    threads.forEach(count -> UsageException.checkRange("--threads", count, 1, MOST_THREADS));
    List<Integer> counts =
        threads.isEmpty()
            ? List.of(Math.max(2, Runtime.getRuntime().availableProcessors()))
            : threads;
    return counts.stream().map(count -> new Crew(count, 0)).toList();
  }

  private List<Crew> shapedCrews() {
    List<Crew> crews = new ArrayList<>();
    for (String shape : shapes.isEmpty() ? List.of("1:1") : shapes) {
      if (!shape.matches("[1-9]\\d{0,2}:[1-9]\\d{0,2}")) {
        throw new UsageException(
            "--shapes takes producers:consumers, each from 1 to 999, not '" + shape + "'");
      }
      String[] sides = shape.split(":", 2);
      int producers = Integer.parseInt(sides[0]);
      crews.add(new Crew(producers + Integer.parseInt(sides[1]), producers));
    }
    return crews;
  }

  private List<Integer> readShares() {
    reads.forEach(share -> UsageException.checkRange("--reads", share, 0, 100));
    updates.forEach(share -> UsageException.checkRange("--updates", share, 0, 100));
    List<Integer> shares =
        Stream.concat(reads.stream(), updates.stream().map(share -> 100 - share)).toList();
    return shares.isEmpty() ? List.of(90) : shares;
  }
}
