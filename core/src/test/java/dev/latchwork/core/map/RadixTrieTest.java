package dev.latchwork.core.map;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RadixTrieTest {
  private final RadixTrie<Integer> routes =
      new RadixTrie<>(Map.of("/api/", 1, "/api/users/", 2, "/api/uploads/", 3, "/static/", 4));

  @Test
  void theLongestPrefixWins() {
    assertThat(routes.longestPrefixOf("/api/users/7")).isEqualTo(entry("/api/users/", 2));
    assertThat(routes.longestPrefixOf("/api/users/")).isEqualTo(entry("/api/users/", 2));
    assertThat(routes.longestPrefixOf("/api/usage/7")).isEqualTo(entry("/api/", 1));
    // It agrees with a key at every branching point, and nowhere else.
    assertThat(routes.longestPrefixOf("/aXXXXsXXXXX")).isNull();
    assertThat(routes.prefixMap("/api/u").longestPrefixOf("/api/usage")).isNull();
  }

  @Test
  void theEmptyKeyIsAPrefixOfEverything() {
    assertThat(routes.longestPrefixOf("")).isNull();
    routes.put("", 0);

    assertThat(routes.longestPrefixOf("other")).isEqualTo(entry("", 0));
    assertThat(routes.prefixMap("")).hasSize(5);
    assertThat(routes.remove("")).isZero();
    assertThat(routes).hasSize(4);
  }

  @Test
  void aPrefixViewIsLive() {
    Map<String, Integer> view = routes.prefixMap("/api/us");
    routes.put("/api/usage", 5);
    assertThat(view.keySet()).containsExactly("/api/usage", "/api/users/");

    view.clear();
    assertThat(view).isEmpty();
    view.put("/api/us", 6);

    assertThat(routes.values()).containsExactly(1, 3, 6, 4);
  }

  @Test
  void badKeysChangeNothing() {
    RadixTrie<Integer> view = routes.prefixMap("/api/");
    Map<String, Integer> before = new TreeMap<>(routes);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> view.put("/static/", 0))
        .withMessageContainingAll("/static/", "/api/");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> view.putAll(new TreeMap<>(Map.of("/api/", 0, "/b", 0))));
    assertThatIllegalArgumentException().isThrownBy(() -> view.prefixMap("/a"));
    assertThatNullPointerException().isThrownBy(() -> routes.put(null, 0));
    assertThat(view.remove("/static/")).isNull();
    assertThat(routes).isEqualTo(before);
  }

  @Test
  void supplementaryCharactersThatShareASurrogateStayApart() {
    RadixTrie<Integer> trie = new RadixTrie<>(Map.of("😀", 1, "😁", 2, "😀😁", 3));

    assertThat(trie.prefixMap("😀").keySet()).containsExactly("😀", "😀😁");
    assertThat(trie.longestPrefixOf("😀😂")).isEqualTo(entry("😀", 1));
    assertThat(trie.longestPrefixOf("😂")).isNull();
  }

  @Test
  @Tag("slow")
  void keysMayBeMillionsOfCharsLong() {
    String stem = "x".repeat(3_000_000);
    RadixTrie<Integer> trie = new RadixTrie<>(Map.of(stem + "a", 1, stem + "b", 2, stem, 3));

    assertThat(trie.prefixMap(stem).values()).containsExactly(3, 1, 2);
    assertThat(trie.longestPrefixOf(stem + "c").getValue()).isEqualTo(3);
    assertThat(trie.remove(stem)).isEqualTo(3);
    trie.checkStructure();
  }

  @Test
  @Tag("slow")
  void aDeepChainNeedsNoStack() throws InterruptedException {
    RadixTrie<Integer> trie = new RadixTrie<>();
    int[] sum = {0};
    Runnable work =
        () -> {
          for (int length = 0; length < 5000; length++) {
            trie.put("x".repeat(length), 1);
          }
          trie.values().forEach(value -> sum[0] += value);
          trie.prefixMap("xx").clear();
        };
    Thread smallStack = new Thread(null, work, "small stack", 1);
    smallStack.start();
    smallStack.join();

    assertThat(sum[0]).isEqualTo(5000);
    assertThat(trie).containsOnlyKeys("", "x");
  }

  @Test
  @Tag("slow")
  void aNodeMayHaveAChildForEveryChar() {
    RadixTrie<Integer> trie = new RadixTrie<>();
    for (int c = 0; c <= Character.MAX_VALUE; c++) {
      trie.put(Character.toString(c), c);
    }
    trie.checkStructure();
    int expected = 0;
    for (int value : trie.values()) {
      assertEquals(expected++, value);
    }
    assertThat(expected).isEqualTo(65_536);
  }
}
