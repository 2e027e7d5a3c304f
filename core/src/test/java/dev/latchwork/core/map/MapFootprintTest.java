package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.vm.VM;

/** Sizes come from JOL. Its own graph walk is not used, because it visits every key. */
@Tag("slow")
class MapFootprintTest {
  private static final int MILLION = 1_000_000;

  @Test
  void openHashMapNeedsAtMostThreeFifthsOfHashMap() throws IllegalAccessException {
    double hashMapTable = VM.current().sizeOf(new Object[1 << 21]);
    double limit = 0.6 * (nodeSize(new HashMap<>()) + hashMapTable / MILLION);

    assertThat(bytesPerEntry(fill(new OpenHashMap<>(), new Random(1).ints(MILLION))))
        .isBetween(8.0, limit);
  }

  @Test
  void bTreeMapNeedsAtMostThreeFifthsOfTreeMap() throws IllegalAccessException {
    double limit = 0.6 * nodeSize(new TreeMap<>());
    Random random = new Random(1);

    Map<Integer, Integer> map = fill(new BTreeMap<>(), random.ints(MILLION));
    assertThat(bytesPerEntry(map)).as("random").isBetween(8.0, limit);

    map.keySet().removeIf(key -> random.nextInt(20) != 0);
    assertThat(bytesPerEntry(map)).as("shrunk").isBetween(8.0, limit);

    // The worst order, which leaves every node half empty.
    map = fill(new BTreeMap<>(), IntStream.range(0, MILLION).map(i -> -i));
    assertThat(bytesPerEntry(map)).as("descending").isBetween(8.0, limit);
  }

  private static Map<Integer, Integer> fill(Map<Integer, Integer> map, IntStream keys) {
    keys.forEach(key -> map.put(key, 0));
    return map;
  }

  /** The entries of these JDK maps are their nodes. */
  private static long nodeSize(Map<Integer, Integer> empty) {
    return VM.current().sizeOf(fill(empty, IntStream.of(0)).entrySet().iterator().next());
  }

  /** Adds up all that the map can reach, except keys, values and classes. */
  private static double bytesPerEntry(Map<Integer, Integer> map) throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> waiting = new ArrayDeque<>(List.of(map));
    Map<List<?>, Long> sizes = new HashMap<>(); // JOL is slow to size an object.
    long bytes = 0;
    for (Object object = waiting.poll(); object != null; object = waiting.poll()) {
      Object sample = object;
      int length = object.getClass().isArray() ? Array.getLength(object) : 0;
      bytes +=
          sizes.computeIfAbsent(
              List.of(object.getClass(), length), shape -> VM.current().sizeOf(sample));
      for (Object referent : referents(object)) {
        boolean shared = referent instanceof Integer || referent instanceof Class;
        if (referent != null && !shared && seen.add(referent)) {
          waiting.add(referent);
        }
      }
    }
    return (double) bytes / map.size();
  }

  private static Object[] referents(Object object) throws IllegalAccessException {
    if (object instanceof Object[] array) {
      return array;
    }
    List<Object> referents = new ArrayList<>();
    for (Field field : object.getClass().getDeclaredFields()) {
      if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        referents.add(field.get(object));
      }
    }
    return referents.toArray();
  }
}
