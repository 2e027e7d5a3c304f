package dev.latchwork.core.porting;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.map.BTreeMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class LibCdsTreeMapTest {
  @Test
  void everyDocumentedFunction() {
    List<String> destroyed = new ArrayList<>();
    BTreeMap<Integer, String> map = new BTreeMap<>(Comparator.naturalOrder(), destroyed::add);
    map.overwrite(2, "old");
    map.overwrite(1, "one");
    map.overwrite(3, "three");
    map.overwrite(2, "two");
    assertThat(destroyed).containsExactly("old");

    assertThat(map.get(2)).isEqualTo("two");
    assertThat(map.containsKey(4)).isFalse();
    assertThat(map.size()).isEqualTo(3);
    assertThat(map.firstEntry()).isEqualTo(entry(1, "one"));
    assertThat(map.lastEntry()).isEqualTo(entry(3, "three"));
    assertThat(map.lowerEntry(2)).isEqualTo(entry(1, "one"));
    assertThat(map.higherEntry(3)).isNull();
    assertThat(map.values()).containsExactly("one", "two", "three");
    assertThat(map.descendingMap().values()).containsExactly("three", "two", "one");

    assertThat(map.delete(2)).isTrue();
    assertThat(map.delete(2)).isFalse();
    map.clear();
    assertThat(destroyed).containsExactly("old", "two", "one", "three");
  }
}
