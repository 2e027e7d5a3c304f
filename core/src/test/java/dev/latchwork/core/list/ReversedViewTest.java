package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.testing.SerializableTester;
import dev.latchwork.testing.SpliteratorContract;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReversedViewTest {
  static Stream<OwningList<Integer>> lists() {
    return Stream.of(
        new HandleList<>(),
        new ArrayVector<>(),
        new KeyedList<String, Integer>(),
        new SortedList<>(),
        new IntrusiveList<>(element -> new IntrusiveList.Link()),
        (OwningList<Integer>) new IntVector().asList());
  }

  private static Deque<Integer> reversed(Deque<Integer> deque) {
    return ((DequeView<Integer>) deque).reversed();
  }

  private static void assertVisits(Collection<Integer> view, Integer... expected) {
    List<Integer> seen = new ArrayList<>();
    view.forEach(seen::add);
    assertThat(seen).containsExactly(expected);
    seen.clear();
    view.removeIf(element -> !seen.add(element));
    assertThat(seen).containsExactly(expected);
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aReversedListGoesBackwards(OwningList<Integer> list) {
    list.addAll(List.of(1, 2, 3, 4));
    OwningList<Integer> view = (OwningList<Integer>) list.reversed();
    assertVisits(view, 4, 3, 2, 1);
    assertVisits(view.subList(0, 3), 4, 3, 2);
    assertVisits(((OwningList<Integer>) list.subList(0, 3)).reversed(), 3, 2, 1);
    assertThat(view.reversed()).isSameAs(list);
    assertThat(view instanceof RandomAccess).isEqualTo(list instanceof RandomAccess);
    view.removeIf(element -> element == 4 || element == 2);
    assertThat(list).containsExactly(1, 3);
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aReversedListKeepsTheSpliteratorContract(OwningList<Integer> list) {
    IntStream.range(0, 1500).forEach(list::add);
    SpliteratorContract.check("reversed", list.reversed())
        .reports(list.spliterator().characteristics())
        .splitsEvenly()
        .bindsLate(() -> list.add(7))
        .failsFast(() -> list.add(7));
  }

  @Test
  void aReversedSortedListIsSortedTheOtherWay() {
    SortedList<Integer> list = new SortedList<>();
    list.addAll(List.of(2, 1, 3));
    List<Integer> view = list.reversed();
    assertThat(view.spliterator().getComparator()).isEqualTo(Comparator.reverseOrder());
    assertThat(view.stream().sorted()).containsExactly(1, 2, 3);
    view.sort(Comparator.reverseOrder());
    refused(
        UnsupportedOperationException.class, "sorted", () -> view.add(0), () -> view.sort(null));
  }

  @Test
  void aReversedDequeSwapsItsEnds() {
    HandleList<Integer> list = new HandleList<>(List.of(1, 2, 1));
    Deque<Integer> deque = list.asDeque();
    Deque<Integer> view = reversed(deque);
    assertThat(reversed(view)).isSameAs(deque);
    view.addFirst(3);
    view.push(4);
    view.offerFirst(5);
    view.addLast(6);
    view.offerLast(7);
    view.addAll(List.of(8, 9));
    assertVisits(view, 5, 4, 3, 1, 2, 1, 6, 7, 8, 9);
    assertThat(view.descendingIterator()).toIterable().containsExactlyElementsOf(list);
    SpliteratorContract.check("reversed deque", view).reports(Spliterator.ORDERED);
    assertThat(List.of(view.peekFirst(), view.peekLast(), view.getFirst(), view.getLast()))
        .containsExactly(5, 9, 5, 9);
    assertThat(List.of(view.pop(), view.pollFirst(), view.pollLast(), view.removeLast()))
        .containsExactly(5, 4, 9, 8);
    view.removeLastOccurrence(1);
    assertThat(list).containsExactly(7, 6, 2, 1, 3);
    refused(RuntimeException.class, "reversed", () -> SerializableTester.reserialize(view));
  }

  @Test
  void aDisposerThatThrowsDoesNotCutABulkRemovalShort() {
    HandleList<Integer> list =
        new HandleList<>(
            element -> {
              throw new IllegalStateException("cannot close");
            });
    for (Collection<Integer> view : List.of(list.reversed(), reversed(list.asDeque()))) {
      list.addAll(List.of(1, 2, 3));
      refused(IllegalStateException.class, "cannot close", () -> view.removeAll(List.of(1, 2, 3)));
      assertThat(list).isEmpty();
    }
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void theJdksInterfacesReachTheseViews() throws ReflectiveOperationException {
    HandleList<Integer> list = new HandleList<>();
    Class<?> sequenced = Class.forName("java.util.SequencedCollection");
    for (Class<?> type : List.of(sequenced, List.class)) {
      assertThat(type.getMethod("reversed").invoke(list)).isInstanceOf(BackwardList.class);
    }
    for (Class<?> type : List.of(sequenced, Deque.class)) {
      assertThat(type.getMethod("reversed").invoke(list.asDeque())).isInstanceOf(DequeView.class);
    }
  }
}
