package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.testing.Threads;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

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

  @Test
  void resultsAreThoseOfTheBareContainer() {
    for (int kind = 0; kind < Wrappers.ofEveryKind(Locks.none()).size(); kind++) {
      for (int reversals = 0; reversals < 3; reversals++) {
        Object wrapper = Wrappers.ofEveryKind(Locks.adaptive()).get(kind);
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
