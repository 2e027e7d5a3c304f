package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.latchwork.concurrent.lock.LockState;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.list.Cursor;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.HandleList.Direction;
import dev.latchwork.core.list.HandleList.Handle;
import dev.latchwork.testing.Threads;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LockedHandleListTest {
  private final List<Set<LockState>> requests = new ArrayList<>();
  private final LockStrategy recording =
      Locks.callback(
          (data, request) -> {
            requests.add(Set.copyOf(request));
            return request;
          });

  static Stream<LockStrategy> strategies() {
    return Stream.of(Locks.monitor(), Locks.mutex(), Locks.readWrite(), Locks.adaptive());
  }

  private static HandleList<String> letters() {
    return new HandleList<>(List.of("b", "c", "a", "d"));
  }

  /**
   * The wrapper has each method that the list adds to the JDK's, locks in it, and does the same.
   */
  @TestFactory
  Stream<DynamicTest> keepsInStepWithHandleList() {
    return Stream.of(HandleList.class.getMethods())
        .filter(method -> method.getDeclaringClass().getModule() != List.class.getModule())
        // The JDK has these two as well, and the list only overrides them.
        .filter(method -> !Set.of("spliterator", "reversed").contains(method.getName()))
        .map(method -> dynamicTest(method.toString(), () -> compare(method)));
  }

  private void compare(Method method) throws ReflectiveOperationException {
    Class<?>[] types =
        Stream.of(method.getParameterTypes())
            .map(type -> type == HandleList.class ? LockedHandleList.class : type)
            .toArray(Class<?>[]::new);
    Method counterpart = LockedHandleList.class.getMethod(method.getName(), types);
    assertThat(counterpart.isDefault()).isFalse();

    HandleList<String> plain = letters();
    HandleList<String> wrapped = letters();
    LockedHandleList<String> wrapper = Locked.handleList(wrapped, recording);
    Object expected = method.invoke(plain, arguments(method.getParameterTypes(), plain));
    requests.clear();
    Object actual = counterpart.invoke(wrapper, arguments(types, wrapped));

    assertThat(requests.subList(0, 2))
        .isEqualTo(List.of(Set.of(LockState.LOCK), Set.of(LockState.UNLOCK)));
    assertThat(wrapped).isEqualTo(plain);
    assertThat(wrapped.isReadOnly()).isEqualTo(plain.isReadOnly());
    assertThat(describe(actual, wrapped)).isEqualTo(describe(expected, plain));
  }

  private static Object[] arguments(Class<?>[] types, HandleList<String> list) {
    Object[] arguments = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      Map<Class<?>, Object> samples =
          Map.ofEntries(
              Map.entry(int.class, i + 1),
              Map.entry(boolean.class, true),
              Map.entry(Object.class, "a"),
              Map.entry(Object[].class, new String[0]),
              Map.entry(Handle.class, list.nth(null, Direction.TO_TAIL, i == 0 ? 1 : 3)),
              Map.entry(Direction.class, Direction.TO_TAIL),
              Map.entry(Collection.class, List.of("a")),
              Map.entry(Comparator.class, Comparator.<String>naturalOrder()),
              Map.entry(Predicate.class, (Predicate<Object>) "a"::equals),
              Map.entry(UnaryOperator.class, (UnaryOperator<String>) e -> e + e),
              Map.entry(Consumer.class, (Consumer<String>) e -> {}),
              Map.entry(Disposer.class, (Disposer<String>) e -> {}),
              Map.entry(HandleList.class, letters()),
              Map.entry(LockedHandleList.class, Locked.handleList(letters(), Locks.mutex())));
      assertThat(samples).containsKey(types[i]);
      arguments[i] = samples.get(types[i]);
    }
    return arguments;
  }

  private static Object describe(Object result, HandleList<String> list) {
    if (result instanceof Handle<?>) {
      @SuppressWarnings("unchecked")
      Handle<String> item = (Handle<String>) result;
      return "item " + list.offset(item, Direction.TO_HEAD);
    } else if (result instanceof Cursor<?> cursor) {
      return cursor.next();
    } else if (result instanceof Iterator<?> iterator) {
      return iterator.next();
    }
    return result instanceof Collection<?> elements ? List.copyOf(elements) : result;
  }

  @Test
  void everyCursorCallTakesTheLockOnce() throws ReflectiveOperationException {
    HandleList<String> plain = letters();
    HandleList<String> wrapped = letters();
    LockedHandleList<String> wrapper = Locked.handleList(wrapped, recording);
    for (Method method : Cursor.class.getMethods()) {
      Cursor<String> model = plain.cursor();
      Cursor<String> cursor = wrapper.cursor();
      assertThat(cursor.next()).isEqualTo(model.next());
      Object[] arguments =
          method.getParameterCount() == 0
              ? new Object[0]
              : new Object[] {(Predicate<String>) "a"::equals};
      requests.clear();
      Object actual = method.invoke(cursor, arguments);
      assertThat(requests).isEqualTo(List.of(Set.of(LockState.LOCK), Set.of(LockState.UNLOCK)));
      assertThat(describe(actual, wrapped))
          .isEqualTo(describe(method.invoke(model, arguments), plain));
      assertThat(cursor.next()).isEqualTo(model.next());
    }
  }

  @Test
  void emptyCopyGetsALockOfItsOwnFromTheSameCallback() {
    LockedHandleList<String> list = Locked.handleList(letters(), recording);
    requests.clear();
    list.emptyCopy().destroy();
    assertThat(requests)
        .isEqualTo(
            List.of(
                Set.of(LockState.LOCK), Set.of(LockState.UNLOCK),
                Set.of(LockState.CREATE, LockState.LOCK), Set.of(LockState.UNLOCK),
                Set.of(LockState.LOCK), Set.of(LockState.DESTROY)));
    assertThat(list).hasSize(4);
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void splicesBothWaysFinishAndKeepEveryHandle(LockStrategy strategy) {
    List<LockedHandleList<String>> lists =
        List.of(Locked.handleList(letters(), strategy), Locked.handleList(letters(), strategy));
    Handle<String> item = lists.get(0).head();
    Threads.race(
        2,
        me -> {
          for (int i = 0; i < 5_000; i++) {
            lists.get(me).splice(lists.get(1 - me));
          }
        });
    lists.forEach(LockedHandleList::checkStructure);
    assertThat(lists).map(List::size).containsExactlyInAnyOrder(0, 8);
    assertThat(lists)
        .filteredOn(list -> list.owns(item))
        .singleElement()
        .matches(list -> list.size() == 8);
    assertThatThrownBy(() -> lists.get(0).splice(lists.get(0)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void failedDeepCopyDisposesOfItsCopiesAfterTheUnlock(LockStrategy strategy) {
    List<String> disposed = new ArrayList<>();
    LockedHandleList<String> list = Locked.handleList(new HandleList<String>(), strategy);
    for (String element : List.of("shared", "copied", "fails", "unseen")) {
      list.insertAfter(
          null,
          element,
          dropped -> {
            Threads.start(list::reverse).join();
            disposed.add(dropped);
          });
    }
    assertThatThrownBy(
            () ->
                list.copy(
                    e ->
                        switch (e) {
                          case "shared" -> e;
                          case "copied" -> "copy";
                          default -> throw new IllegalStateException(e);
                        }))
        .hasMessage("fails");
    assertThat(disposed).containsExactly("copy");
  }
}
