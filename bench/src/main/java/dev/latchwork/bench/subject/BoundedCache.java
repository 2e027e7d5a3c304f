package dev.latchwork.bench.subject;

import java.util.List;
import java.util.Map;

/**
 * A map that evicts entries to stay within a capacity.
 *
 * @param settle finishes any eviction that the cache has put off
 */
public record BoundedCache(Map<Object, Object> map, Runnable settle) {
  /** What a subject of the kind {@link Subject.Kind#CACHE} creates. */
  public interface Maker {
    /** Returns an empty cache with room for so many entries. */
    BoundedCache withCapacity(int capacity);
  }

  /** Returns a cache whose calls leave no eviction for later. */
  public static BoundedCache of(Map<Object, Object> map) {
    return new BoundedCache(map, () -> {});
  }

  /** Gets each key in turn, puts it on a miss, and returns the share of gets that hit. */
  public double hitRatio(List<?> requests) {
    int hits = 0;
    for (Object key : requests) {
      if (map.get(key) != null) {
        hits++;
      } else {
        map.put(key, key);
      }
    }
    return (double) hits / requests.size();
  }
}
