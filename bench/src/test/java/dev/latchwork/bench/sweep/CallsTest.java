package dev.latchwork.bench.sweep;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallsTest {
  /**
   * A sorted container refuses these, and other kinds of collection are equal only to themselves.
   */
  private static boolean doesNoWork(Class<?> type, String method) {
    boolean sorted = type == NavigableSet.class || type == NavigableMap.class;
    boolean comparesByIdentity = Set.of(Collection.class, Queue.class, Deque.class).contains(type);
    return (sorted && method.matches("(add|put)(First|Last)"))
        || (comparesByIdentity && method.matches("equals|hashCode"));
  }

  private static List<String> timedOn(Class<?> type) {
    return Calls.ALL.stream()
        .filter(call -> call.type().isAssignableFrom(type))
        .flatMap(call -> Stream.of(call.name().split(", ", -1)[0].split("\\+", -1)))
        .toList();
  }

  private static String signature(Method method) {
    return Stream.of(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(joining(",", method.getName() + "(", ")"));
  }

  private static boolean isOverloaded(Class<?> type, Method method) {
    return Stream.of(type.getMethods())
        .filter(other -> other.getName().equals(method.getName()))
        .anyMatch(other -> !signature(other).equals(signature(method)));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Collection.class,
        List.class,
        Set.class,
        NavigableSet.class,
        Queue.class,
        Deque.class,
        Map.class,
        NavigableMap.class
      })
  void everyMethodOfAnInterfaceHasACall(Class<?> type) {
    List<String> timed = timedOn(type);
    assertThat(
            Stream.of(type.getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()))
                .filter(method -> !doesNoWork(type, method.getName()))
                .filter(method -> isOverloaded(type, method) || !timed.contains(method.getName()))
                .map(CallsTest::signature))
        .isSubsetOf(timed);
  }

  @Test
  void everyAlgorithmOnACollectionHasACall() {
    assertThat(
            Stream.of(Collections.class.getMethods())
                .filter(method -> method.getParameterCount() > 0)
                .filter(method -> method.getParameterTypes()[0].isAssignableFrom(List.class))
                .map(method -> "Collections." + method.getName())
                .filter(
                    name ->
                        !name.matches(
                            ".*\\.(checked|unmodifiable|synchronized|singleton|equals).*")))
        .isSubsetOf(timedOn(List.class));
  }

  static Stream<Named<Twins>> twins() {
    return Twins.ALL.stream().map(twins -> Named.of(twins.name(), twins));
  }

  @ParameterizedTest
  @MethodSource("twins")
  void everyCallLeavesBothTwinsWithTheirElements(Twins twins) {
    List<Entry> entries = Entry.of(twins);
    assertThat(entries.stream().map(Entry::name)).hasSizeGreaterThan(20).doesNotHaveDuplicates();
    Words words = Words.of(100, 7);
    for (Entry entry : entries) {
      for (boolean ours : List.of(true, false)) {
        Entry.Ready call = entry.prepare(ours, words);
        for (int i = 0; i < 5; i++) {
          call.run();
        }
        assertThat(call.fixture().isIntact()).as("%s, ours: %s", entry.name(), ours).isTrue();
      }
    }
  }
}
