package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.Cursor;
import dev.latchwork.core.list.HandleList;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LibCdsListTest {
  private final List<String> cleaned = new ArrayList<>();

  @Test
  void listIndexesFromEitherEndAndReplacesWhileIterating() {
    HandleList<String> list = new HandleList<>(cleaned::add);
    list.addAll(List.of("a", "c"));
    list.addWrapped(-1, "b");
    assertThat(list.getWrapped(-2)).isEqualTo("b");
    list.overwriteWrapped(-3, "z");
    list.deleteWrapped(-1);
    Cursor<String> cursor = list.cursor();
    for (String item = cursor.last(); item != null; item = cursor.previous()) {
      list.overwrite(cursor.handle(), item + item);
    }
    assertThat(list).containsExactly("zz", "bb");
    assertThat(cleaned).containsExactly("a", "c", "b", "z");
  }

  @Test
  void vectorResizeCleansTheTail() {
    ArrayVector<String> vector = new ArrayVector<>(32, cleaned::add);
    vector.addAll(List.of("d", "b", "c", "a"));
    vector.sort(null);
    vector.overwrite(0, "z");
    vector.truncate(2);
    vector.shrink();
    assertThat(vector.capacity()).isEqualTo(2);
    assertThat(vector).containsExactly("z", "b");
    assertThat(cleaned).containsExactly("a", "c", "d");
  }
}
