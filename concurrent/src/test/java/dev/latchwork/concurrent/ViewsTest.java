package dev.latchwork.concurrent;

import static java.util.Spliterator.DISTINCT;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SIZED;
import static java.util.Spliterator.SORTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.testing.SpliteratorContract;
import dev.latchwork.testing.Threads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The wrappers' ranges, reversed views and spliterators. */
class ViewsTest {
  private static List<Integer> numbers(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  private static <M extends Map<Integer, Integer>> M filled(M map, int size) {
    numbers(size).forEach(n -> map.put(n, n));
    return map;
  }

  @Strategy.Sharing
  void readersOfARangeAgreeOnItsSize(Strategy strategy) {
    LockedNavigableMap<Integer, Integer> map =
        strategy.navigableMap(filled(new TreeMap<>(), 20_000));
    LockedNavigableMap<Integer, Integer> range = map.headMap(10_000, false);
    List<IntSupplier> sizes =
        List.of(
            range::size,
            range.values()::size,
            range.keySet()::size,
            range.entrySet()::size,
            range.descendingMap().values()::size,
            () -> range.values().toArray().length,
            () -> (int) range.values().stream().count(),
            () -> range.read(bare -> bare.values().size()));
    CyclicBarrier forgetsTheSize = new CyclicBarrier(2, () -> map.put(19_999, map.remove(19_999)));
    Set<Integer> answers = ConcurrentHashMap.newKeySet();

    Threads.race(
        2,
        thread -> {
          for (int i = 0; i < 160; i++) {
            forgetsTheSize.await();
            answers.add(sizes.get(i % sizes.size()).getAsInt());
          }
        });

    assertThat(answers).containsExactly(10_000);
  }

  @Strategy.Every
  void reversingTwiceGivesTheOriginal(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1, 2);
    LockedList<Integer> slice = list.subList(0, 1);
    var handles = Locked.handleList(new HandleList<Integer>(), strategy.recipe());
    LockedDeque<Integer> deque = strategy.deque(new ArrayDeque<>());
    var set = Locked.navigableSet(new TreeSet<Integer>(), strategy.recipe());
    var sortedSet = Locked.sortedSet(new TreeSet<Integer>(), strategy.recipe());
    var map = strategy.navigableMap(new TreeMap<Integer, Integer>());
    var sortedMap = Locked.sortedMap(new TreeMap<Integer, Integer>(), strategy.recipe());

    assertThat(((LockedList<Integer>) list.reversed()).reversed()).isSameAs(list);
    assertThat(((LockedList<Integer>) slice.reversed()).reversed()).isSameAs(slice);
    assertThat(((LockedList<Integer>) handles.reversed()).reversed()).isSameAs(handles);
    assertThat(((LockedDeque<Integer>) deque.reversed()).reversed()).isSameAs(deque);
    assertThat(set.descendingSet().reversed()).isSameAs(set);
    assertThat(((LockedSortedSet<Integer>) sortedSet.reversed()).reversed()).isSameAs(sortedSet);
    assertThat(map.descendingMap().reversed()).isSameAs(map);
    assertThat(map.descendingKeySet().reversed()).isSameAs(map.navigableKeySet());
    assertThat(((LockedSortedMap<?, ?>) sortedMap.reversed()).reversed()).isSameAs(sortedMap);
  }

  @Strategy.Every
  void aReversedViewFiltersAndReplacesInItsOwnOrder(Strategy strategy) {
    List<Integer> elements = List.of(1, 2, 1, 3, 2);
    for (Collection<Integer> reversed :
        List.of(
            strategy.deque(new ArrayDeque<>(elements)).reversed(),
            strategy.list(new LinkedList<>(elements)).reversed(),
            strategy.list(new ArrayVector<>(elements)).reversed(),
            strategy.list(new CopyOnWriteArrayList<>(elements)).reversed())) {
      List<Integer> seen = new ArrayList<>();

      reversed.removeIf(element -> seen.add(element) && Collections.frequency(seen, element) > 1);

      assertThat(seen).containsExactly(2, 3, 1, 2, 1);
      assertThat(reversed).containsExactly(2, 3, 1);
      if (reversed instanceof List<Integer> list) {
        AtomicInteger turn = new AtomicInteger();
        list.replaceAll(element -> 10 * turn.incrementAndGet() + element);
        assertThat(list).containsExactly(12, 23, 31);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE", "USER_LOCK"})
  void spliteratorsKeepTheContract(Strategy strategy) {
    for (int size : new int[] {0, 5, 1_200}) {
      LockedList<Integer> list = strategy.list(new ArrayList<>(numbers(size)));
      LockedDeque<Integer> deque = strategy.deque(new ArrayDeque<>(numbers(size)));
      Queue<Integer> heap = Locked.queue(new PriorityQueue<>(numbers(size)), strategy.recipe());
      Map<Integer, Integer> table = strategy.map(filled(new HashMap<>(), size));
      var set = Locked.navigableSet(new TreeSet<>(numbers(size)), strategy.recipe());

      check(list, ORDERED | SIZED, () -> list.add(-1));
      check(list.reversed(), ORDERED | SIZED, () -> list.add(-1));
      check(list.subList(0, size), ORDERED | SIZED, () -> list.set(0, -2));
      check(deque, ORDERED | SIZED, () -> deque.add(-1));
      check(deque.reversed(), ORDERED | SIZED, () -> deque.add(-1));
      check(heap, SIZED, () -> heap.add(-1));
      var blocking =
          Locked.blockingDeque(new ArrayDeque<>(numbers(size)), 9_999, strategy.recipe());
      var bounded =
          Locked.blockingQueue(new PriorityQueue<>(numbers(size)), 9_999, strategy.recipe());
      check(blocking, ORDERED | SIZED, () -> blocking.add(-1));
      check(blocking.reversed(), ORDERED | SIZED, () -> blocking.add(-1));
      check(bounded, SIZED, () -> bounded.add(-1));
      check(table.keySet(), DISTINCT | SIZED, () -> table.put(-1, 0));
      check(table.values(), SIZED, () -> table.put(-2, 0));
      check(table.entrySet(), DISTINCT | SIZED, () -> table.put(-3, 0));
      check(set, SORTED | SIZED, () -> set.add(-1));
      check(set.descendingSet(), SORTED | SIZED, () -> set.add(-2));
      check(set.headSet(size - 1), SORTED, () -> set.add(-3));
      checkSorted(strategy.navigableMap(filled(new TreeMap<>(), size)));
      checkSorted(strategy.navigableMap(filled(new BTreeMap<>(), size)));
    }
  }

  private static void checkSorted(NavigableMap<Integer, Integer> map) {
    Runnable change = () -> map.put(-1 - map.size(), 0);
    for (var view : List.of(map, map.descendingMap(), map.headMap(1_000))) {
      check(view.keySet(), ORDERED | SORTED | DISTINCT, change);
      check(view.entrySet(), ORDERED | SORTED | DISTINCT, change);
      check(view.values(), ORDERED, change);
    }
  }

  private static <T> void check(Collection<T> view, int characteristics, Runnable change) {
    String name = AbstractGuarded.guardOf((Guarded<?>) view) + " as " + view.getClass();
    SpliteratorContract<T> contract =
        SpliteratorContract.checkOfUnknownSize(name, view).reports(characteristics);
    if (view.size() >= 1_000) {
      contract.splitsEvenly().keepsItsSnapshot(change);
    }
  }
}
