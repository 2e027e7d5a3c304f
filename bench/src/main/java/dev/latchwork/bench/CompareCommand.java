package dev.latchwork.bench;

import dev.latchwork.bench.measure.JmhMeter;
import dev.latchwork.bench.measure.Meter;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Rounds;
import dev.latchwork.bench.measure.Setup;
import dev.latchwork.bench.report.Advice;
import dev.latchwork.bench.report.Ranking;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.subject.UserClasses;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
        "Ranks the lock strategies and their peers, or other containers, on one workload.")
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

  @Mixin MethodOptions method;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    UserClasses classes = UserClasses.NONE;
    List<Subject> own = List.of();
    Workload chosen = chooseWorkload(subjects.isEmpty() ? own : new Lineup(subjects, own).all());
    Lineup lineup = new Lineup(subjects.isEmpty() ? List.of(chosen.family()) : subjects, own);
    List<Cell> cells = cellOptions.cells(chosen);
    lineup.check(cells);
    Duration budget = Duration.ofSeconds(quick ? 60 : 100).dividedBy(cells.size());
    Rounds rounds = method.rounds(quick ? new Rounds(2, 3, budget) : new Rounds(3, 7, budget));
    Setup setup = method.setup(dataOptions.data(chosen, method.seed, out), classes);
    Meter meter = new JmhMeter(setup, details);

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
