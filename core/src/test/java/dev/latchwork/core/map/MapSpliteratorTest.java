package dev.latchwork.core.map;

import static dev.latchwork.testing.SpliteratorContract.check;
import static java.util.Spliterator.DISTINCT;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SIZED;
import static java.util.Spliterator.SORTED;
import static java.util.Spliterator.SUBSIZED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.testing.SpliteratorContract;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Spliterator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every view of every map keeps the {@link SpliteratorContract}. */
class MapSpliteratorTest {
  private static final int LARGE = 500;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 100, 3000})
  void openHashMap(int size) {
    Map<Integer, Integer> map = fill(new OpenHashMap<>(), size, n -> n == 0 ? null : 2 * n);
    checkViews("hashed", map, SIZED, -1);
    checkViews("sparse", fill(new OpenHashMap<>(200_000), size, n -> n), SIZED, -1);
    KeyEquality<Integer> oneHash = KeyEquality.ordered(key -> 0, Comparator.naturalOrder());
    checkViews("colliding", fill(new OpenHashMap<>(oneHash), size, n -> n), SIZED, -1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 65, 300, 5000})
  void bTreeMapAndItsRanges(int size) {
    checkRanges("natural", fill(new BTreeMap<>(), size, n -> 2 * n), size);

    Comparator<Integer> backward = Comparator.nullsFirst(Comparator.reverseOrder());
    BTreeMap<Integer, Integer> loaded = new BTreeMap<>(backward);
    loaded.put(null, null);
    IntStream.range(0, size).forEach(n -> loaded.put(2 * (size - n), n));
    checkRanges("loaded in order", loaded, size);
  }

  private static void checkRanges(String name, NavigableMap<Integer, Integer> whole, int size) {
    int absent = size | 1;
    List<Integer> ends = new ArrayList<>(List.of(size / 2, 3 * size / 2 + 2));
    for (NavigableMap<Integer, Integer> map : List.of(whole, whole.descendingMap())) {
      String label = map == whole ? name : name + " descending";
      ends.sort(map.comparator());
      Integer from = ends.get(0);
      Integer to = ends.get(1);
      checkViews(label, map, ORDERED | SORTED | SIZED, absent);
      checkViews(label + " head", map.headMap(to, true), ORDERED | SORTED, absent);
      checkViews(label + " tail", map.tailMap(from, true), ORDERED | SORTED, absent);
      checkViews(label + " sub", map.subMap(from, true, to, true), ORDERED | SORTED, absent);
      check(label + " nothing", map.subMap(to, false, to, false).entrySet()).reports(SORTED);
      check(label + " descending keys", map.descendingKeySet());
      check(label + " part of the keys", map.navigableKeySet().headSet(to));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 100, 3000})
  void radixTrieAndItsPrefixViews(int size) {
    RadixTrie<Integer> trie = fill(new RadixTrie<>(), size, n -> n == 1 ? "" : "" + n);
    int exact = ORDERED | SORTED | SIZED | SUBSIZED;
    checkViews("trie", trie, exact, "new");
    for (String prefix : List.of("1", "2", "29", "x")) {
      checkViews("prefix " + prefix, trie.prefixMap(prefix), exact, prefix + "new");
    }
    checkViews("one branch", fill(new RadixTrie<>(), size / 4, "a"::repeat), exact, "new");
  }

  @Test
  void aRangesStreamStartsWithoutVisitingTheLeavesInsideIt() {
    BTreeMap<Integer, Integer> map = fill(new BTreeMap<>(), 20_000, n -> n);
    // Whatever counted the range would now find it far too large.
    map.tree.leafFor(10_000).size += 1_000_000;

    NavigableMap<Integer, Integer> range = map.subMap(1000, true, 19_000, false);
    for (Map<Integer, Integer> view : List.of(range, range.descendingMap())) {
      for (Collection<?> part : List.of(view.keySet(), view.values(), view.entrySet())) {
        assertThat(part.spliterator().estimateSize()).isBetween(15_000L, 20_000L);
      }
    }
  }

  @Test
  void aPrefixViewsStreamStartsWithoutVisitingTheNodesInsideIt() {
    RadixTrie<Integer> map = fill(new RadixTrie<>(), 1000, n -> "" + n);
    // Whatever counted the view would now miss this entry.
    map.trie.find("555").hasEntry = false;

    assertThat(map.prefixMap("5").keySet().spliterator().estimateSize()).isEqualTo(111);
  }

  @Test
  void noStreamCopiesToStart() {
    BTreeMap<Integer, Integer> tree = fill(new BTreeMap<>(), 10_001, n -> n);
    for (Map<?, Integer> map :
        List.of(
            new OpenHashMap<>(tree),
            tree.tailMap(1),
            fill(new RadixTrie<>(), 10_000, n -> "k" + n).prefixMap("k"))) {
      check(map.getClass().getSimpleName(), map.entrySet()).startsWithoutCopying();
    }
  }

  @Test
  void sortingAParallelStreamOfDescendingKeysIsNotSkipped() {
    BTreeMap<Integer, Integer> map = fill(new BTreeMap<>(), 3000, n -> n);
    Spliterator<Integer> half = map.descendingKeySet().spliterator().trySplit();

    assertThat(half.getComparator()).isEqualTo(Collections.reverseOrder());
    assertThat(map.descendingKeySet().parallelStream().sorted().toList()).isSorted();
  }

  private static <K> void checkViews(String name, Map<K, Integer> map, int expected, K absent) {
    checkView(name + " keys", map.keySet(), expected | DISTINCT, map, absent);
    checkView(name + " entries", map.entrySet(), expected | DISTINCT, map, absent);
    checkView(name + " values", map.values(), expected & ~SORTED, map, absent);
  }

  private static <K> void checkView(
      String name, Collection<?> view, int expected, Map<K, Integer> map, K absent) {
    SpliteratorContract<?> contract =
        check(name, view).reports(expected).lacks(~expected & (ORDERED | SORTED | DISTINCT));
    if (view.size() >= LARGE) {
      contract.splitsEvenly();
    }
    contract.bindsLate(() -> map.put(absent, 0));
    Spliterator<?> bound = view.spliterator();
    assertThat(bound.estimateSize()).isPositive();
    contract.failsFast(() -> map.remove(absent));
    assertThatThrownBy(() -> bound.tryAdvance(element -> {}))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  /** Adds keys in a shuffled order. Values repeat, and some are null. */
  private static <K, M extends Map<K, Integer>> M fill(M map, int size, IntFunction<K> key) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, new Random(size));
    order.forEach(n -> map.put(key.apply(n), n % 50 == 0 ? null : n % 1000));
    return map;
  }
}
