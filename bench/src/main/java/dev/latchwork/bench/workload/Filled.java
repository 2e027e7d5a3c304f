package dev.latchwork.bench.workload;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A container that is ready to be weighed.
 *
 * @param count how many elements or entries it holds
 * @param contents keys, values and elements that it may refer to, which are not its own weight
 */
public record Filled(Object container, int count, List<Object> contents) {
  private static final int MOST = 16_384;

  static Filled map(Map<?, ?> map, Object[] keys) {
    return of(map, map.size(), keys);
  }

  static Filled of(Object container, int count, Object... keys) {
    return new Filled(container, count, List.of(keys, Elements.ALL));
  }

  /** Fills an empty collection, up to its bound if it has a small one. */
  static Filled collection(Object container, Predicate<Integer> add) {
    int count = 0;
    while (count < MOST && add.test(Elements.at(count))) {
      count++;
    }
    return of(container, count);
  }
}
