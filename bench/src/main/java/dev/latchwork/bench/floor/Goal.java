package dev.latchwork.bench.floor;

import dev.latchwork.bench.workload.Cell;
import java.util.stream.Stream;

/** Something that one subject must achieve in one cell. */
public sealed interface Goal permits Floor, Limit {
  /** Returns the name of the group of goals that this one belongs to. */
  String row();

  /** Returns the conditions of the measurement. */
  Cell cell();

  /** Returns the subject, then the peers. */
  Stream<String> names();

  /** Returns this goal for a variant of its subject. */
  Goal withSubject(String variant);
}
