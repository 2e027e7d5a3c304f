package dev.latchwork.bench;

import dev.latchwork.bench.measure.Meter;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Rounds;
import dev.latchwork.bench.report.Advice;
import dev.latchwork.bench.report.Ranking;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Data;
import dev.latchwork.bench.workload.Keys;
import dev.latchwork.bench.workload.Work;
import dev.latchwork.bench.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs one workload on several subjects and ranks them. */
@Command(
    name = "compare",
    sortOptions = false,
    description =
        "Ranks the lock strategies and their peers, or other containers, on one workload.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      description = "Thread counts, as in 1,2,8. Default: one for each processor.")
  List<Integer> threads = List.of();

  @Option(
      names = "--reads",
      split = ",",
      paramLabel = "PERCENT",
      description = "Shares of calls that read. Default: 90.")
  List<Integer> reads = List.of();

  @Option(
      names = "--work",
      split = ",",
      paramLabel = "none|some",
      description = "Work between calls; some is about 100 ns. Default: both.")
  List<Work> work = List.of();

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description =
          "Your keys, one to a line, replayed in order. At most " + KeyFile.LIMIT_MIB + " MiB.")
  @Nullable Path keys;

  @Option(names = "--quick", description = "Fewer rounds: about a minute.")
  boolean quick;

  @Option(
      names = "--subjects",
      split = ",",
      paramLabel = "NAME",
      description = "Subjects or families, from ./latchwork list. Ratios are to the first.")
  List<String> subjects = List.of();

  @Mixin MethodOptions method;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Lineup lineup = new Lineup(subjects.isEmpty() ? List.of(Workload.MAP.family()) : subjects);
    List<Cell> cells = cells(Workload.usualFor(lineup.all().get(0).kind()));
    lineup.check(cells);
    Duration budget = Duration.ofSeconds(quick ? 60 : 100).dividedBy(cells.size());
    Rounds rounds = method.rounds(quick ? new Rounds(2, 3, budget) : new Rounds(3, 7, budget));
    Meter meter = method.meter(data(out));

    Progress progress = new Progress(spec.commandLine(), cells.size(), method.verbose);
    List<Race> races = new ArrayList<>();
    for (Cell cell : cells) {
      Race race = rounds.run(cell, lineup.in(cell), meter, progress);
      races.add(race);
      progress.cellFinished();
      out.println();
      out.println(Ranking.of(race));
    }
    out.println(Advice.of(races, lineup.all()));
    return races.stream().allMatch(race -> race.finishers().equals(race.series())) ? 0 : 1;
  }

  private List<Cell> cells(Workload workload) {
    threads.forEach(count -> UsageException.checkRange("--threads", count, 1, 1024));
    reads.forEach(share -> UsageException.checkRange("--reads", share, 0, 100));
    Set<Cell> cells = new LinkedHashSet<>();
    for (int count :
        threads.isEmpty()
            ? List.of(Math.max(2, Runtime.getRuntime().availableProcessors()))
            : threads) {
      for (int share : reads.isEmpty() ? List.of(90) : reads) {
        for (Work between : work.isEmpty() ? List.of(Work.values()) : work) {
          cells.add(
              new Cell(
                  workload, count, 0, workload.hasReadShare() ? share : Cell.FIXED_MIX, between));
        }
      }
    }
    return List.copyOf(cells);
  }

  private Data data(PrintWriter out) throws IOException {
    if (keys == null) {
      return Data.standard(method.seed);
    }
    KeyFile file = KeyFile.read(keys);
    Keys replayed = Keys.replaying(file.keys());
    Path stored = Files.createTempFile("latchwork", ".keys");
    stored.toFile().deleteOnExit();
    replayed.store(stored);
    out.printf(
        Locale.ROOT,
        "Replaying %,d keys (%,d different) from %s, read as %s.%n",
        file.keys().size(),
        replayed.count(),
        keys,
        file.encoding());
    return new Data(method.seed, replayed.count(), replayed.count() / 2, stored.toString());
  }
}
