package dev.latchwork.bench.sweep;

import static java.util.Objects.requireNonNull;

import java.util.NavigableMap;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/** The calls on navigable maps and sets. A call that makes a view also looks at one end of it. */
final class SortedCalls {
  private SortedCalls() {}

  static void addTo(Calls<?> any) {
    addMaps(any.on(NavigableMap.class));
    addSets(any.on(NavigableSet.class));
  }

  private static void addMaps(Calls<NavigableMap<Object, Object>> calls) {
    calls.query("comparator", NavigableMap::comparator);
    calls.query("firstKey", NavigableMap::firstKey);
    calls.query("lastKey", NavigableMap::lastKey);
    calls.query("firstEntry", NavigableMap::firstEntry);
    calls.query("lastEntry", NavigableMap::lastEntry);
    calls.add("lowerKey", (map, f) -> map.lowerKey(f.key()));
    calls.add("floorKey", (map, f) -> map.floorKey(f.absentKey()));
    calls.add("ceilingKey", (map, f) -> map.ceilingKey(f.absentKey()));
    calls.add("higherKey", (map, f) -> map.higherKey(f.key()));
    calls.add("lowerEntry", (map, f) -> map.lowerEntry(f.key()));
    calls.add("floorEntry", (map, f) -> map.floorEntry(f.absentKey()));
    calls.add("ceilingEntry", (map, f) -> map.ceilingEntry(f.absentKey()));
    calls.add("higherEntry", (map, f) -> map.higherEntry(f.key()));
    calls.add("pollFirstEntry", (map, f) -> putBack(map.pollFirstEntry(), f));
    calls.add("pollLastEntry", (map, f) -> putBack(map.pollLastEntry(), f));
    calls.query("descendingMap", map -> map.descendingMap().firstKey());
    calls.query("navigableKeySet", map -> map.navigableKeySet().first());
    calls.query("descendingKeySet", map -> map.descendingKeySet().first());
    calls.add("headMap(Object)", (map, f) -> map.headMap(f.key()).isEmpty());
    calls.add("headMap(Object,boolean)", (map, f) -> map.headMap(f.key(), true).lastKey());
    calls.add("tailMap(Object)", (map, f) -> map.tailMap(f.key()).firstKey());
    calls.add("tailMap(Object,boolean)", (map, f) -> map.tailMap(f.key(), true).firstKey());
    calls.add("subMap(Object,Object)", (map, f) -> map.subMap(f.first, f.key()).isEmpty());
    calls.add(
        "subMap(Object,boolean,Object,boolean)",
        (map, f) -> map.subMap(f.first, true, f.key(), true).lastKey());
  }

  private static void addSets(Calls<NavigableSet<Object>> calls) {
    calls.query("comparator", NavigableSet::comparator);
    calls.query("first", NavigableSet::first);
    calls.query("last", NavigableSet::last);
    calls.add("lower", (set, f) -> set.lower(f.key()));
    calls.add("floor", (set, f) -> set.floor(f.absentKey()));
    calls.add("ceiling", (set, f) -> set.ceiling(f.absentKey()));
    calls.add("higher", (set, f) -> set.higher(f.key()));
    calls.add("pollFirst", (set, f) -> putBack(set.pollFirst(), f));
    calls.add("pollLast", (set, f) -> putBack(set.pollLast(), f));
    calls.query("descendingSet", set -> set.descendingSet().first());
    calls.walk("descendingIterator", (set, f) -> f.useAll(set.descendingIterator()));
    calls.add("headSet(Object)", (set, f) -> set.headSet(f.key()).isEmpty());
    calls.add("headSet(Object,boolean)", (set, f) -> set.headSet(f.key(), true).last());
    calls.add("tailSet(Object)", (set, f) -> set.tailSet(f.key()).first());
    calls.add("tailSet(Object,boolean)", (set, f) -> set.tailSet(f.key(), true).first());
    calls.add("subSet(Object,Object)", (set, f) -> set.subSet(f.first, f.key()).isEmpty());
    calls.add(
        "subSet(Object,boolean,Object,boolean)",
        (set, f) -> set.subSet(f.first, true, f.key(), true).last());
  }

  private static boolean putBack(@Nullable Object polled, Fixture fixture) {
    return fixture.restore(Fixture.keyOf(requireNonNull(polled)));
  }
}
