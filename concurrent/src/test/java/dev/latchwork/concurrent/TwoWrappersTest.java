package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Calls that involve two wrappers, or one wrapper twice. */
class TwoWrappersTest {
  private final List<Thread> rivals = new CopyOnWriteArrayList<>();
  private final Set<Thread> inside = ConcurrentHashMap.newKeySet();

  @Strategy.Locking
  void listsMeetBothWays(Strategy strategy) {
    crossOver(
        () -> strategy.list(meeting(List.class, new ArrayList<>(List.of(1, 2)))),
        List.<BiConsumer<List<Integer>, List<Integer>>>of(
            (a, b) -> assertThat(a.equals(b)).isTrue(),
            (a, b) -> assertThat(a.containsAll(b)).isTrue(),
            List::addAll,
            (a, b) -> a.addAll(0, b),
            List::removeAll,
            List::retainAll,
            (a, b) -> a.addAll(Collections.unmodifiableList(b)),
            (a, b) -> a.retainAll(Collections.unmodifiableList(b)),
            (a, b) -> assertThat(a.equals(Collections.unmodifiableList(b))).isTrue()));
  }

  @Strategy.Locking
  void setsMeetBothWays(Strategy strategy) {
    crossOver(
        () -> strategy.set(meeting(Set.class, new HashSet<>(Set.of(1, 2)))),
        List.<BiConsumer<Set<Integer>, Set<Integer>>>of(
            (a, b) -> assertThat(a.equals(b)).isTrue(),
            (a, b) -> assertThat(a.containsAll(b)).isTrue(),
            Set::addAll,
            Set::removeAll,
            Set::retainAll));
  }

  @Strategy.Locking
  void mapsAndTheirViewsMeetBothWays(Strategy strategy) {
    crossOver(
        () -> strategy.map(meeting(Map.class, new HashMap<>(Map.of(1, 1)))),
        List.<BiConsumer<Map<Integer, Integer>, Map<Integer, Integer>>>of(
            (a, b) -> assertThat(a.equals(b)).isTrue(),
            (a, b) -> assertThat(a.keySet().equals(b.keySet())).isTrue(),
            (a, b) -> assertThat(a.entrySet().equals(b.entrySet())).isTrue(),
            Map::putAll,
            (a, b) -> a.entrySet().removeAll(b.entrySet()),
            (a, b) -> a.values().retainAll(b.keySet())));
  }

  @Strategy.Every
  void aWrapperMayBeItsOwnArgument(Strategy strategy) {
    List<Integer> list = strategy.listOf(1, 2);
    List<Integer> same = list.subList(0, 2);
    assertThat(list.equals(same) && list.containsAll(same)).isTrue();
    assertThat(list.retainAll(same)).isFalse();
    list.addAll(same);
    assertThat(list).containsExactly(1, 2, 1, 2);

    Map<Integer, Integer> map = strategy.map(new HashMap<>(Map.of(1, 2, 2, 3, 3, 9)));
    map.keySet().removeAll(map.values());
    assertThat(map).isEqualTo(Map.of(1, 2));
  }

  @Strategy.Every
  void anArgumentKeepsItsOwnIdeaOfMembership(Strategy strategy) {
    Set<String> anyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.addAll(List.of("A", "B"));
    List<BiFunction<Collection<String>, Collection<String>, Boolean>> calls =
        List.of(
            Collection::removeAll, Collection::retainAll, Collection::containsAll, Object::equals);

    for (var call : calls) {
      for (List<String> start : List.of(List.of("a"), List.of("a", "b"), List.of("a", "B", "c"))) {
        Set<String> expected = new HashSet<>(start);
        Set<String> actual = strategy.set(new HashSet<>(start));
        assertThat(call.apply(actual, strategy.set(anyCase)))
            .isEqualTo(call.apply(expected, anyCase));
        assertThat(actual).isEqualTo(expected);
      }
    }
  }

  @Test
  void anEntrySetArgumentKeepsItsOwnIdeaOfMembership() {
    Map<String, Integer> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.put("A", 1);
    Map<String, Integer> map = Locked.synchronizedMap(new HashMap<>(Map.of("a", 1, "b", 2)));

    map.entrySet().retainAll(Locked.synchronizedMap(anyCase).entrySet());

    assertThat(map).isEqualTo(Map.of("a", 1));
  }

  @Test
  void removingAFewElementsDoesNotWalkALargeSet() {
    List<String> calls = new ArrayList<>();
    Set<Integer> backing = new HashSet<>(IntStream.range(0, 100).boxed().toList());
    Set<Integer> set =
        Locked.synchronizedSet(
            Watched.of(Set.class, backing, (method, changes) -> calls.add(method.getName())));

    set.removeAll(Collections.singleton(1));
    set.removeAll(Collections.emptySet());

    assertThat(backing).hasSize(99);
    assertThat(calls).doesNotContain("toArray", "iterator");
  }

  @Strategy.Locking
  void transfersInOppositeDirectionsNeitherDeadlockNorShowHalfDone(Strategy strategy) {
    List<LockedList<Integer>> accounts =
        List.of(strategy.listOf(0), strategy.listOf(0), Strategy.MONITOR.listOf(0));

    Threads.race(
        4,
        thread -> {
          List<LockedList<Integer>> order = new ArrayList<>(accounts);
          Random random = new Random(thread);
          for (int i = 0; i < 500; i++) {
            Collections.shuffle(order, random);
            Locked.writeAll(
                order.get(0),
                order.get(1),
                (from, to) -> from.set(0, from.get(0) - 1) + to.set(0, to.get(0) + 1));
            int total = Locked.writeAll(order, all -> all.stream().mapToInt(a -> a.get(0)).sum());
            assertThat(total).isZero();
          }
        });
  }

  @Strategy.Every
  void writeAllPassesTheContentsInTheCallersOrder(Strategy strategy) {
    LockedList<Integer> older = strategy.listOf(1);
    LockedList<Integer> newer = strategy.listOf(2);

    String pair = Locked.writeAll(newer, older, (x, y) -> x + " " + y);
    String repeated = Locked.writeAll(List.of(newer, older, newer), Object::toString);

    assertThat(pair).isEqualTo("[2] [1]");
    assertThat(repeated).isEqualTo("[[2], [1], [2]]");
    strategy.assertUnlocked(newer);
  }

  @Strategy.Every
  void writeAllReleasesEveryLockWhenItFails(Strategy strategy) {
    List<LockedList<Integer>> lists = List.of(strategy.listOf(), strategy.listOf());
    LockedList<Integer> destroyed = strategy.listOf();
    destroyed.destroy();

    assertThatThrownBy(() -> Locked.writeAll(lists, all -> all.get(9)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatIllegalStateException()
        .isThrownBy(() -> Locked.writeAll(lists.get(0), destroyed, (a, b) -> a.add(1)));

    lists.forEach(strategy::assertUnlocked);
    assertThat(lists).allMatch(List::isEmpty);
  }

  @Strategy.Every
  void writeAllTakesHundredsOfContainers(Strategy strategy) {
    LockStrategy recipe = strategy.recipe();
    List<Guarded<int[]>> cells =
        Stream.generate(() -> Locked.guard(new int[1], recipe)).limit(500).toList();

    assertThat(Locked.<int[], Integer>writeAll(cells, List::size)).isEqualTo(500);
  }

  /**
   * Returns a container that, once a rival has called it and so has its lock, holds that thread
   * until the other is as far. Two calls that each went on to take the other lock would deadlock.
   */
  private <T> T meeting(Class<? super T> type, T container) {
    return Watched.of(
        type,
        container,
        (method, changes) -> {
          if (rivals.contains(Thread.currentThread()) && inside.add(Thread.currentThread())) {
            Threads.until(() -> rivals.size() == 2 && rivals.stream().allMatch(this::hasArrived));
          }
        });
  }

  private boolean hasArrived(Thread rival) {
    return inside.contains(rival) || rival.getState() != Thread.State.RUNNABLE;
  }

  private <T> void crossOver(Supplier<T> wrappers, List<BiConsumer<T, T>> calls) {
    for (BiConsumer<T, T> call : calls) {
      List<T> pair = List.of(wrappers.get(), wrappers.get());
      rivals.clear();
      Threads.race(
          2,
          thread -> {
            rivals.add(Thread.currentThread());
            call.accept(pair.get(thread), pair.get(1 - thread));
          });
    }
  }
}
