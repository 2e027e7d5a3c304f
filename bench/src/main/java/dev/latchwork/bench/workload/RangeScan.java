package dev.latchwork.bench.workload;

import dev.latchwork.concurrent.Guarded;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** Walks a run of keys in a sorted map, under whatever lock that map needs for it. */
final class RangeScan {
  static final int LONGEST = 100;

  private final NavigableMap<Object, ?> map;
  private final @Nullable Guarded<NavigableMap<Object, ?>> guarded;
  private final boolean needsMonitor;

  @SuppressWarnings("unchecked") // A wrapper guards the kind of map that it is.
  RangeScan(Map<Object, ?> map, Cell cell) {
    this.map = (NavigableMap<Object, ?>) map;
    guarded = map instanceof Guarded ? (Guarded<NavigableMap<Object, ?>>) map : null;
    needsMonitor = cell.threads() > 1 && !(map instanceof ConcurrentMap);
  }

  /** Visits up to {@code length} keys, from the first that is not below {@code from}. */
  void walk(Object from, int length) {
    if (guarded != null) {
      // Outside a block, a wrapper's iterator would copy the whole tail.
      guarded.read(inner -> walk(inner, from, length));
    } else if (needsMonitor) {
      synchronized (map) {
        walk(map, from, length);
      }
    } else {
      walk(map, from, length);
    }
  }

  @SuppressWarnings("ReferenceEquality") // It uses each key without the cost of loading its fields.
  private static boolean walk(NavigableMap<Object, ?> map, Object from, int length) {
    Iterator<Object> keys = map.tailMap(from, true).keySet().iterator();
    Object previous = null;
    for (int i = 0; i < length && keys.hasNext(); i++) {
      Object key = keys.next();
      if (key == previous) {
        throw new WrongResultException("a scan met the same key twice");
      }
      previous = key;
    }
    return previous != null;
  }
}
