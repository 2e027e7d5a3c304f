package dev.latchwork.bench;

import dev.latchwork.bench.subject.Catalogue;
import dev.latchwork.bench.subject.Subject;
import dev.latchwork.bench.workload.Cell;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Chooses the subjects of a comparison from the names on the command line. */
final class Lineup {
  private final Set<Subject> subjects = new LinkedHashSet<>();
  private final List<Subject> namedSingly = new ArrayList<>();

  /** Takes names of subjects and of families, and the user's own subjects. */
  Lineup(List<String> names, List<Subject> own) {
    if (names.stream().anyMatch(String::isBlank)) {
      throw new UsageException("--subjects takes names from ./latchwork list, with commas between");
    }
    for (String name : names) {
      List<Subject> family = Catalogue.families().get(name.strip());
      if (family != null) {
        subjects.addAll(family);
      } else {
        Subject subject = named(name);
        subjects.add(subject);
        namedSingly.add(subject);
      }
    }
    subjects.addAll(own);
    namedSingly.addAll(own);
  }

  static Subject named(String name) {
    return Catalogue.find(name.strip())
        .orElseThrow(
            () -> new UsageException("there is no subject '" + name + "'; see ./latchwork list"));
  }

  List<Subject> all() {
    return List.copyOf(subjects);
  }

  /** Returns those that can run the cell. */
  List<Subject> in(Cell cell) {
    return subjects.stream().filter(subject -> cell.refusal(subject).isEmpty()).toList();
  }

  /**
   * Refuses a subject that was asked for by name and would never run, and a cell with no subject.
   */
  void check(List<Cell> cells) {
    for (Subject subject : namedSingly) {
      if (cells.stream().allMatch(cell -> cell.refusal(subject).isPresent())) {
        throw new UsageException(cells.get(0).refusal(subject).orElseThrow());
      }
    }
    for (Cell cell : cells) {
      if (in(cell).isEmpty()) {
        throw new UsageException(cell.refusal(all().get(0)).orElseThrow());
      }
    }
  }
}
