package dev.latchwork.core.list;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.ObjectGraph;
import dev.latchwork.core.list.HandleList.Direction;
import dev.latchwork.core.list.HandleList.Handle;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Calls every public method, with arguments that are present and absent. A call that changes a
 * writable list must be refused by a read-only one, and no call on that may write a field, which is
 * also what lets readers share a list.
 */
class ReadOnlyTest {
  private static final Set<String> COLLECTION =
      Set.of("add", "addAll", "clear", "remove", "removeAll", "removeIf", "retainAll");

  private static final class Item {
    final String name;
    final IntrusiveList.Link link = new IntrusiveList.Link();

    Item(String name) {
      this.name = name;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A list of three items, the view under test, and arguments that suit them. */
  private static final class Fixture {
    final List<Item> items = Stream.of("c", "a", "b").map(Item::new).toList();
    final List<Item> disposed = new ArrayList<>();
    final OwningLinkedList<Item> list;
    final Object view;

    Fixture(String type, Function<OwningLinkedList<Item>, Object> viewOf) {
      list =
          switch (type) {
            case "HandleList" -> new HandleList<Item>(disposed::add);
            case "KeyedList" -> new KeyedList<Item, Item>(disposed::add);
            default -> new IntrusiveList<Item>(item -> item.link, disposed::add);
          };
      items.forEach(list instanceof KeyedList ? item -> keyed().put(item, item) : list::add);
      view = viewOf.apply(list);
    }

    @SuppressWarnings("unchecked")
    KeyedList<Item, Item> keyed() {
      return (KeyedList<Item, Item>) list;
    }

    String contents() {
      return list + " " + disposed + (list instanceof KeyedList ? keyed().asMap() : "");
    }

    Object argument(Class<?> type, int position, boolean present) {
      Item item = present ? items.get(1) : new Item("new" + position);
      if (type == Handle.class) {
        return ((HandleList<Item>) list).nth(null, Direction.TO_TAIL, position + (present ? 1 : 0));
      }
      return Map.<Class<?>, Object>ofEntries(
              Map.entry(int.class, 1),
              Map.entry(Object.class, item),
              Map.entry(Object[].class, new Object[0]),
              Map.entry(Collection.class, List.of(item)),
              Map.entry(HandleList.class, new HandleList<>(List.of(item))),
              Map.entry(Direction.class, Direction.TO_TAIL),
              Map.entry(Comparator.class, Comparator.comparing(Item::toString)),
              Map.entry(Predicate.class, (Predicate<Object>) any -> present),
              Map.entry(Consumer.class, (Consumer<Object>) any -> {}),
              Map.entry(Disposer.class, (Disposer<Object>) any -> {}),
              Map.entry(IntFunction.class, (IntFunction<Object[]>) Object[]::new),
              Map.entry(UnaryOperator.class, (UnaryOperator<Item>) old -> new Item(old + "'")))
          .get(type);
    }

    /** Returns what the call throws, or null. Each bit of the variant is for one argument. */
    Throwable call(Method method, int variant) throws IllegalAccessException {
      Object[] arguments = new Object[method.getParameterCount()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = argument(method.getParameterTypes()[i], i, (variant >> i & 1) != 0);
        assertThat(arguments[i]).as("argument %d of %s", i, method).isNotNull();
      }
      try {
        exhaust(method.invoke(view, arguments));
        return null;
      } catch (InvocationTargetException e) {
        return e.getCause();
      }
    }

    private static void exhaust(Object result) {
      if (result instanceof Iterator<?> iterator) {
        iterator.forEachRemaining(element -> {});
      } else if (result instanceof BaseStream<?, ?> stream) {
        exhaust(stream.iterator());
      } else if (result instanceof Iterable<?> view) {
        exhaust(view.iterator());
      } else if (result instanceof Map<?, ?> map) {
        List.of(map.keySet(), map.values(), map.entrySet()).forEach(Fixture::exhaust);
      }
    }
  }

  /** Returns the names of the methods that were seen to change the list, and to be refused. */
  private static Set<String> mutators(String type, Function<OwningLinkedList<Item>, Object> view) {
    Set<String> names = new TreeSet<>();
    for (Method method : new Fixture(type, view).view.getClass().getMethods()) {
      if (method.getDeclaringClass() == Object.class
          || Modifier.isStatic(method.getModifiers())
          || method.getName().equals("setReadOnly")) {
        continue;
      }
      for (int variant = 0; variant < 1 << method.getParameterCount(); variant++) {
        if (changes(method, variant, new Fixture(type, view), new Fixture(type, view))) {
          names.add(method.getName());
        }
      }
    }
    return names;
  }

  private static boolean changes(Method method, int variant, Fixture writable, Fixture readOnly) {
    try {
      String before = writable.contents();
      writable.call(method, variant);
      boolean changed = !writable.contents().equals(before);

      readOnly.list.setReadOnly(true);
      List<Object> state = new ObjectGraph(readOnly.list).state();
      Throwable refusal = readOnly.call(method, variant);
      assertThat(new ObjectGraph(readOnly.list).state()).as("after %s", method).isEqualTo(state);
      if (changed) {
        assertThat(refusal)
            .as("%s", method)
            .isInstanceOf(UnsupportedOperationException.class)
            .hasMessageContaining("read-only");
      }
      return changed;
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot call " + method, e);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"HandleList", "KeyedList", "IntrusiveList"})
  void aListAndItsViewsRefuseEveryChange(String type) {
    List<Function<OwningLinkedList<Item>, Object>> views =
        List.of(list -> list, list -> list.subList(0, 3), OwningList::reversed);
    for (var view : views) {
      assertThat(mutators(type, view))
          .containsAll(COLLECTION)
          .contains("set", "sort", "replaceAll", "deleteAt", "truncate", "removeLast");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"HandleList", "KeyedList", "IntrusiveList"})
  void iteratorsRefuseEveryChange(String type) {
    for (boolean backwards : new boolean[] {false, true}) {
      Function<OwningLinkedList<Item>, Object> begun =
          list -> {
            ListIterator<Item> walk = (backwards ? list.reversed() : list).listIterator();
            walk.next();
            return walk;
          };
      assertThat(mutators(type, begun)).containsExactly("add", "remove", "set");
    }
  }

  @Test
  void aKeyedListRefusesEveryChangeByKey() {
    assertThat(mutators("KeyedList", list -> list))
        .contains("put", "overwriteByKey", "removeByKey", "delete", "setKey");
  }

  @Test
  void theDequeViewRefusesEveryChangeFromEitherEnd() {
    for (boolean backwards : new boolean[] {false, true}) {
      Function<OwningLinkedList<Item>, Object> view =
          list -> {
            var deque = (DequeView<Item>) ((HandleList<Item>) list).asDeque();
            return backwards ? deque.reversed() : deque;
          };
      assertThat(mutators("HandleList", view))
          .containsAll(COLLECTION)
          .contains("addFirst", "addLast", "offer", "offerFirst", "offerLast", "push", "pop")
          .contains("poll", "pollFirst", "pollLast", "removeFirst", "removeLast")
          .contains("removeFirstOccurrence", "removeLastOccurrence");
    }
  }
}
