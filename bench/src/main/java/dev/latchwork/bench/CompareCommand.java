package dev.latchwork.bench;

import dev.latchwork.bench.measure.JmhMeasurer;
import dev.latchwork.bench.measure.Measurer;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Rounds;
import dev.latchwork.bench.measure.Setup;
import dev.latchwork.bench.report.Advice;
import dev.latchwork.bench.report.Machine;
import dev.latchwork.bench.report.OutputFolder;
import dev.latchwork.bench.report.Ranking;
import dev.latchwork.bench.report.Results;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.subject.UserClasses;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
    abbreviateSynopsis = true,
    description =
        "Ranks the lock strategies and their peers, or other containers, on one workload.",
    footer = {
      "%nExamples:",
      "  ./latchwork compare --quick --keys words.txt",
      "  ./latchwork compare --size 1024 --range 2048 --updates 10,50 --details"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin CellOptions cellOptions;

  @Mixin DataOptions dataOptions;

  @Option(names = "--quick", description = "Fewer rounds: about a minute.")
  boolean quick;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description = "From ./latchwork list. Default: the one that suits the first subject.")
  @Nullable Workload workload;

  @Option(
      names = "--subjects",
      split = ",",
      paramLabel = "NAME",
      description = "Subjects or families, from ./latchwork list. Ratios are to the first.")
  List<String> subjects = new ArrayList<>();

  @Option(
      names = "--details",
      description = "Also measure latency, allocation and bytes per element.")
  boolean details;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write results.json, results.csv and report.html there. Implies --details.")
  @Nullable Path outPath;

  @Option(
      names = "--class",
      split = ",",
      paramLabel = "NAME",
      description = "Your Lock, ReadWriteLock, Supplier<LockStrategy>, Map, Queue or List class.")
  List<String> classNames = new ArrayList<>();

  @Option(
      names = "--jar",
      paramLabel = "FILE",
      description = "A jar or class folder for --class. Repeatable.")
  List<String> jars = new ArrayList<>();

  @Mixin MethodOptions method;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (classNames.isEmpty() && !jars.isEmpty()) {
      throw new UsageException("--jar needs --class, to say which class to measure");
    }
    UserClasses classes = new UserClasses(List.copyOf(jars), List.copyOf(classNames));
    List<Subject> own = UsageException.ifRefused(classes::subjects);
    Workload chosen = chooseWorkload(subjects.isEmpty() ? own : new Lineup(subjects, own).all());
    Lineup lineup = new Lineup(subjects.isEmpty() ? List.of(chosen.family()) : subjects, own);
    List<Cell> cells = cellOptions.cells(chosen);
    lineup.check(cells);
    Duration budget = Duration.ofSeconds(quick ? 60 : 100).dividedBy(cells.size());
    Rounds rounds = method.rounds(quick ? new Rounds(2, 3, budget) : new Rounds(3, 7, budget));
    Setup setup = method.setup(dataOptions.data(chosen, method.seed, out), classes);
    return run(cells, lineup, rounds, setup);
  }

  private int run(List<Cell> cells, Lineup lineup, Rounds rounds, Setup setup) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Optional<OutputFolder> folder =
        UsageException.ifRefused(() -> Optional.ofNullable(outPath).map(OutputFolder::new));
    Measurer measurer = new JmhMeasurer(setup, details || folder.isPresent());
    Progress progress = new Progress(spec.commandLine(), cells.size(), method.verbose);
    List<String> command = spec.root().commandLine().getParseResult().originalArgs();
    Results results =
        new Results(
            Instant.now().truncatedTo(ChronoUnit.SECONDS),
            command,
            Machine.current(),
            setup,
            Objects.toString(dataOptions.keys, null),
            List.of(),
            null);
    for (Cell cell : cells) {
      Race race = rounds.run(cell, lineup.in(cell), measurer, progress);
      progress.cellFinished();
      out.println();
      out.println(Ranking.of(race));
      results = results.with(race);
      if (results.races().size() == cells.size()) {
        results = results.completed(Advice.of(results.races(), lineup.all()));
      }
      if (folder.isPresent()) {
        folder.get().save(results);
      }
    }
    folder.ifPresent(written -> out.println(written.describe()));
    out.println(results.advice());
    return results.races().stream().allMatch(race -> race.finishers().equals(race.series()))
        ? 0
        : 1;
  }

  private Workload chooseWorkload(List<Subject> named) {
    Workload usual = named.isEmpty() ? Workload.MAP : Workload.usualFor(named.get(0).kind());
    if (workload == null
        && !cellOptions.shapes.isEmpty()
        && (named.isEmpty() || usual == Workload.PAIRS)) {
      return Workload.HANDOFF;
    }
    if (workload == null && !cellOptions.threads.isEmpty() && usual == Workload.HANDOFF) {
      return Workload.PAIRS;
    }
    Workload chosen = workload != null ? workload : usual;
    return chosen == Workload.MAP && dataOptions.keys != null ? Workload.STRINGS : chosen;
  }
}
