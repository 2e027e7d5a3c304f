package dev.latchwork.core.porting;

import static dev.latchwork.core.list.HandleList.Direction.TO_HEAD;
import static dev.latchwork.core.list.HandleList.Direction.TO_TAIL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.HandleList.Handle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class HguDlpListTest {
  @Test
  void itemsAreCountedExchangedSortedAndFreed() {
    List<String> freed = new ArrayList<>();
    HandleList<String> list = new HandleList<>();
    Handle<String> b = list.insertAfter(null, "b", freed::add);
    Handle<String> c = list.insertBefore(null, "c", freed::add);
    Handle<String> a = list.insertAfter(b, "a");
    assertThat(list.isHead(c) && list.isTail(a)).isTrue();
    assertThat(list.nth(b, TO_TAIL, -1)).isEqualTo(c);
    assertThat(list.offset(a, TO_HEAD)).isEqualTo(2);

    AtomicInteger count = new AtomicInteger();
    assertThat(list.iterate(b, TO_TAIL, item -> count.incrementAndGet() > 0)).isEqualTo(a);
    assertThat(count).hasValue(2);

    list.sort(null);
    assertThat(list.get(a)).isEqualTo("a");
    list.exchange(a, c);
    assertThat(list).containsExactly("c", "b", "a");
    assertThat(list.delete(a)).isEqualTo(b);
    assertThat(list.unlink(b)).isEqualTo(c);
    assertThat(list.emptyCopy()).isEmpty();
    list.clear();
    assertThat(freed).containsExactly("c");
  }
}
