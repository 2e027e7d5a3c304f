package dev.latchwork.bench;

import static java.util.stream.Collectors.joining;

import dev.latchwork.bench.floor.Floor;
import dev.latchwork.bench.floor.FloorReport;
import dev.latchwork.bench.measure.JmhMeter;
import dev.latchwork.bench.measure.Meter;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Rounds;
import dev.latchwork.bench.report.Table;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.subject.UserClasses;
import dev.latchwork.bench.workload.Cell;
import dev.latchwork.bench.workload.Data;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Measures the floors, and fails if one is not reached. */
@Command(
    name = "floors",
    sortOptions = false,
    description =
        "Measures each container against the least speed it must reach. Exits with 1 on a shortfall. Default: 5 rounds.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FloorsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = {"--rows", "--row"},
      split = ",",
      paramLabel = "ROW",
      description = "Only these rows, from --list.")
  List<String> rows = List.of();

  @Option(
      names = {"--cells", "--cell"},
      split = ",",
      paramLabel = "CELL",
      description = "Only these cells, as in 2/90/some, or those that begin so, as in 8 or 2/90.")
  List<String> cells = List.of();

  @Option(
      names = "--subjects",
      split = ",",
      paramLabel = "NAME",
      description = "Hold these subjects to the chosen floors, in place of the rows' own.")
  List<String> subjects = List.of();

  @Option(names = "--list", description = "Print the chosen floors without measuring them.")
  boolean list;

  @Mixin MethodOptions method;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    List<Floor> floors = chosen();
    if (list) {
      Table table = new Table("llllrl");
      table.add("row", "subject", "workload", "cell", "floor", "peers");
      for (Floor floor : floors) {
        table.add(
            floor.row(),
            floor.subject(),
            floor.cell().workload().toString(),
            floor.cell().label(),
            Table.decimal(floor.least()),
            String.join(", ", floor.peers()));
      }
      out.print(table);
      out.flush();
      return 0;
    }
    Map<Cell, Set<Subject>> entrants = entrants(floors);
    Rounds rounds = method.rounds(Rounds.exactly(5));
    Meter meter = new JmhMeter(method.setup(Data.usual(method.seed), UserClasses.NONE), false);
    Progress progress = new Progress(spec.commandLine(), entrants.size(), method.verbose);
    FloorReport report = new FloorReport(out, floors);
    entrants.forEach(
        (cell, entered) -> {
          Race race = rounds.run(cell, List.copyOf(entered), meter, progress);
          progress.cellFinished();
          report.print(race);
        });
    return report.close() ? 0 : 1;
  }

  private List<Floor> chosen() {
    List<Floor> all = Floor.all();
    for (String row : rows) {
      if (all.stream().noneMatch(floor -> floor.row().equalsIgnoreCase(row))) {
        throw new UsageException(
            "there is no row '"
                + row
                + "'; the rows are "
                + all.stream().map(Floor::row).distinct().collect(joining(", ")));
      }
    }
    List<Floor> inRows =
        all.stream()
            .filter(
                floor -> rows.isEmpty() || rows.stream().anyMatch(floor.row()::equalsIgnoreCase))
            .toList();
    for (String cell : cells) {
      if (inRows.stream().noneMatch(floor -> isIn(floor, cell))) {
        throw new UsageException(
            "no chosen floor is in the cell '" + cell + "'; see ./latchwork floors --list");
      }
    }
    return inRows.stream()
        .filter(floor -> cells.isEmpty() || cells.stream().anyMatch(cell -> isIn(floor, cell)))
        .flatMap(
            floor ->
                subjects.isEmpty()
                    ? Stream.of(floor)
                    : subjects.stream().map(name -> floor.withSubject(Lineup.named(name).name())))
        .toList();
  }

  private static boolean isIn(Floor floor, String cell) {
    return (floor.cell().label() + "/").startsWith(cell + "/");
  }

  /** Returns who runs in each cell. A subject that several floors need is entered once. */
  private static Map<Cell, Set<Subject>> entrants(List<Floor> floors) {
    Map<Cell, Set<Subject>> entrants = new LinkedHashMap<>();
    for (Floor floor : floors) {
      for (Subject subject : floor.names().map(Lineup::named).toList()) {
        Optional<String> refusal = floor.cell().refusal(subject);
        if (refusal.isPresent()) {
          throw new UsageException(refusal.get());
        }
        entrants.computeIfAbsent(floor.cell(), unused -> new LinkedHashSet<>()).add(subject);
      }
    }
    return entrants;
  }
}
