package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Loops that were written for the JDK's wrappers, and have to do the same on ours. */
@SuppressWarnings({"ModifyCollectionInEnhancedForLoop", "ModifySourceCollectionInStream"})
class DropInWalkTest {
  /** On either side of the size up to which a walk copies at once. */
  private static final int[] SIZES = {4, 200};

  /** An element whose hash and order change with its time. */
  private static final class Deadline implements Comparable<Deadline> {
    int time;

    Deadline(int time) {
      this.time = time;
    }

    @Override
    public int compareTo(Deadline other) {
      return Integer.compare(time, other.time);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Deadline that && time == that.time;
    }

    @Override
    public int hashCode() {
      return time;
    }
  }

  private static List<Integer> numbers(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  private static <M extends Map<Integer, Integer>> M filled(M map, int size) {
    numbers(size).forEach(n -> map.put(n, n));
    return map;
  }

  @Strategy.Every
  void removeHitsAnElementThatTheLoopHasChanged(Strategy strategy) {
    for (int size : SIZES) {
      for (boolean afterAnotherWrite : List.of(false, true)) {
        for (Collection<Deadline> due : schedules(strategy, size)) {
          List<Deadline> kept = new ArrayList<>();
          int index = 0;
          for (Iterator<Deadline> walk = due.iterator(); walk.hasNext(); index++) {
            Deadline next = walk.next();
            if (index % 3 == 1) {
              kept.add(next);
              if (afterAnotherWrite) {
                due.remove(new Deadline(-1));
              }
            } else {
              next.time += 10; // Now it is equal to another.
              walk.remove();
            }
          }

          assertThat(due)
              .usingElementComparator(DropInWalkTest::byIdentity)
              .hasSameSizeAs(kept)
              .containsAll(kept);
        }
      }
    }
  }

  @Strategy.Every
  void aRemovalThatMissesTheFirstKeyLeavesAWalkAsItWas(Strategy strategy) {
    for (int size : SIZES) {
      Map<Integer, Integer> map = strategy.map(filled(new TreeMap<>(), size));
      Iterator<Integer> walk = map.values().iterator();

      assertThat(map.remove(0, -1)).isFalse();
      map.put(size, size);

      assertThat(walk).toIterable().containsExactlyElementsOf(numbers(size));
    }
  }

  private static int byIdentity(Object first, Object second) {
    return first == second ? 0 : 1;
  }

  private static List<Collection<Deadline>> schedules(Strategy strategy, int size) {
    Supplier<List<Deadline>> times =
        () -> IntStream.range(0, size).mapToObj(i -> new Deadline(10 * i)).toList();
    Map<Deadline, Deadline> tree = new TreeMap<>();
    Map<Deadline, Deadline> table = new HashMap<>();
    times.get().forEach(time -> tree.put(time, time));
    times.get().forEach(time -> table.put(time, time));
    return List.of(
        strategy.set(new TreeSet<>(times.get())),
        strategy.list(new ArrayList<>(times.get())),
        strategy.deque(new ArrayDeque<>(times.get())),
        Locked.queue(new PriorityQueue<>(times.get()), strategy.recipe()),
        strategy.map(tree).keySet(),
        strategy.map(table).values());
  }

  @Strategy.Locking
  void theHoldersParallelStreamMayWrite(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(filled(new HashMap<>(), 5_000));
    Set<Thread> workers = ConcurrentHashMap.newKeySet();
    Consumer<Map.Entry<Integer, Integer>> increment =
        entry -> {
          workers.add(Thread.currentThread());
          if (workers.size() == 1) {
            entry.setValue(entry.getValue() + 1);
          }
        };
    Runnable streams =
        () -> {
          workers.add(Thread.currentThread());
          map.entrySet().parallelStream().forEach(increment);
          map.entrySet().stream().parallel().forEach(increment);
        };

    map.update(bare -> streams.run());
    if (strategy == Strategy.MONITOR) {
      synchronized (map) {
        streams.run();
      }
    }

    assertThat(workers).containsExactly(Thread.currentThread());
    assertThat(map.get(4_999)).isEqualTo(4_999 + (strategy == Strategy.MONITOR ? 4 : 2));
  }

  @Strategy.Every
  void aLoopNestedInForEachMayWrite(Strategy strategy) {
    for (int size : SIZES) {
      List<Integer> list = strategy.list(new ArrayList<>(numbers(size)));
      List<Integer> outer = new ArrayList<>();

      list.forEach(
          element -> {
            outer.add(element);
            for (Integer inner : list) {
              if (inner % 2 == 1) {
                list.remove(inner);
              }
            }
          });

      assertThat(outer).isEqualTo(numbers(size));
      assertThat(list).hasSize(size / 2).allMatch(n -> n % 2 == 0);
    }
  }

  @Strategy.Every
  void aStreamMadeInABlockMayWrite(Strategy strategy) {
    for (int size : SIZES) {
      LockedList<Integer> list = strategy.list(new ArrayList<>(numbers(size)));

      list.update(bare -> list.stream().forEach(list::add));
      list.update(bare -> list.stream().takeWhile(n -> n < 3).forEach(n -> bare.add(0, -1)));

      assertThat(list).hasSize(2 * size + 3);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "USER_LOCK"})
  void aChangeMadeStraightToTheBackingShowsInTheNextWalk(Strategy strategy) {
    for (int size : SIZES) {
      Map<Integer, Integer> backing = filled(new TreeMap<>(), size);
      Map<Integer, Integer> map = strategy.map(backing);
      List<Iterator<?>> stillOpen = new ArrayList<>();
      for (int key : List.of(0, size - 1, size)) {
        stillOpen.add(map.values().iterator());
        map.values().iterator().forEachRemaining(value -> {});
        stillOpen.add(map.values().iterator());

        synchronized (map) {
          backing.put(key, -1);
        }

        List<Integer> expected = List.copyOf(backing.values());
        List<Integer> visited = new ArrayList<>();
        map.forEach((k, value) -> visited.add(value));
        assertThat(visited).isEqualTo(expected);
        assertThat(map.values().stream().toList()).isEqualTo(expected);
        assertThat(map.values().iterator()).toIterable().containsExactlyElementsOf(expected);
      }
      assertThat(stillOpen).allMatch(Iterator::hasNext);
    }
  }

  @Strategy.Every
  void aWalkOutlivesDestroy(Strategy strategy) {
    LockedList<Integer> list = strategy.list(new ArrayList<>(numbers(200)));
    Iterator<Integer> walk = list.iterator();

    list.destroy();

    assertThat(walk).toIterable().containsExactlyElementsOf(numbers(200));
    assertThatThrownBy(list::iterator).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> list.forEach(n -> {})).isInstanceOf(IllegalStateException.class);
  }

  @Strategy.Every
  void wrappersOfDifferentKindsMeetInOneExpression(Strategy strategy) {
    var map = strategy.map(new HashMap<>());
    var deque = strategy.deque(new ArrayDeque<>());

    List.of(map, deque).forEach(Guarded::destroy);

    assertThatThrownBy(deque::size).isInstanceOf(IllegalStateException.class);
    for (Guarded<?> wrapper : Wrappers.ofEveryKind(strategy.recipe())) {
      for (Class<?> type = wrapper.getClass().getSuperclass();
          type != Object.class;
          type = type.getSuperclass()) {
        assertThat(type).isPublic().isSealed();
      }
    }
  }
}
