package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.HandleList.Handle;
import java.util.List;
import org.junit.jupiter.api.Test;

class CContainersLibraryTest {
  @Test
  void reversesByRelinkingUnlessReadOnly() {
    HandleList<String> list = new HandleList<>(List.of("a", "b", "c"));
    Handle<String> first = list.head();
    int count = list.modificationCount();
    list.reverse();
    list.checkStructure();
    assertThat(list.tail()).isEqualTo(first);
    assertThat(list.get(first)).isEqualTo("a");
    assertThat(list.modificationCount()).isNotEqualTo(count);

    list.setReadOnly(true);
    assertThat(list.isReadOnly()).isTrue();
    assertThatThrownBy(list::reverse).isInstanceOf(UnsupportedOperationException.class);
  }
}
