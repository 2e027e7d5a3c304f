package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.testing.Threads;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The methods that JDK 21 added to the collections, called as a program built on it would. */
@EnabledForJreRange(min = JRE.JAVA_21)
class SequencedTest {
  private static final List<Integer> ELEMENTS = IntStream.range(0, 3_000).boxed().toList();

  @Strategy.Locking
  void racingRemovalsFromAnEndTakeEachElementOnce(Strategy strategy) {
    LockStrategy recipe = strategy.recipe();
    for (Collection<Integer> wrapper :
        List.of(
            strategy.list(new ArrayList<>(ELEMENTS)),
            Locked.handleList(new HandleList<>(ELEMENTS), recipe),
            Locked.sortedSet(new TreeSet<>(ELEMENTS), recipe),
            Locked.navigableSet(new TreeSet<>(ELEMENTS), recipe))) {
      Queue<Object> taken = new ConcurrentLinkedQueue<>();

      Threads.race(
          3,
          thread -> {
            for (int i = 0; i < ELEMENTS.size() / 3; i++) {
              taken.add(
                  thread == 0
                      ? call(call(wrapper, "reversed"), "removeFirst")
                      : call(wrapper, "removeLast"));
            }
          });

      assertThat(taken.stream().sorted().toList()).isEqualTo(ELEMENTS);
      assertThat(wrapper).isEmpty();
    }
  }

  static Stream<LockStrategy> plainAndWatched() {
    return Stream.of(
        Locks.adaptive(),
        Locks.adaptive().metered(),
        Locks.adaptive().checked(),
        Locks.monitor().metered().checked());
  }

  @ParameterizedTest
  @MethodSource("plainAndWatched")
  void resultsAreThoseOfTheBareContainer(LockStrategy strategy) {
    for (int kind = 0; kind < Wrappers.ofEveryKind(Locks.none()).size(); kind++) {
      for (int reversals = 0; reversals < 3; reversals++) {
        Object wrapper = Wrappers.ofEveryKind(strategy).get(kind);
        Object bare = Wrappers.ofEveryKind(Locks.none()).get(kind).read(contents -> contents);
        if (sequenced(wrapper).isInstance(wrapper)) {
          for (int i = 0; i < reversals; i++) {
            wrapper = call(wrapper, "reversed");
            bare = call(bare, "reversed");
          }
          assertThat(transcript(wrapper)).as("%s", wrapper.getClass()).isEqualTo(transcript(bare));
        }
      }
    }
  }

  /** Every kind, and those whose container is sequenced in more ways than their wrapper. */
  private static List<Guarded<?>> withSequencedContents(LockStrategy strategy) {
    List<Integer> elements = List.of(0, 1, 2, 3);
    List<Guarded<?>> wrappers = new ArrayList<>(Wrappers.ofEveryKind(strategy));
    wrappers.add(Locked.collection(new LinkedList<>(elements), strategy));
    wrappers.add(Locked.queue(new LinkedList<>(elements), strategy));
    wrappers.add(Locked.deque(new LinkedList<>(elements), strategy));
    wrappers.add(Locked.set(new LinkedHashSet<>(elements), strategy));
    wrappers.add(Locked.map(new LinkedHashMap<>(new TreeMap<>(Map.of(0, 0, 1, 1))), strategy));
    wrappers.add((Guarded<?>) Locked.list(new LinkedList<>(elements), strategy).subList(1, 3));
    return wrappers;
  }

  @ParameterizedTest
  @MethodSource("plainAndWatched")
  void aBlockHasTheSequencedMethodsOfItsContainer(LockStrategy strategy) {
    for (int kind = 0; kind < withSequencedContents(Locks.none()).size(); kind++) {
      for (int reversals = 0; reversals < 3; reversals++) {
        int times = reversals;
        Function<Object, List<String>> block =
            held -> {
              if (!sequenced(held).isInstance(held)) {
                return List.of();
              }
              Object view = held;
              for (int i = 0; i < times; i++) {
                view = call(view, "reversed");
              }
              return transcript(view);
            };
        assertThat(withSequencedContents(strategy).get(kind).write(block))
            .as("kind %s, reversed %s times", kind, reversals)
            .isEqualTo(withSequencedContents(Locks.none()).get(kind).write(block));
      }
    }
  }

  @Test
  void sequencedViewsAndChangesAreCheckedToo() {
    var map = Locked.map(new LinkedHashMap<>(Map.of(1, 1)), Locks.adaptive().checked());
    for (String view :
        List.of("reversed", "sequencedKeySet", "sequencedValues", "sequencedEntrySet")) {
      Object escaped = map.read(held -> call(held, view));
      assertThatThrownBy(() -> call(escaped, "reversed"))
          .rootCause()
          .hasMessageContaining("the block on");
    }
    List<Consumer<Object>> changes =
        List.of(
            held -> call(held, "pollLastEntry"),
            held -> call(call(held, "sequencedValues"), "removeFirst"),
            held ->
                ((Map.Entry<?, ?>) call(call(held, "sequencedEntrySet"), "getLast"))
                    .setValue(null));
    for (Consumer<Object> change : changes) {
      assertThatThrownBy(() -> map.inspect(change)).hasStackTraceContaining("inside a read block");
    }
    assertThat(map).isEqualTo(Map.of(1, 1));
  }

  @Test
  void aReversedListKeepsTheListContract() {
    CollectionContractTest.runListSuite(
        elements -> {
          Collections.reverse(elements);
          @SuppressWarnings("unchecked")
          List<String> reversed = (List<String>) call(Strategy.ADAPTIVE.list(elements), "reversed");
          return reversed;
        });
  }

  /** Makes every sequenced call until the container is empty, and notes each outcome. */
  private static List<String> transcript(Object container) {
    List<String> lines = new ArrayList<>();
    List<Method> methods = new ArrayList<>(List.of(sequenced(container).getDeclaredMethods()));
    methods.sort(Comparator.comparing(Method::getName));
    for (int round = 0; round < 5; round++) {
      for (Method method : methods) {
        if (round == 0 || method.getParameterCount() == 0) {
          Object[] arguments = Collections.nCopies(method.getParameterCount(), 9).toArray();
          Object outcome;
          try {
            outcome = method.invoke(container, arguments);
          } catch (ReflectiveOperationException e) {
            outcome = e.getCause().getClass();
          }
          lines.add(method.getName() + " gave " + outcome + " and left " + container);
        }
      }
    }
    return lines;
  }

  private static Object call(Object container, String name) {
    try {
      return sequenced(container).getMethod(name).invoke(container);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  private static Class<?> sequenced(Object container) {
    String name = container instanceof Map ? "SequencedMap" : "SequencedCollection";
    return Class.forName(Object.class.getModule(), "java.util." + name);
  }
}
