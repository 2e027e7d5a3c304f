package dev.latchwork.bench;

import static java.util.stream.Collectors.joining;

import dev.latchwork.bench.floor.Goal;
import dev.latchwork.bench.floor.Goals;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that choose among the floors and limits. */
final class GoalOptions {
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

  List<Goal> chosen() {
    List<Goal> all = Goals.all();
    for (String row : rows) {
      if (all.stream().noneMatch(goal -> goal.row().equalsIgnoreCase(row))) {
        throw new UsageException(
            "there is no row '"
                + row
                + "'; the rows are "
                + all.stream().map(Goal::row).distinct().collect(joining(", ")));
      }
    }
    List<Goal> inRows =
        all.stream()
            .filter(goal -> rows.isEmpty() || rows.stream().anyMatch(goal.row()::equalsIgnoreCase))
            .toList();
    for (String cell : cells) {
      if (inRows.stream().noneMatch(goal -> isIn(goal, cell))) {
        throw new UsageException(
            "no chosen floor is in the cell '" + cell + "'; see ./latchwork floors --list");
      }
    }
    List<Goal> chosen =
        inRows.stream()
            .filter(goal -> cells.isEmpty() || cells.stream().anyMatch(cell -> isIn(goal, cell)))
            .flatMap(
                goal ->
                    subjects.isEmpty()
                        ? Stream.of(goal)
                        : subjects.stream()
                            .map(name -> goal.withSubject(Lineup.named(name).name())))
            .distinct()
            .toList();
    chosen.forEach(GoalOptions::checkCanRun);
    return chosen;
  }

  private static boolean isIn(Goal goal, String cell) {
    return (goal.cell().label() + "/").startsWith(cell + "/");
  }

  private static void checkCanRun(Goal goal) {
    Optional<String> refusal =
        goal.names().flatMap(name -> goal.cell().refusal(Lineup.named(name)).stream()).findFirst();
    if (refusal.isPresent()) {
      throw new UsageException(refusal.get());
    }
  }
}
