package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LibdatastructMapAndTrieTest {
  @Test
  void mapExample() {
    Map<Integer, Integer> map = new OpenHashMap<>();
    map.put(1, 2);
    map.put(3, 4);
    map.put(5, 6);
    List<String> lines = new ArrayList<>();
    map.forEach((key, value) -> lines.add(key + ": " + value));

    assertThat(map.get(3)).isEqualTo(4);
    assertThat(lines).containsExactlyInAnyOrder("1: 2", "3: 4", "5: 6");
    map.clear();
    assertThat(map).isEmpty();
  }

  @Test
  void trieExample() {
    RadixTrie<Boolean> words = new RadixTrie<>();
    for (String word : List.of("hi", "hello", "cat", "dog", "and", "ant", "camera")) {
      words.put(word, true);
    }
    assertThat(words.containsKey("hi")).isTrue();
    assertThat(words.containsKey("ca")).isFalse();

    words.delete("hi");
    if (words.containsKey("camera")) {
      words.overwrite("computer", words.remove("camera"));
    }

    assertThat(words.keySet()).containsExactly("and", "ant", "cat", "computer", "dog", "hello");
  }
}
