package dev.latchwork.core.porting;

import static dev.latchwork.core.list.HandleList.Direction.TO_TAIL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.HandleList;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LightweightListTest {
  @Test
  void addsGetsAndFrees() {
    List<Integer> freed = new ArrayList<>();
    HandleList<Integer> list = new HandleList<>(freed::add);
    list.addFirst(10);
    list.addFirst(11);
    list.addLast(12);
    assertThat(list.get(1)).isEqualTo(10);
    assertThat(list.find(null, TO_TAIL, n -> n > 11)).isEqualTo(list.tail());
    assertThat(list.stream().map(n -> n * 2)).containsExactly(22, 20, 24);
    list.deleteAt(1);
    list.clear();
    assertThat(freed).containsExactly(10, 11, 12);
  }
}
