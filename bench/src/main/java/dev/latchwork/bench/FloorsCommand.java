package dev.latchwork.bench;

import dev.latchwork.bench.floor.Floor;
import dev.latchwork.bench.floor.FloorReport;
import dev.latchwork.bench.floor.Goal;
import dev.latchwork.bench.floor.Limit;
import dev.latchwork.bench.floor.LimitReport;
import dev.latchwork.bench.measure.JmhMeasurer;
import dev.latchwork.bench.measure.Measurer;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Rounds;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.measure.Setup;
import dev.latchwork.bench.measure.SubjectFailedException;
import dev.latchwork.bench.report.RatioChart;
import dev.latchwork.bench.report.Table;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.subject.UserClasses;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Data;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Measures the floors and limits, and fails if one does not hold. */
@Command(
    name = "floors",
    sortOptions = false,
    description =
        "Measures each container against the least speed that it must reach, and the limits on its"
            + " other costs. Exits with 1 on a shortfall. Default: 5 rounds, and 3 for a limit.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FloorsCommand implements Callable<Integer> {
  /** A share of calls is taken over a second, since a scheduler's slices would swamp less. */
  private static final int FAIRNESS_MILLIS = 1000;

  /** The young generation must fill several times, even for the slowest subject. */
  private static final int COLLECTOR_MILLIS = 1000;

  @Spec CommandSpec spec;

  @Mixin GoalOptions goals;

  @Option(names = "--list", description = "Print the chosen floors without measuring them.")
  boolean list;

  @Option(
      names = "--chart",
      paramLabel = "FILE",
      description = "Draw the ratios and their floors in a new SVG file.")
  @Nullable Path chartFile;

  @Mixin MethodOptions method;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    List<Goal> chosen = goals.chosen();
    List<Floor> floors = only(Floor.class, chosen);
    List<Limit> limits = only(Limit.class, chosen);
    if (chartFile != null && (list || floors.isEmpty())) {
      throw new UsageException("--chart draws measured ratios, and this run would have none");
    }
    if (list) {
      out.print(listing(floors, limits));
      out.flush();
      return 0;
    }
    Setup setup = method.setup(Data.usual(method.seed), UserClasses.NONE);
    int limitRounds = method.rounds(Rounds.exactly(3)).most();
    boolean held = floors.isEmpty() || measure(floors, setup, out);
    held &= limits.isEmpty() || LimitReport.run(limits, this::probe, limitRounds, out);
    return held ? 0 : 1;
  }

  private static <T> List<T> only(Class<T> type, List<Goal> goals) {
    return goals.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private static Table listing(List<Floor> floors, List<Limit> limits) {
    Table table = new Table("llllrl");
    table.add("row", "subject", "workload", "cell", "bound", "peers");
    for (Floor floor : floors) {
      table.add(
          floor.row(),
          floor.subject(),
          floor.cell().workload().toString(),
          floor.cell().label(),
          Table.decimal(floor.least()),
          String.join(", ", floor.peers()));
    }
    for (Limit limit : limits) {
      table.add(
          limit.row(),
          limit.subject(),
          limit.cell().workload().toString(),
          limit.cell().label(),
          Table.decimal(limit.bound()),
          Objects.toString(limit.peer(), ""));
    }
    return table;
  }

  private boolean measure(List<Floor> floors, Setup setup, PrintWriter out) throws IOException {
    Path file = chartFile;
    RatioChart chart = file == null ? null : UsageException.ifRefused(() -> new RatioChart(file));
    Map<Cell, Set<Subject>> entrants = entrants(floors);
    Rounds rounds = method.rounds(Rounds.exactly(5));
    Measurer measurer = new JmhMeasurer(setup, false);
    Progress progress = new Progress(spec.commandLine(), entrants.size(), method.verbose);
    FloorReport report = new FloorReport(out, floors);
    entrants.forEach(
        (cell, entered) -> {
          Race race = rounds.run(cell, List.copyOf(entered), measurer, progress);
          progress.cellFinished();
          report.print(race);
        });
    boolean held = report.close();
    if (chart != null) {
      report.draw(chart);
      chart.save();
    }
    return held;
  }

  private Sample probe(Limit limit, String subject, int size, int round)
      throws SubjectFailedException {
    int millis =
        switch (limit.cost()) {
          case FAIRNESS -> FAIRNESS_MILLIS;
          case COLLECTOR -> Math.max(COLLECTOR_MILLIS, method.roundMillis);
          default -> method.roundMillis;
        };
    Setup setup = method.setup(new Data(method.seed, 0, size, null), UserClasses.NONE, millis);
    return new JmhMeasurer(setup, !limit.cost().isTimed())
        .measure(Lineup.named(subject), limit.cell(), round);
  }

  /** Returns who runs in each cell. A subject that several floors need is entered once. */
  private static Map<Cell, Set<Subject>> entrants(List<Floor> floors) {
    Map<Cell, Set<Subject>> entrants = new LinkedHashMap<>();
    for (Floor floor : floors) {
      entrants
          .computeIfAbsent(floor.cell(), unused -> new LinkedHashSet<>())
          .addAll(floor.names().map(Lineup::named).toList());
    }
    return entrants;
  }
}
