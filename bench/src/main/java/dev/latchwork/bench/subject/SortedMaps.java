package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.SORTED_MAP;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;
import static dev.latchwork.bench.subject.Subject.Role.UNSHARED;

import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** Sorted maps and their peers. */
final class SortedMaps {
  static final List<Subject> ALL =
      List.of(
          new Subject("ConcurrentSkipListMap", SORTED_MAP, SHARED, ConcurrentSkipListMap::new),
          new Subject("TreeMap", SORTED_MAP, UNSHARED, TreeMap::new));

  private SortedMaps() {}
}
