package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.HandleList.Direction;
import dev.latchwork.testing.SerialStreams;
import java.io.Serializable;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A change behind the back of a walk, a sublist or a callback is reported and not built on. */
class FailFastTest {
  /** Runs once, inside the next callback. */
  private Runnable meddling = () -> {};

  private final Comparator<Integer> meddlingOrder = (a, b) -> meddle(a).compareTo(b);

  static Stream<List<Integer>> lists() {
    return Stream.of(
            new HandleList<Integer>(),
            new ArrayVector<Integer>(),
            new KeyedList<String, Integer>(),
            new IntVector().asList())
        .map(FailFastTest::filled);
  }

  private static <L extends List<Integer>> L filled(L list) {
    list.addAll(List.of(1, 2, 3));
    return list;
  }

  private <T> T meddle(T result) {
    Runnable once = meddling;
    meddling = () -> {};
    once.run();
    return result;
  }

  private void noticed(List<Integer> list, ThrowingCallable... calls) {
    for (ThrowingCallable call : calls) {
      meddling = () -> list.add(9);
      refused(ConcurrentModificationException.class, "changed", call);
    }
  }

  @ParameterizedTest
  @MethodSource("lists")
  void callbacksOfEveryList(List<Integer> list) {
    noticed(
        list,
        () -> list.sort(meddlingOrder),
        () -> list.forEach(this::meddle),
        () -> list.replaceAll(this::meddle));

    assertThat(list).containsExactly(1, 2, 3, 9, 9, 9);
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aFilterThatReordersAtTheLastElement(List<Integer> list) {
    refused(
        ConcurrentModificationException.class,
        "changed",
        () -> list.removeIf(e -> e == 3 && list.add(list.remove(0))));

    assertThat(list).containsExactly(2, 3, 1);
  }

  @ParameterizedTest
  @MethodSource("lists")
  void everyMoveOfAStaleIterator(List<Integer> list) {
    List<Consumer<ListIterator<Integer>>> moves =
        List.of(
            ListIterator::next,
            ListIterator::previous,
            ListIterator::remove,
            walk -> walk.set(0),
            walk -> walk.add(0));
    for (Consumer<ListIterator<Integer>> move : moves) {
      ListIterator<Integer> whole = list.listIterator();
      ListIterator<Integer> part = list.subList(0, 1).listIterator();
      whole.next();
      part.next();
      list.add(list.remove(2));

      refused(
          ConcurrentModificationException.class,
          "changed",
          () -> move.accept(whole),
          () -> move.accept(part));
    }
    assertThat(list).containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aStaleSublist(List<Integer> list) {
    List<Integer> part = list.subList(0, 2);
    list.add(4);
    list.subList(3, 4).clear();

    refused(ConcurrentModificationException.class, "outside", part::size, part::iterator);
  }

  @Test
  void callbacksOfAVector() {
    ArrayVector<Integer> vector = filled(new ArrayVector<>());
    noticed(vector, () -> vector.addSorted(0, meddlingOrder), () -> vector.copy(this::meddle));

    assertThat(vector).containsExactly(1, 2, 3, 9, 9);
  }

  @Test
  void callbacksOfASortedList() {
    SortedList<Integer> list = filled(new SortedList<>(meddlingOrder));
    noticed(list, () -> list.add(0), () -> list.addAll(List.of(0)), () -> list.remove((Object) 2));

    assertThat(list).containsExactly(1, 2, 3, 9, 9, 9);
  }

  @Test
  void callbacksOfTheLinkedLists() {
    HandleList<Integer> handles = filled(new HandleList<>());
    KeyedList<String, Integer> keyed = filled(new KeyedList<>());

    noticed(
        handles,
        () -> handles.find(null, Direction.TO_TAIL, e -> meddle(true)),
        () -> handles.copy(this::meddle));
    noticed(keyed, () -> keyed.copy(this::meddle));
  }

  @Test
  void aWalkOverAKeyedListsMap() {
    KeyedList<String, Integer> list = new KeyedList<>();
    list.put("one", 1);
    Iterator<Map.Entry<String, Integer>> walk = list.asMap().entrySet().iterator();

    list.put("two", 2);

    refused(ConcurrentModificationException.class, "changed", walk::next);
  }

  @Test
  void anElementThatChangesItsKeyedListWhileItIsWritten() {
    KeyedList<String, Object> list = new KeyedList<>();
    list.add(new Meddler(list::clear));

    refused(ConcurrentModificationException.class, "changed", () -> SerialStreams.write(list));
  }

  private record Meddler(Runnable change) implements Serializable {
    private Object writeReplace() {
      change.run();
      return "written";
    }
  }
}
