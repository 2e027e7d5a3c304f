package dev.latchwork.bench.subject;

import static dev.latchwork.bench.subject.Subject.Kind.SORTED_MAP;
import static dev.latchwork.bench.subject.Subject.Kind.STRING_MAP;
import static dev.latchwork.bench.subject.Subject.Role.SHARED;
import static dev.latchwork.bench.subject.Subject.Role.UNSHARED;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.RadixTrie;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** Sorted maps and their peers. */
final class SortedMaps {
  static final List<Subject> ALL =
      List.of(
          new Subject("ConcurrentSkipListMap", SORTED_MAP, SHARED, ConcurrentSkipListMap::new),
          new Subject("ConcurrentBTreeMap", SORTED_MAP, SHARED, ConcurrentBTreeMap::new),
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
          new Subject(
              "adaptive-BTreeMap",
              SORTED_MAP,
              SHARED,
              () -> Locked.navigableMap(new BTreeMap<>(), Locks.adaptive())),
          new Subject("TreeMap", SORTED_MAP, UNSHARED, TreeMap::new),
          new Subject("RadixTrie", STRING_MAP, UNSHARED, RadixTrie::new),
          new Subject("BTreeMap", SORTED_MAP, UNSHARED, BTreeMap::new));

  private SortedMaps() {}
}
