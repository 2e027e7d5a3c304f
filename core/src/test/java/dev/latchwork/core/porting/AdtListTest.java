package dev.latchwork.core.porting;

import static dev.latchwork.core.list.HandleList.Direction.TO_TAIL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.HandleList.Handle;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.LongVector;
import org.junit.jupiter.api.Test;

class AdtListTest {
  @Test
  void positionsAreHandlesAndTheEndIsNull() {
    HandleList<String> list = new HandleList<>();
    list.insertLast("c");
    list.insertBefore(list.head(), "a");
    Handle<String> c = list.find(null, TO_TAIL, "c"::equals);
    list.insertBefore(c, "b");
    assertThat(list.get(list.previous(c))).isEqualTo("b");
    assertThat(list.next(c)).isNull();
    list.delete(c);
    assertThat(list.find(null, TO_TAIL, "c"::equals)).isNull();
  }

  @Test
  void listsOfIntAndLongUseIndexes() {
    IntVector ints = IntVector.of(1, 3);
    ints.add(ints.indexOf(3), 2);
    assertThat(ints.toArray()).containsExactly(1, 2, 3);

    LongVector longs = LongVector.of(Long.MAX_VALUE, 0);
    longs.removeAt(longs.indexOf(0));
    assertThat(longs.get(longs.size() - 1)).isEqualTo(Long.MAX_VALUE);
  }
}
