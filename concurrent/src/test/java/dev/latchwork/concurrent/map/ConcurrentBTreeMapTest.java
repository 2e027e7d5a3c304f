package dev.latchwork.concurrent.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Comparators;
import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.testing.SerializableTester;
import dev.latchwork.concurrent.internal.store.ConcurrentMapContract;
import dev.latchwork.testing.ContractSuites;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConcurrentBTreeMapTest extends ConcurrentMapContract {
  @Override
  protected <K extends Comparable<K>, V> ConcurrentMap<K, V> newMap() {
    return tiny();
  }

  private static <K, V> ConcurrentBTreeMap<K, V> tiny() {
    return new ConcurrentBTreeMap<>(null, new TreeShape(2, 3));
  }

  @Override
  protected void checkAtRest(Map<?, ?> map) {
    super.checkAtRest(map);
    ((ConcurrentBTreeMap<?, ?>) map).checkStructure();
  }

  @TestFactory
  Stream<DynamicTest> keepsTheConcurrentNavigableMapContract() {
    return ContractSuites.of(
        ConcurrentNavigableMapTestSuiteBuilder.using(
                new TestStringSortedMapGenerator() {
                  @Override
                  protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                    SortedMap<String, String> map = tiny();
                    Stream.of(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
                    return map;
                  }
                })
            .named("ConcurrentBTreeMap")
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 3", "8, 12", "32, 32"})
  void searchesAndRangesAgreeWithTreeMap(int maxEntries, int maxChildren) {
    Random random = new Random(maxEntries);
    ConcurrentBTreeMap<Integer, Integer> map =
        new ConcurrentBTreeMap<>(null, new TreeShape(maxEntries, maxChildren));
    NavigableMap<Integer, Integer> model = new TreeMap<>();
    for (int step = 0; step < 40_000; step++) {
      int key = random.nextInt(3_000);
      if (random.nextInt(20) < (step / 10_000 % 2 == 0 ? 18 : 1)) {
        assertThat(map.put(key, step)).isEqualTo(model.put(key, step));
      } else {
        assertThat(map.remove(key)).isEqualTo(model.remove(key));
      }
      if (step % 10 == 0) {
        long seed = random.nextLong();
        assertThat(explore(map, new Random(seed))).isEqualTo(explore(model, new Random(seed)));
      }
      if (step % 100 == 0) {
        checkAtRest(map);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 3", "32, 32"})
  void replaceAllShowsItsFunctionEachEarlierReplacement(int maxEntries, int maxChildren) {
    ConcurrentBTreeMap<Integer, Integer> map =
        new ConcurrentBTreeMap<>(null, new TreeShape(maxEntries, maxChildren));
    NavigableMap<Integer, Integer> model = new TreeMap<>();
    for (NavigableMap<Integer, Integer> each : List.of(map, model)) {
      IntStream.range(0, 500).forEach(key -> each.put(key, key));
      each.replaceAll((key, value) -> value + each.getOrDefault(key - 1, 0));
      each.subMap(100, false, 400, true)
          .descendingMap()
          .replaceAll((key, value) -> key % 3 == 0 ? value : value - each.get(key + 1));
    }

    assertThat(map).containsExactlyEntriesOf(model);
    checkAtRest(map);
  }

  @Test
  void replaceAllRetriesOnlyTheKeysThatChangeUnderIt() {
    ConcurrentBTreeMap<Integer, Integer> map = new ConcurrentBTreeMap<>();
    IntStream.range(0, 5).forEach(key -> map.put(key, 0));
    List<Integer> asked = new ArrayList<>();

    map.replaceAll(
        (key, value) -> {
          asked.add(key);
          if (key == 1) {
            map.put(2, 10);
            map.remove(3);
          }
          return value + 1;
        });

    assertThat(map).isEqualTo(Map.of(0, 1, 1, 1, 2, 11, 4, 1));
    assertThat(asked).containsOnlyOnce(0, 1, 4);
  }

  @Test
  void replaceAllLosesNoUpdateOfOtherThreads() {
    ConcurrentBTreeMap<Integer, Integer> map = tiny();
    IntStream.range(0, 200).forEach(key -> map.put(2 * key, 0));

    Threads.race(
        3,
        thread -> {
          for (int round = 0; round < 100; round++) {
            if (thread == 0) {
              IntStream.range(0, 200).forEach(key -> map.put(2 * key + 1, 0));
              IntStream.range(0, 200).forEach(key -> map.remove(2 * key + 1));
            } else {
              map.replaceAll((key, value) -> value + 1);
            }
          }
        });

    assertThat(map.values()).hasSize(200).containsOnly(200);
    checkAtRest(map);
  }

  private static List<Object> explore(NavigableMap<Integer, Integer> whole, Random random) {
    int from = random.nextInt(3_000);
    int to = from + 1 + random.nextInt(200);
    NavigableMap<Integer, Integer> range =
        whole.subMap(from, random.nextBoolean(), to, random.nextBoolean());
    range = random.nextBoolean() ? range : range.descendingMap();
    NavigableMap<Integer, Integer> view = random.nextBoolean() ? range : whole;
    int key = from - 5 + random.nextInt(to - from + 10);
    return Arrays.asList(
        List.copyOf(range.keySet()),
        view.lowerEntry(key),
        view.floorEntry(key),
        view.ceilingEntry(key),
        view.higherEntry(key),
        view.firstEntry(),
        view.lastEntry(),
        random.nextBoolean() ? view.pollFirstEntry() : view.pollLastEntry());
  }

  @Test
  void walksAndSearchesStayInOrderUnderChurn() {
    ConcurrentBTreeMap<Integer, Integer> map = tiny();
    IntStream.rangeClosed(0, 20).forEach(i -> map.put(i * 50, 0));
    AtomicInteger writers = new AtomicInteger(3);
    Threads.race(
        5,
        thread -> {
          if (thread < 3) {
            churnAround(map, thread);
            writers.decrementAndGet();
            return;
          }
          NavigableMap<Integer, Integer> range = map.subMap(100, true, 900, false);
          NavigableMap<Integer, Integer> view = thread == 3 ? range : range.descendingMap();
          Comparator<Integer> order = thread == 3 ? Integer::compare : Comparator.reverseOrder();
          for (int key = 0; writers.get() > 0; key = (key + 7) % 1_000) {
            List<Integer> keys = new ArrayList<>(view.keySet());
            assertThat(Comparators.isInStrictOrder(keys, order)).as("%s", keys).isTrue();
            assertThat(keys.stream().filter(k -> k % 50 == 0).count()).isEqualTo(16);
            assertThat(map.higherKey(key)).isBetween(key + 1, key / 50 * 50 + 50);
            assertThat(map.floorKey(key)).isBetween(key / 50 * 50, key);
          }
        });
    checkAtRest(map);
  }

  @Test
  void aWalkDoesNotGoBackToASeparatorThatHasRisen() {
    // {[0] [1]} 2 {[2 9] [10 11]}
    ConcurrentBTreeMap<Integer, Integer> map = tiny();
    List.of(0, 1, 2, 10, 11, 9).forEach(key -> map.put(key, key));
    Iterator<Integer> keys = map.keySet().iterator();
    assertThat(keys.next()).isZero();

    map.remove(2);
    map.put(5, 5);
    assertThat(keys).toIterable().containsExactly(1, 5, 9, 10, 11);
  }

  @Test
  void pollersGetEachEntryOnceAndEachProducersInOrder() {
    int producers = 4;
    int each = 15_000;
    ConcurrentBTreeMap<Integer, Integer> map = tiny();
    AtomicIntegerArray deliveries = new AtomicIntegerArray(producers * each);
    AtomicInteger unclaimed = new AtomicInteger(producers * each);
    Threads.race(
        2 * producers,
        thread -> {
          if (thread < producers) {
            IntStream.range(0, each).forEach(i -> map.put(i * producers + thread, i));
            return;
          }
          int[] latest = {-1, -1, -1, -1};
          while (unclaimed.getAndDecrement() > 0) {
            Threads.until(
                () -> {
                  Map.Entry<Integer, Integer> entry = map.pollFirstEntry();
                  if (entry != null) {
                    int producer = entry.getKey() % producers;
                    assertThat(entry.getValue()).isGreaterThan(latest[producer]);
                    latest[producer] = entry.getValue();
                    deliveries.incrementAndGet(entry.getKey());
                  }
                  return entry != null;
                });
          }
        });
    assertThat(IntStream.range(0, producers * each).filter(i -> deliveries.get(i) != 1)).isEmpty();
    assertThat(map.checkStructure()).isOne();
  }

  @Test
  void comparisonsFollowTheLiveEntries() {
    AtomicInteger comparisons = new AtomicInteger();
    ConcurrentBTreeMap<Integer, Integer> map =
        new ConcurrentBTreeMap<>(
            (Integer a, Integer b) -> {
              comparisons.incrementAndGet();
              return a.compareTo(b);
            });
    IntStream.range(0, 1 << 17).forEach(key -> map.put(key, key));
    assertThat(mostComparisons(map, comparisons)).isLessThanOrEqualTo(17 + 4);

    map.keySet().removeIf(key -> key % (1 << 11) != 0);
    assertThat(map.checkStructure()).isEqualTo(2);
    assertThat(mostComparisons(map, comparisons)).isLessThanOrEqualTo(6 + 3);
  }

  private static int mostComparisons(Map<Integer, Integer> map, AtomicInteger comparisons) {
    int most = 0;
    for (int key = 0; key < 1 << 17; key += 61) {
      comparisons.set(0);
      assertThat(map.getOrDefault(key, key)).isEqualTo(key);
      most = Math.max(most, comparisons.get());
    }
    return most;
  }

  @Test
  void refusesBadKeysAtOnce() {
    Map<Object, Integer> natural = new ConcurrentBTreeMap<>();
    assertThatThrownBy(() -> natural.put(new Object(), 1)).isInstanceOf(ClassCastException.class);
    assertThat(natural).isEmpty();

    NavigableMap<String, Integer> lenient =
        new ConcurrentBTreeMap<>(Comparator.nullsFirst(String::compareTo));
    assertThatNullPointerException().isThrownBy(() -> lenient.put(null, 1));
    assertThatNullPointerException().isThrownBy(() -> lenient.ceilingKey(null));
    assertThatNullPointerException().isThrownBy(() -> lenient.headMap(null));
    assertThatIllegalArgumentException().isThrownBy(() -> lenient.headMap("m").put("z", 1));
    assertThat(lenient).isEmpty();
  }

  @Test
  void copiesAndViewsKeepTheOrder() {
    SortedMap<String, Integer> source = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    source.putAll(Map.of("a", 1, "B", 2, "c", 3));
    ConcurrentBTreeMap<String, Integer> map = new ConcurrentBTreeMap<>(source);
    map.put("b", 4);

    assertThat(SerializableTester.reserialize(map)).hasToString("{a=1, B=4, c=3}");
    assertThat(SerializableTester.reserialize(map.descendingMap().tailMap("b")))
        .hasToString("{B=4, a=1}");
    assertThat(new ConcurrentBTreeMap<>(Map.copyOf(source))).hasToString("{B=2, a=1, c=3}");
  }
}
