package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.Cursor;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.SortedList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class GenericListLibraryTest {
  @Test
  void stackAndQueue() {
    Deque<String> stack = new HandleList<String>().asDeque();
    stack.push("first");
    stack.push("second");
    assertThat(stack.peekLast()).isEqualTo("first");
    assertThat(stack.poll()).isEqualTo("second");
    stack.clear();
    assertThat(stack.poll()).isNull();
  }

  @Test
  void cursorAndMatching() {
    HandleList<Integer> list = new HandleList<>(List.of(1, 2, 3, 4, 5));
    Cursor<Integer> cursor = list.cursor();
    assertThat(cursor.first(n -> n % 2 == 0)).isEqualTo(2);
    assertThat(cursor.next(n -> n % 2 == 0)).isEqualTo(4);
    assertThat(cursor.removeCurrent()).isEqualTo(4);
    assertThat(cursor.current()).isNull();
    assertThat(cursor.previous()).isEqualTo(3);
    cursor.resetToEnd();
    assertThat(cursor.previous(n -> n < 3)).isEqualTo(2);
    cursor.resetToStart();
    assertThat(cursor.next()).isEqualTo(1);
    assertThat(list.copyIf(n -> n > 2)).containsExactly(3, 5);
    list.removeIf(n -> n > 2);
    assertThat(list).containsExactly(1, 2);
  }

  @Test
  void membershipGoesByIdentity() {
    List<String> object = new ArrayList<>();
    HandleList<List<String>> list = new HandleList<>(List.of(object));
    assertThat(list.containsInstance(object)).isTrue();
    assertThat(list.containsInstance(new ArrayList<>())).isFalse();
  }

  @Test
  void sortedListIsAPriorityQueue() {
    SortedList<String> queue = new SortedList<>(Comparator.comparingInt(String::length));
    Collections.addAll(queue, "three", "two", "one");
    assertThat(queue.removeFirst()).isEqualTo("two");
    assertThat(queue).containsExactly("one", "three");
  }

  private static List<Cursor<Integer>> cursorsOver(Integer... elements) {
    SortedList<Integer> sorted = new SortedList<>((a, b) -> a < b ? -1 : b < a ? 1 : 0);
    Collections.addAll(sorted, elements);
    return List.of(new HandleList<>(List.of(elements)).cursor(), sorted.cursor());
  }

  @Test
  void aSortedListHasTheListFunctionsToo() {
    SortedList<byte[]> list = new SortedList<>(Arrays::compareUnsigned);
    byte[] twin = {2};
    Collections.addAll(list, new byte[] {-1}, twin, new byte[] {2}, new byte[] {1}, twin);
    assertThat(list.containsInstance(twin)).isTrue();
    assertThat(list.containsInstance(new byte[] {2})).isFalse();
    assertThat(list.copyIf(bytes -> bytes[0] != 2))
        .containsExactly(new byte[] {1}, new byte[] {-1});

    Cursor<byte[]> cursor = list.cursor();
    assertThat(cursor.first(bytes -> bytes[0] == 2)).isSameAs(twin);
    list.add(new byte[] {0});
    assertThat(cursor.next()).isEqualTo(twin).isNotSameAs(twin);

    Cursor<byte[]> remover = list.cursor();
    remover.last(e -> e == twin);
    assertThat(remover.removeCurrent()).isSameAs(twin);
    assertThat(list.get(2)).isSameAs(twin);
    assertThat(cursor.next()).containsExactly(-1);
    list.clear();
    assertThat(list.cursor().first()).isNull();
  }

  @Test
  void removingAnAbsentObjectGivesNull() {
    for (Cursor<Integer> cursor : cursorsOver(1, 2)) {
      cursor.last(n -> n == 3);
      assertThat(cursor.removeCurrent()).isNull();
    }
  }

  @Test
  void aCopyOfAStackHasTheSameTop() {
    Deque<String> stack = new HandleList<String>().asDeque();
    stack.push("bottom");
    stack.push("top");
    Deque<String> copy = new HandleList<>(stack).asDeque();
    assertThat(copy.poll()).isEqualTo("top");
    assertThat(stack).containsExactly("top", "bottom");
  }

  private static <E> E nextThat(Cursor<E> cursor, Predicate<E> filter) {
    E start = cursor.current();
    int passed = 0;
    for (E e = cursor.next(); e != null; e = cursor.next(), passed++) {
      if (filter.test(e)) {
        return e;
      }
    }
    if (start != null || passed > 0) {
      for (; passed >= 0; passed--) {
        cursor.previous();
      }
    }
    return null;
  }

  @Test
  void aMissMovesOffTheEndUnlessTheCallerStepsBack() {
    for (Cursor<Integer> cursor : cursorsOver(1, 2, 3)) {
      assertThat(cursor.next(n -> n > 5)).isNull();
      assertThat(cursor.previous()).isEqualTo(3);

      cursor.resetToStart();
      for (Integer expected : Arrays.asList(null, 1, 2, 3, null)) {
        assertThat(nextThat(cursor, n -> n > 5)).isNull();
        assertThat(cursor.current()).isEqualTo(expected);
        cursor.next();
      }
      assertThat(cursor.previous(n -> n == 2)).isEqualTo(2);
      cursor.removeCurrent();
      assertThat(nextThat(cursor, n -> n > 5)).isNull();
      assertThat(nextThat(cursor, n -> true)).isEqualTo(3);
    }
  }
}
