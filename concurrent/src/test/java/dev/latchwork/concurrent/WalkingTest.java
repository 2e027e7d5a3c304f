package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.entry;

import dev.latchwork.testing.Threads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Iterators, streams and forEach, with and without other changes going on. */
@SuppressWarnings({"ModifyCollectionInEnhancedForLoop", "ModifySourceCollectionInStream"})
class WalkingTest {
  @Strategy.Locking
  void aWalkSeesOneStateWhileAnotherThreadAppends(Strategy strategy) {
    List<Function<List<Integer>, List<Integer>>> walks =
        List.of(
            list -> drain(list.iterator()),
            list -> drain(list.listIterator()),
            list -> list.stream().toList(),
            list -> list.parallelStream().toList(),
            list -> List.of(list.toArray(Integer[]::new)),
            list -> {
              List<Integer> seen = new ArrayList<>();
              list.forEach(seen::add);
              return seen;
            });
    LockedList<Integer> list = strategy.listOf();

    Threads.race(
        2,
        thread -> {
          for (int i = 0; i < 1_200; i++) {
            if (thread == 0) {
              list.addAll(List.of(i, i));
              list.replaceAll(n -> list.size());
            } else {
              List<Integer> seen = walks.get(i % walks.size()).apply(list);
              assertThat(seen.size() % 2).isZero();
              assertThat(seen.stream().distinct().count()).isLessThanOrEqualTo(2);
            }
          }
        });
  }

  @Strategy.Locking
  void aWalkUnderWayNeitherBlocksNorSeesAnotherThreadsChange(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new TreeMap<>(Map.of(1, 1, 2, 2)));
    Iterator<Map.Entry<Integer, Integer>> entries = map.entrySet().iterator();
    Iterator<Integer> values = map.values().stream().iterator();
    entries.next();
    values.next();

    Threads.start(() -> map.putAll(Map.of(2, 20, 3, 30))).join();

    assertThat(drain(entries)).containsExactly(entry(2, 2));
    assertThat(drain(values)).containsExactly(2);
  }

  @Strategy.Every
  void entriesThatLeaveTheLockAreNotTheMapsOwn(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new HashMap<>(Map.of(1, 1)));
    List<Object> escaped = new ArrayList<>(map.entrySet());
    escaped.add(map.entrySet().toArray(new Object[0])[0]);
    escaped.add(map.entrySet().toArray(Object[]::new)[0]);
    escaped.addAll(map.entrySet().stream().toList());

    map.put(1, 2);

    assertThat(escaped).containsOnly(entry(1, 1));
  }

  @Strategy.Every
  void forEachMayEmptyTheMap(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new HashMap<>(Map.of(1, 1, 2, 2, 3, 3)));

    map.forEach((key, value) -> map.remove(key));

    assertThat(map).isEmpty();
  }

  @Strategy.Every
  void aLoopBodyMayChangeTheWrapper(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1, 2);

    for (Integer element : list) {
      list.add(element);
    }
    list.forEach(list::add);
    list.stream().filter(n -> n == 2).forEach(list::remove);

    assertThat(list).containsExactly(1, 1, 1, 1);
  }

  @Strategy.Locking
  void onlyTheMonitorIsKeptWhileForEachRuns(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1);
    LockedMap<Integer, Integer> map = strategy.map(new HashMap<>(Map.of(1, 1)));
    boolean kept = strategy == Strategy.MONITOR;
    List<Boolean> held = new ArrayList<>();

    list.forEach(n -> held.add(Thread.holdsLock(list) || AbstractGuarded.guardOf(list).isHeld()));
    map.forEach((k, v) -> held.add(Thread.holdsLock(map) || AbstractGuarded.guardOf(map).isHeld()));
    map.keySet()
        .forEach(k -> held.add(Thread.holdsLock(map) || AbstractGuarded.guardOf(map).isHeld()));

    assertThat(held).containsExactly(kept, kept, kept);
  }

  @Strategy.Every
  void removeHitsItsOwnElementAfterTheListHasShifted(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1, 2, 3);
    Iterator<Integer> iterator = list.iterator();
    iterator.next();
    iterator.next();
    list.add(0, 0);

    iterator.remove();

    assertThat(list).containsExactly(0, 1, 3);
  }

  @Strategy.Every
  void removeHitsItsOwnElementAmongEqualOnes(Strategy strategy) {
    List<Integer> first = new ArrayList<>();
    List<Integer> second = new ArrayList<>();
    LockedDeque<List<Integer>> deque = strategy.deque(new ArrayDeque<>(List.of(first, second)));
    Iterator<List<Integer>> iterator = deque.iterator();
    iterator.next();
    iterator.next();
    deque.addFirst(List.of(0));

    iterator.remove();

    assertThat(deque).hasSize(2);
    assertThat(deque.getLast()).isSameAs(first);
  }

  @Strategy.Every
  void removeHitsItsOwnOccurrenceOfARepeatedInstance(Strategy strategy) {
    for (Collection<Integer> wrapper :
        List.of(
            strategy.listOf(1, 2, 1, 3, 1),
            strategy.deque(new ArrayDeque<>(List.of(1, 2, 1, 3, 1))))) {
      Iterator<Integer> iterator = wrapper.iterator();
      iterator.next();
      iterator.next();
      iterator.remove();
      iterator.next();
      wrapper.add(4);

      iterator.remove();

      assertThat(wrapper).containsExactly(1, 3, 1, 4);
    }
  }

  @Strategy.Every
  void aDescendingIteratorRemovesFromItsOwnEnd(Strategy strategy) {
    LockedDeque<Integer> deque = strategy.deque(new ArrayDeque<>(List.of(1, 2, 1)));
    Iterator<Integer> iterator = deque.descendingIterator();
    iterator.next();

    iterator.remove();

    assertThat(deque).containsExactly(1, 2);
  }

  @Strategy.Every
  void removeLeavesOthersAloneOnceItsElementHasGone(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1, 2);
    Iterator<Integer> iterator = list.iterator();
    iterator.next();
    list.remove(0);

    iterator.remove();

    assertThat(list).containsExactly(2);
  }

  @Strategy.Every
  void removingAValueRemovesItsOwnKey(Strategy strategy) {
    LockedMap<Integer, String> map = strategy.map(new TreeMap<>(Map.of(1, "x", 2, "x", 3, "x")));
    Iterator<String> values = map.values().iterator();
    values.next();
    values.next();
    map.put(0, "x");

    values.remove();

    assertThat(map).containsOnlyKeys(0, 1, 3);
  }

  @Strategy.Every
  void removeWorksThroughAPriorityQueuesReshuffling(Strategy strategy) {
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, 100).boxed().toList());
    Collections.shuffle(shuffled, new Random(1));
    Queue<Integer> queue = Locked.queue(new PriorityQueue<>(shuffled), strategy.recipe());

    for (Iterator<Integer> iterator = queue.iterator(); iterator.hasNext(); ) {
      if (iterator.next() % 3 != 0) {
        iterator.remove();
      }
    }

    assertThat(queue).hasSize(34).allMatch(n -> n % 3 == 0);
  }

  @Strategy.Every
  void setValueWritesThroughAndRevivesNothing(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new TreeMap<>(Map.of(1, 1, 2, 2, 3, 3)));
    List<Map.Entry<Integer, Integer>> entries = drain(map.entrySet().iterator());
    map.remove(2); // A TreeMap reuses the root's node for key 3.

    entries.get(0).setValue(10);
    Throwable gone = catchThrowable(() -> entries.get(1).setValue(20));

    assertThat(map).isEqualTo(Map.of(1, 10, 3, 3));
    assertThat(gone == null || gone instanceof IllegalStateException).isTrue();
  }

  @Strategy.Every
  void setValueDoesNotCountAsAnAccess(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new LinkedHashMap<>(4, 1, true));
    map.put(1, 1);
    map.put(2, 2);

    map.entrySet().iterator().next().setValue(10);

    assertThat(map.keySet()).containsExactly(1, 2);
  }

  @Strategy.Every
  void aThreadThatHoldsTheLockEvictsTheEldestWithoutACopy(Strategy strategy) {
    List<String> calls = new ArrayList<>();
    Map<Integer, Integer> backing = new LinkedHashMap<>();
    IntStream.range(0, 100).forEach(i -> backing.put(i, i));
    LockedMap<Integer, Integer> map =
        strategy.map(Watched.of(Map.class, backing, (m, changes) -> calls.add(m.getName())));
    Runnable evict =
        () -> {
          Iterator<Map.Entry<Integer, Integer>> eldest = map.entrySet().iterator();
          eldest.next();
          eldest.remove();
        };

    map.update(contents -> evict.run());
    if (strategy == Strategy.MONITOR) {
      synchronized (map) {
        evict.run();
      }
    }

    assertThat(backing).doesNotContainKey(0);
    assertThat(calls).hasSizeLessThan(20).doesNotContain("toArray", "forEach", "forEachRemaining");
  }

  @Strategy.Every
  void anIteratorTakenInsideAReadCannotRemove(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1);

    list.inspect(
        contents -> {
          Iterator<Integer> iterator = list.iterator();
          iterator.next();
          assertThatIllegalStateException().isThrownBy(iterator::remove);
        });

    assertThat(list).containsExactly(1);
  }

  private static <E> List<E> drain(Iterator<E> iterator) {
    List<E> rest = new ArrayList<>();
    iterator.forEachRemaining(rest::add);
    return rest;
  }
}
