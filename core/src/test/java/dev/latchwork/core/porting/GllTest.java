package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.HandleList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class GllTest {
  /** The steps of gll's benchmark, at a size that suits a test. */
  @Test
  void pushesPopsIndexesAndWalks() {
    int size = 100_000;
    HandleList<Integer> list = new HandleList<>();
    Deque<Integer> deque = list.asDeque();
    for (int i = 0; i < size; i++) {
      deque.addLast(i);
      deque.push(-1);
      deque.pop();
    }
    for (int index : new int[] {0, size / 2, size - 1}) {
      assertThat(list.set(index, list.get(index))).isEqualTo(index);
      list.add(index, -1);
      assertThat(list.remove(index)).isEqualTo(-1);
    }
    List<Integer> backwards = new ArrayList<>();
    deque.descendingIterator().forEachRemaining(backwards::add);
    assertThat(backwards).hasSize(size).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(deque.pollLast()).isEqualTo(size - 1);
  }
}
