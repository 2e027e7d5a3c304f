package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A loop that sets the values of a wrapped {@link TreeMap}, or of a view of one. */
class SettingValuesTest {
  private static final List<UnaryOperator<NavigableMap<Integer, Integer>>> VIEWS =
      List.of(map -> map, NavigableMap::descendingMap, map -> map.tailMap(3, true));

  private static NavigableMap<Integer, Integer> zeros(int size, Comparator<Integer> order) {
    TreeMap<Integer, Integer> map = new TreeMap<>(order);
    IntStream.range(0, size).forEach(key -> map.put(key, 0));
    return map;
  }

  @Strategy.Every
  void searchesForNoKeyWhileTheKeysStayTheSame(Strategy strategy) {
    for (UnaryOperator<NavigableMap<Integer, Integer>> view : VIEWS) {
      AtomicInteger comparisons = new AtomicInteger();
      Comparator<Integer> counting =
          (first, second) -> {
            comparisons.incrementAndGet();
            return first.compareTo(second);
          };
      var map = view.apply(strategy.navigableMap(zeros(1_000, counting)));

      comparisons.set(0);
      for (Map.Entry<Integer, Integer> entry : map.entrySet()) {
        entry.setValue(entry.getKey());
      }

      assertThat(comparisons).hasValueLessThan(200);
      assertThat(map.values()).containsExactlyElementsOf(map.keySet());
    }
  }

  @Strategy.Every
  void setsOnlyItsOwnKeyWhateverChangesMeanwhile(Strategy strategy) {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Map<Integer, Integer> model = zeros(40, null);
      var map = strategy.navigableMap(zeros(40, null));
      List<Map.Entry<Integer, Integer>> shown = new ArrayList<>();

      for (var entry : VIEWS.get(seed % VIEWS.size()).apply(map).entrySet()) {
        shown.add(entry);
        int other = random.nextInt(45);
        switch (random.nextInt(30)) {
          case 0 -> assertThat(map.remove(other)).isEqualTo(model.remove(other));
          case 1 -> assertThat(map.put(other, -1)).isEqualTo(model.put(other, -1));
          case 2 -> setInBoth(shown.get(random.nextInt(shown.size())), model, -2);
          default -> {}
        }
        if (random.nextInt(1 + seed % 12) == 0) {
          setInBoth(entry, model, shown.size());
        }
      }

      assertThat(map).as("seed %d", seed).isEqualTo(model);
    }
  }

  private static void setInBoth(
      Map.Entry<Integer, Integer> entry, Map<Integer, Integer> model, int value) {
    Integer expected = model.getOrDefault(entry.getKey(), entry.getValue());
    model.replace(entry.getKey(), value);
    assertThat(entry.setValue(value)).isEqualTo(expected);
  }
}
