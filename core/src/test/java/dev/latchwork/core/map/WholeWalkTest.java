package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls that walk a map in a loop of their own agree with its iterators. */
class WholeWalkTest {
  private static List<Map<String, Integer>> maps(int size) {
    KeyEquality<String> oneHash = KeyEquality.ordered(key -> 0, Comparator.naturalOrder());
    BTreeMap<String, Integer> tree = fill(new BTreeMap<>(), size);
    OpenHashMap<String, Integer> withNull = fill(new OpenHashMap<>(), size);
    withNull.put(null, -1);
    OpenHashMap<String, Integer> thinned = fill(new OpenHashMap<>(), 20 * size);
    thinned.keySet().removeIf(key -> !tree.containsKey(key));
    return List.of(
        withNull,
        thinned,
        fill(new OpenHashMap<>(200_000), size),
        fill(new OpenHashMap<>(oneHash), size),
        tree,
        fill(new BTreeMap<>(), size).descendingMap().tailMap("k5", true),
        fill(new RadixTrie<>(), size),
        fill(new RadixTrie<>(), size).prefixMap("k0"));
  }

  private static <M extends Map<String, Integer>> M fill(M map, int size) {
    for (int n = 0; n < size; n++) {
      map.put("k" + n, n % 9 == 8 ? null : n);
    }
    return map;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 62, 63, 64, 127, 1500})
  void arraysHashesAndActionsSeeWhatAnIteratorDoes(int size) {
    for (Map<String, Integer> map : maps(size)) {
      List<String> pairs = new ArrayList<>();
      map.forEach((key, value) -> pairs.add(key + "=" + value));
      assertEquals(iterated(map.entrySet()).toString(), pairs.toString());
      assertEquals(new HashMap<>(map).hashCode(), map.entrySet().hashCode());
      assertEquals(new HashMap<>(map).keySet().hashCode(), map.keySet().hashCode());
      List.of(map.keySet(), map.values(), map.entrySet()).forEach(WholeWalkTest::checkView);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 63, 64, 65, 1500})
  void replaceAllVisitsEachEntryOnceInTheIteratorsOrder(int size) {
    for (Map<String, Integer> map : maps(size)) {
      List<String> expected = map.entrySet().stream().map(Object::toString).toList();
      List<String> seen = new ArrayList<>();
      map.replaceAll((key, value) -> seen.add(key + "=" + value) ? seen.size() : value);
      assertEquals(expected, seen);
      assertEquals(IntStream.rangeClosed(1, map.size()).boxed().toList(), iterated(map.values()));
    }
  }

  @Test
  void equalsTellsANullValueFromAnAbsentKey() {
    for (Map<String, Integer> map : maps(9)) {
      Map<String, Integer> other = new HashMap<>(map);
      assertThat(map.equals(other)).isTrue();
      assertEquals(other.hashCode(), map.hashCode());
      if (other.remove("k8", null)) {
        other.put("stranger", null);
        assertThat(map.equals(other)).isFalse();
      }
    }
  }

  private static void checkView(Collection<?> view) {
    List<Object> expected = iterated(view);
    assertArrayEquals(expected.toArray(), view.toArray());
    assertArrayEquals(expected.toArray(), view.toArray(new Object[0]));
    for (int spare = 0; spare < 3; spare++) {
      Object[] target = new Object[expected.size() + spare];
      Arrays.fill(target, "untouched");
      Object[] wanted = expected.toArray(target.clone());
      assertSame(target, view.toArray(target));
      assertArrayEquals(wanted, target);
    }
    for (int singly : new int[] {0, 1, 5, 63, expected.size()}) {
      List<Object> seen = new ArrayList<>();
      Spliterator<?> rest = view.spliterator();
      for (int i = 0; i < singly; i++) {
        rest.tryAdvance(seen::add);
      }
      rest.forEachRemaining(seen::add);
      assertThat(rest.tryAdvance(seen::add)).isFalse();
      assertEquals(expected, seen);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void aKeyAddedByTheLastActionIsNoticed(int size) {
    for (Map<String, Integer> map : maps(size)) {
      failsWhenTheLastAdds(map, action -> map.forEach((key, value) -> action.accept(key)));
      failsWhenTheLastAdds(map, map.keySet()::forEach);
      failsWhenTheLastAdds(map, map.values()::forEach);
      failsWhenTheLastAdds(map, map.entrySet()::forEach);
    }
  }

  private static void failsWhenTheLastAdds(
      Map<String, Integer> map, Consumer<Consumer<Object>> walk) {
    int[] left = {map.size()};
    Consumer<Object> action =
        element -> {
          if (--left[0] == 0) {
            map.put("k0+" + map.size(), 0);
          }
        };
    assertThrows(ConcurrentModificationException.class, () -> walk.accept(action));
  }

  private static List<Object> iterated(Collection<?> view) {
    List<Object> elements = new ArrayList<>();
    for (Object element : view) {
      elements.add(element);
    }
    return elements;
  }
}
