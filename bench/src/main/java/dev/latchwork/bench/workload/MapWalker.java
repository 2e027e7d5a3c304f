package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.OutsideLock;
import dev.latchwork.bench.subject.Subject;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Walks a map in the way that the workload names, and writes as {@link MapTrial} does. */
final class MapWalker extends WalkingWorker {
  private final Map<Object, Object> map;
  private final Object[] keys;
  private final Workload workload;
  private final int putsBelow;
  private final LongSupplier walk;
  private final BiConsumer<Object, Object> body = this::meet;

  MapWalker(Subject subject, Map<Object, Object> map, Object[] keys, Cell cell, long seed) {
    super(cell, seed, sumByLookups(cell.workload(), map, keys));
    this.map = map;
    this.keys = keys;
    workload = cell.workload();
    putsBelow = MapTrial.putsBelow(cell);
    ToLongFunction<Map<Object, Object>> way =
        switch (workload) {
          case WALK_FOR_EACH -> this::forEach;
          case WALK_VALUES -> MapWalker::values;
          case WALK_KEYS -> MapWalker::keys;
          case WALK_ENTRIES -> MapWalker::entries;
          case WALK_FIRST -> MapWalker::first;
          default -> throw new IllegalArgumentException(workload + " does not walk a map");
        };
    walk = OutsideLock.around(subject, map, way);
  }

  private static long sumByLookups(Workload workload, Map<Object, Object> map, Object[] keys) {
    long sum = 0;
    for (Object key : keys) {
      sum += contribution(workload, key, map.get(key));
    }
    return sum;
  }

  /** Returns what a mapping adds to the workload's sum, which is nothing if there is none. */
  private static long contribution(Workload workload, Object key, @Nullable Object value) {
    if (value == null) {
      return 0;
    }
    return switch (workload) {
      case WALK_KEYS -> term(key);
      case WALK_VALUES, WALK_FIRST -> term(value);
      default -> both(key, value);
    };
  }

  private static long both(Object key, Object value) {
    return term(key) + term(value);
  }

  @Override
  long walk() {
    return walk.getAsLong();
  }

  @Override
  long write(long bits) {
    int index = pick(bits, keys.length);
    Object key = keys[index];
    Integer value = roll(bits) < putsBelow ? MapTrial.valueFor(index, roll(bits)) : null;
    Object old = value == null ? map.remove(key) : map.put(key, value);
    balance += MapTrial.weigh(index, value) - MapTrial.weigh(index, old);
    return contribution(workload, key, value) - contribution(workload, key, old);
  }

  /** Any value may come first, so all that is known of it is that it is a part of the sum. */
  @Override
  boolean agrees(long found, long expected) {
    return found == expected || (workload == Workload.WALK_FIRST && found > 0 && found < expected);
  }

  private long forEach(Map<Object, Object> map) {
    sum = 0;
    map.forEach(body);
    return sum;
  }

  private void meet(Object key, Object value) {
    sum += both(key, value);
  }

  // Each loop has its own code, so that the compiler sees one kind of iterator there, as in a
  // program.

  private static long values(Map<Object, Object> map) {
    long sum = 0;
    for (Object value : map.values()) {
      sum += term(value);
    }
    return sum;
  }

  private static long keys(Map<Object, Object> map) {
    long sum = 0;
    for (Object key : map.keySet()) {
      sum += term(key);
    }
    return sum;
  }

  private static long entries(Map<Object, Object> map) {
    long sum = 0;
    for (Map.Entry<Object, Object> entry : map.entrySet()) {
      sum += both(entry.getKey(), entry.getValue());
    }
    return sum;
  }

  private static long first(Map<Object, Object> map) {
    Object first = map.values().stream().findFirst().orElse(null);
    return first == null ? 0 : term(first);
  }
}
