package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class LibdatastructListTest {
  @Test
  void linkedList() {
    HandleList<Integer> list = new HandleList<>(List.of(1, 2, 3));
    list.deleteAt(1);
    list.overwrite(1, 5);
    list.add(1, 4);
    assertThat(list.removeLast()).isEqualTo(5);
    HandleList<Integer> other = new HandleList<>(List.of(5, 6));
    list.splice(other);
    list.reverse();
    assertThat(list).containsExactly(6, 5, 4, 1);
    assertThat(list.indexOf(5)).isEqualTo(1);
    assertThat(other).isEmpty();
  }

  @Test
  void vector() {
    ArrayVector<Integer> vector = new ArrayVector<>(List.of(1, 2, 3));
    vector.deleteAt(1);
    vector.overwrite(1, 5);
    vector.add(1, 10);
    vector.add(1, 20);
    assertThat(vector.removeLast()).isEqualTo(5);
    vector.addAll(List.of(7));
    vector.reverse();
    vector.reserve(10_000);
    assertThat(vector).containsExactly(7, 10, 20, 1);
    assertThat(vector.capacity()).isEqualTo(10_000);
  }

  @Test
  void stackAndQueue() {
    Deque<Integer> stack = new HandleList<Integer>().asDeque();
    Queue<Integer> queue = new HandleList<Integer>().asDeque();
    for (int value = 1; value <= 3; value++) {
      stack.push(value);
      queue.add(value);
    }
    assertThat(List.of(stack.pop(), stack.peek())).containsExactly(3, 2);
    assertThat(List.of(queue.remove(), queue.peek())).containsExactly(1, 2);
  }
}
