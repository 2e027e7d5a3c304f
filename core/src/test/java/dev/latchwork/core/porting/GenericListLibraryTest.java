package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.Cursor;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.SortedList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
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
}
