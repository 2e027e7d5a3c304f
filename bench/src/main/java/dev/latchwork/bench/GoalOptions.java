package dev.latchwork.bench;

import dev.latchwork.bench.floor.Goal;
import dev.latchwork.bench.floor.Goals;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that choose among the floors and limits. */
final class GoalOptions {
  @Option(
      names = {"--rows", "--row"},
      split = ",",
      paramLabel = "ROW",
      description = "Only these rows, from --list, or a group of them, such as walk.")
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
    List<String> known = all.stream().map(Goal::row).distinct().toList();
    List<String> wanted = rows.stream().flatMap(name -> rowsCalled(name, known).stream()).toList();
    List<Goal> inRows =
        all.stream().filter(goal -> rows.isEmpty() || wanted.contains(goal.row())).toList();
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

  /** Returns the row of this name or, if there is none, those that begin with it and a dash. */
  private static List<String> rowsCalled(String name, List<String> known) {
    String row = name.toLowerCase(Locale.ROOT);
    List<String> found =
        known.contains(row)
            ? List.of(row)
            : known.stream().filter(each -> each.startsWith(row + "-")).toList();
    if (found.isEmpty()) {
      throw new UsageException(
          "there is no row '" + name + "'; the rows are " + String.join(", ", known));
    }
    return found;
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
