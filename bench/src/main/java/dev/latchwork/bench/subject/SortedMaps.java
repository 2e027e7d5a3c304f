package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.SORTED_MAP;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;
import static dev.latchwork.bench.subject.Subject.Role.UNSHARED;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** Sorted maps and their peers. */
final class SortedMaps {
  static final List<Subject> ALL =
      List.of(
          new Subject("ConcurrentSkipListMap", SORTED_MAP, SHARED, ConcurrentSkipListMap::new),
          new Subject(
              "synchronizedNavigableMap",
              SORTED_MAP,
              SHARED,
              () -> Collections.synchronizedNavigableMap(new TreeMap<>())),
          new Subject(
              "adaptive-TreeMap",
              SORTED_MAP,
              SHARED,
              () -> Locked.navigableMap(new TreeMap<>(), Locks.adaptive())),
          new Subject("TreeMap", SORTED_MAP, UNSHARED, TreeMap::new));

  private SortedMaps() {}
}
