package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.testing.Threads;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jol.info.GraphLayout;

/** Walks keep nothing alive once their user has let go of them. */
class WalkRetentionTest {
  private static final List<Consumer<Collection<?>>> WALKS =
      List.of(
          view -> view.forEach(element -> {}),
          view -> view.iterator().next(),
          view -> view.iterator().forEachRemaining(element -> {}),
          view -> assertThat(view.stream().findFirst()).isPresent());

  private static void assertCollected(List<WeakReference<Object>> references) {
    Threads.until(
        () -> {
          System.gc();
          return references.stream().allMatch(reference -> reference.refersTo(null));
        });
  }

  /** Returns a reference to each key of a map that has been walked in every way. */
  private static List<WeakReference<Object>> fillAndWalk(
      Map<Object, Object> map, int size, List<Object> keys) {
    List<WeakReference<Object>> references = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Object key = new Object();
      map.put(key, i);
      keys.add(key);
      references.add(new WeakReference<>(key));
    }
    for (Collection<?> view : List.of(map.keySet(), map.values(), map.entrySet())) {
      WALKS.forEach(walk -> walk.accept(view));
    }
    return references;
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE", "USER_LOCK"})
  void whatTheContainerLetsGoIsCollected(Strategy strategy) {
    List<Map<Object, Object>> maps = new ArrayList<>();
    List<WeakReference<Object>> references = new ArrayList<>();
    for (int size : new int[] {3, 500}) {
      List<Object> keys = new ArrayList<>();
      Map<Object, Object> cleared = strategy.map(new HashMap<>());
      Map<Object, Object> drained = strategy.map(new LinkedHashMap<>());
      Map<Object, Object> weak = strategy.map(new WeakHashMap<>());
      for (Map<Object, Object> map : List.of(cleared, drained, weak)) {
        references.addAll(fillAndWalk(map, size, keys));
        maps.add(map);
      }
      cleared.clear();
      while (!drained.isEmpty()) {
        drained.remove(drained.keySet().iterator().next());
      }
      keys.clear();
    }

    assertCollected(references);
    assertThat(maps).hasSize(6); // They were reachable throughout.
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE"})
  void aMillionAbandonedWalksLeaveNothingBehind(Strategy strategy) {
    NavigableMap<Integer, Integer> map = strategy.navigableMap(new TreeMap<>());
    IntStream.range(0, 100).forEach(i -> map.put(i, i));
    IntConsumer abandon =
        count -> {
          for (int i = 0; i < count; i++) {
            (i % 4 == 0 ? map.tailMap(i % 50) : map).values().iterator().next();
            if (i % 1_000 == 500) {
              map.put(0, 0);
            }
          }
        };
    abandon.accept(1_000);
    System.gc();
    long settled = GraphLayout.parseInstance(map).totalSize();

    abandon.accept(1_000_000);
    System.gc();

    // A few cleared references may remain.
    assertThat(GraphLayout.parseInstance(map).totalSize()).isLessThan(settled + 1_024);
  }
}
