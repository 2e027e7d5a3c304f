package dev.latchwork.concurrent;

import static java.util.Spliterator.CONCURRENT;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SORTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.lockfree.LockFreeStack;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.concurrent.queue.Queues;
import dev.latchwork.testing.SpliteratorContract;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.Random;
import java.util.Spliterator;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The spliterators of the containers that need no wrapper, and of their views. */
class ConcurrentSpliteratorsTest {
  private static final int LARGE = 2_000;

  static Stream<Named<Supplier<Collection<Integer>>>> sequences() {
    return Stream.of(
        named("LockFreeQueue", LockFreeQueue::new),
        named("LockFreeStack", LockFreeStack::new),
        named("LockFreeList", LockFreeList::new),
        named("ClosableQueue", ClosableQueue::new));
  }

  static Stream<Named<Supplier<Collection<Integer>>>> pickedQueues() {
    return Stream.of(
        named("SPSC array", Queues.builder().producers(1).consumers(1).capacity(4_000)::build),
        named("MPSC array", Queues.builder().consumers(1).capacity(4_000)::build),
        named("SPMC array", Queues.builder().producers(1).capacity(4_000)::build),
        named("MPSC in chunks", Queues.builder().consumers(1).capacity(40_000)::build),
        named("MPSC unbounded", Queues.builder().consumers(1)::build));
  }

  @ParameterizedTest
  @MethodSource({"sequences", "pickedQueues"})
  void sequencesAreOrderedAndPromiseNoSize(Supplier<Collection<Integer>> empty) {
    Collection<Integer> all = empty.get();
    SpliteratorContract.check("empty", all);
    all.addAll(List.of(-3, -2));
    SpliteratorContract.check("small", all);
    IntStream.range(0, LARGE).forEach(all::add);

    SpliteratorContract.check("large", all)
        .reports(CONCURRENT | ORDERED | NONNULL)
        .splitsEvenly()
        .bindsLate(() -> all.add(-1))
        .isWeaklyConsistent(() -> all.add(LARGE));
  }

  /** A picked queue promises no walk that keeps up with its consumer. */
  @ParameterizedTest
  @MethodSource("sequences")
  void sequencesSplitAcrossRemovals(Supplier<Collection<Integer>> empty) {
    Collection<Integer> all = empty.get();
    IntStream.range(0, LARGE).forEach(all::add);

    SpliteratorContract.check("large", all)
        .isWeaklyConsistent(
            () -> {
              for (int i = 0; i < 300; i++) {
                all.add(LARGE + i);
                assertThat(all instanceof Queue<?> queue ? queue.poll() != null : all.remove(i))
                    .isTrue();
              }
            });
  }

  private static List<Collection<?>> viewsOf(Map<Integer, Integer> map) {
    return List.of(map.keySet(), map.values(), map.entrySet());
  }

  /** Entries that map keys to themselves all hash to zero, and are slow to compare as sets. */
  private static int valueFor(int key) {
    return 1_000_003 * key;
  }

  static Stream<Named<IntUnaryOperator>> keyPatterns() {
    return Stream.of(
        named("consecutive", i -> i),
        named("even", i -> 2 * i),
        named("scattered", i -> i * 0x9E3779B9));
  }

  @ParameterizedTest
  @MethodSource("keyPatterns")
  void aHashMapSplitsByItsEntriesWhereverTheyLie(IntUnaryOperator key) {
    for (int expectedSize : new int[] {0, 30 * LARGE}) {
      Map<Integer, Integer> map = new LockFreeHashMap<>(expectedSize);
      int size = 0;
      for (int goal : new int[] {0, 3, LARGE}) {
        for (; size < goal; size++) {
          map.put(key.applyAsInt(size), valueFor(size));
        }
        viewsOf(map).forEach(view -> SpliteratorContract.check("of " + goal, view).lacks(ORDERED));
      }
      for (Collection<?> view : viewsOf(map)) {
        assertThat(view.spliterator().estimateSize()).isEqualTo(LARGE);
        SpliteratorContract.check("large", view).reports(CONCURRENT | NONNULL).splitsEvenly();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void mapsBindLateAndSplitAcrossGrowthAndShrinking(int view) {
    for (Map<Integer, Integer> map :
        List.<Map<Integer, Integer>>of(new LockFreeHashMap<>(), new ConcurrentBTreeMap<>())) {
      IntStream.range(0, 600).forEach(i -> map.put(20 * i, valueFor(20 * i)));
      SpliteratorContract.check(map.getClass().getSimpleName(), viewsOf(map).get(view))
          .bindsLate(() -> map.put(-1, -1))
          .isWeaklyConsistent(
              () -> IntStream.range(0, 12_000).forEach(i -> map.put(i, valueFor(i))))
          .startsWithoutCopying()
          .isWeaklyConsistent(() -> map.keySet().removeIf(key -> key % 50 != 0));
    }
  }

  private static List<NavigableMap<Integer, Integer>> rangesOf(
      NavigableMap<Integer, Integer> map, int from, int to) {
    NavigableMap<Integer, Integer> middle = map.subMap(from, false, to, true);
    return List.of(
        map,
        map.descendingMap(),
        map.headMap(to, false),
        map.descendingMap().headMap(from, true),
        middle,
        middle.descendingMap());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyRangeOfASortedMapKeepsItsOrderWhenSplit(boolean reversed) {
    for (int size : new int[] {0, 5, LARGE}) {
      NavigableMap<Integer, Integer> map =
          new ConcurrentBTreeMap<>(reversed ? Comparator.<Integer>reverseOrder() : null);
      IntStream.range(0, size).forEach(i -> map.put(i, -i));
      int from = reversed ? size * 3 / 4 : size / 4;
      for (NavigableMap<Integer, Integer> range : rangesOf(map, from, size - from)) {
        SpliteratorContract.check("keys", range.keySet()).reports(SORTED | CONCURRENT | NONNULL);
        SpliteratorContract.check("entries", range.entrySet()).reports(SORTED);
        SpliteratorContract.check("values", range.values()).reports(ORDERED).lacks(SORTED);
      }
    }
  }

  @Test
  void rangesAreEstimatedAndHalvedWithoutAWalk() {
    long[] comparisons = {0};
    Random random = new Random(1);
    for (int size : new int[] {2_500, 9_000, 40_000}) {
      NavigableMap<Integer, Integer> map =
          new ConcurrentBTreeMap<>(
              (a, b) -> {
                comparisons[0]++;
                return a.compareTo(b);
              });
      List<Integer> keys = new ArrayList<>(IntStream.range(0, size).boxed().toList());
      Collections.shuffle(keys, random);
      keys.forEach(key -> map.put(key, key));
      keys.subList(0, size / 3).forEach(map::remove);

      for (NavigableMap<Integer, Integer> range : rangesOf(map, size / 3, size * 3 / 4)) {
        assertThat(range.keySet().spliterator().estimateSize())
            .isBetween(range.size() / 2L, range.size() * 2L);
        if (size < 10_000) {
          SpliteratorContract.check("keys", range.keySet())
              .splitsEvenly()
              .startsLazily(() -> comparisons[0]);
        }
      }
    }
  }

  @Test
  void partsSplitDuringWritesShowEachKeyThatStaysOnce() {
    for (Map<Integer, Integer> map :
        List.<Map<Integer, Integer>>of(new LockFreeHashMap<>(), new ConcurrentBTreeMap<>())) {
      List<Integer> staying = IntStream.range(0, 200).map(i -> 10 * i).boxed().toList();
      staying.forEach(key -> map.put(key, 0));

      Threads.race(
          2,
          thread -> {
            for (int round = 0; round < 150; round++) {
              if (thread == 0) {
                IntStream.range(0, LARGE).forEach(key -> map.put(key, 0));
                map.keySet().removeIf(key -> key % 10 != 0);
              } else {
                List<Integer> seen = new ArrayList<>();
                walkInParts(map.keySet().spliterator(), seen);
                assertThat(seen.stream().filter(key -> key % 10 == 0).sorted().toList())
                    .isEqualTo(staying);
              }
            }
          });
    }
  }

  private static void walkInParts(Spliterator<Integer> part, List<Integer> seen) {
    while (part.tryAdvance(seen::add)) {
      Spliterator<Integer> prefix = part.trySplit();
      if (prefix != null) {
        walkInParts(prefix, seen);
      }
    }
  }
}
