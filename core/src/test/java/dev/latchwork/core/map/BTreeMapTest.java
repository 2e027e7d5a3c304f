package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.testing.SerializableTester;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BTreeMapTest {
  private int comparisons;

  private final Comparator<Integer> counting =
      (a, b) -> {
        comparisons++;
        return a.compareTo(b);
      };

  private static <M extends Map<Integer, Integer>> M fill(M map, int count) {
    IntStream.range(0, count).forEach(i -> map.put(i, i));
    return map;
  }

  @Test
  void sortedInputCostsOneComparisonPerKey() {
    TreeMap<Integer, Integer> sorted = fill(new TreeMap<>(counting), 50_000);
    Map<Integer, Integer> merelyInOrder = new LinkedHashMap<>(sorted);
    comparisons = 0;

    BTreeMap<Integer, Integer> constructed = new BTreeMap<>(sorted);
    BTreeMap<Integer, Integer> loaded = new BTreeMap<>(counting);
    loaded.putAll(merelyInOrder);
    BTreeMap<Integer, Integer> copied = loaded.copy();

    assertThat(comparisons).isEqualTo(2 * 50_000);
    for (BTreeMap<Integer, Integer> map : List.of(constructed, loaded, copied)) {
      map.checkStructure();
      assertEquals(merelyInOrder, map);
      assertThat(map.comparator()).isSameAs(counting);
    }
  }

  @Test
  void aCallThatAddsOrRemovesItsKeySearchesOnce() {
    BTreeMap<Integer, Integer> map = fill(new BTreeMap<>(counting), 1_000);
    List<Runnable> calls =
        List.of(
            () -> map.compute(500, (key, old) -> null),
            () -> map.compute(500, (key, old) -> key),
            () -> map.computeIfPresent(500, (key, old) -> null),
            () -> map.merge(500, 1, Integer::sum),
            () -> map.remove(500, 1));
    for (Runnable call : calls) {
      comparisons = 0;
      boolean present = map.containsKey(500);
      int oneSearch = comparisons;
      comparisons = 0;
      call.run();
      assertThat(comparisons).isEqualTo(oneSearch);
      assertThat(map.containsKey(500)).isNotEqualTo(present);
    }
    map.checkStructure();
  }

  @Test
  void aSearchCostsAboutTheLogarithm() {
    BTreeMap<Integer, Integer> map = new BTreeMap<>(counting);
    new Random(1).ints(1 << 16).forEach(key -> map.put(key, key));
    assertThat(comparisons >> 16).isLessThanOrEqualTo(16);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anIteratorKeepsItsPlaceWhileFourLevelsMergeIntoOne(boolean descending) {
    BTreeMap<Integer, Integer> map = fill(new BTreeMap<>(), 150_000);
    NavigableMap<Integer, Integer> view = descending ? map.descendingMap() : map;

    for (int stride : new int[] {3, 300, 30_000}) {
      List<Integer> expected = new ArrayList<>(view.keySet());
      Iterator<Integer> keys = view.keySet().iterator();
      for (Integer key : expected) {
        assertEquals(key, keys.next());
        if (key % stride != 0) {
          keys.remove();
        }
      }
      assertThat(keys.hasNext()).isFalse();
      map.checkStructure();
    }

    assertThat(map.keySet()).containsExactly(0, 30_000, 60_000, 90_000, 120_000);
    assertThat(map.tree.end(true).leaf().parent).isNull();
  }

  @Test
  void worksAsASlidingWindow() {
    BTreeMap<Integer, Integer> map = fill(new BTreeMap<>(), 5000);
    for (int i = 0; i < 20_000; i++) {
      assertEquals(Map.entry(i, i), map.pollFirstEntry());
      map.put(i + 5000, i + 5000);
    }
    map.checkStructure();
    for (int i = 24_999; i >= 20_000; i--) {
      assertEquals(Map.entry(i, i), map.pollLastEntry());
    }
    map.checkStructure();
  }

  @Test
  void aRemovedKeyMayBeChangedAndAddedAgain() {
    BTreeMap<AtomicInteger, String> map =
        new BTreeMap<>(Comparator.comparingInt(AtomicInteger::get));
    List<AtomicInteger> keys = IntStream.range(0, 10_000).mapToObj(AtomicInteger::new).toList();
    keys.forEach(key -> map.put(key, ""));

    for (AtomicInteger key : keys) {
      assertEquals("", map.remove(key));
      key.set(~key.get());
      map.put(key, "");
    }

    map.checkStructure();
    keys.get(77).set(0);
    assertThatIllegalStateException()
        .isThrownBy(map::checkStructure)
        .withMessageContaining("order");
  }

  @Test
  void keysThatTheOrderCannotTakeAreRefusedEvenWhenEmpty() {
    BTreeMap<Object, String> map = new BTreeMap<>();

    assertThatNullPointerException().isThrownBy(() -> map.put(null, ""));
    assertThatNullPointerException().isThrownBy(() -> map.get(null));
    assertThatExceptionOfType(ClassCastException.class).isThrownBy(() -> map.put(new Object(), ""));
    assertThat(map).isEmpty();

    map.put(1, "");
    assertThatExceptionOfType(ClassCastException.class).isThrownBy(() -> map.put(1L, ""));
    assertThatExceptionOfType(ClassCastException.class).isThrownBy(() -> map.get("1"));
    assertThat(map).containsOnlyKeys(1);
  }

  @Test
  void aViewRefusesKeysOutsideItsRange() {
    BTreeMap<Integer, Integer> map = fill(new BTreeMap<>(), 10);
    NavigableMap<Integer, Integer> view = map.subMap(2, 5);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> view.put(5, 0))
        .withMessage("key 5 is outside the view's range [2, 5)");
    assertThatIllegalArgumentException().isThrownBy(() -> view.putAll(Map.of(3, 0, 7, 0)));
    assertThatIllegalArgumentException().isThrownBy(() -> view.computeIfAbsent(1, key -> 0));
    assertThatIllegalArgumentException().isThrownBy(() -> view.headMap(5, true));
    assertThatIllegalArgumentException().isThrownBy(() -> map.subMap(5, 2));
    assertThat(view.headMap(5, false)).hasSize(3);
    assertThat(view.remove(7)).isNull();
    assertEquals(fill(new TreeMap<>(), 10), map);
  }

  @Test
  void aViewKeepsItsBoundsAndDirectionWhenSerialized() {
    NavigableMap<Integer, Integer> view = fill(new BTreeMap<>(), 10).subMap(2, 5).descendingMap();

    NavigableMap<Integer, Integer> copy = SerializableTester.reserialize(view);

    assertThat(copy.keySet()).containsExactly(4, 3, 2);
    assertThatIllegalArgumentException().isThrownBy(() -> copy.put(5, 0));
  }

  @Test
  void closestEntryPrefersTheFloorOnATie() {
    BTreeMap<Integer, String> map = new BTreeMap<>();
    assertThat(map.closestEntry(1, (a, b) -> a - b)).isNull();
    map.putAll(Map.of(10, "", 20, ""));

    assertThat(IntStream.of(0, 10, 15, 16, 99).mapToObj(k -> map.closestEntry(k, (a, b) -> a - b)))
        .extracting(Map.Entry::getKey)
        .containsExactly(10, 10, 10, 20, 20);
  }
}
