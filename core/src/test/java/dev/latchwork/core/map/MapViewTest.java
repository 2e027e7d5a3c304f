package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.latchwork.testing.Threads;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.concurrent.CyclicBarrier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the maps and their views have in common. */
class MapViewTest {
  @Test
  void reversingTwiceGivesTheOriginal() {
    BTreeMap<Integer, Integer> whole = new BTreeMap<>(Map.of(1, 1, 2, 2, 3, 3));
    for (NavigableMap<Integer, Integer> map :
        List.of(whole, whole.headMap(3, false), whole.descendingMap().tailMap(2, true))) {
      NavigableSet<Integer> keys = map.navigableKeySet();
      assertSame(map, map.descendingMap().descendingMap());
      assertSame(keys, keys.descendingSet().descendingSet());
      assertThat(map.descendingKeySet().descendingSet()).containsExactlyElementsOf(keys);
    }
  }

  @Test
  void readersThatShareAViewAllSeeEachChange() {
    BTreeMap<String, Integer> tree = new BTreeMap<>();
    IntStream.range(1000, 3000).forEach(n -> tree.put("" + n, n));
    RadixTrie<Integer> trie = new RadixTrie<>(tree);
    OpenHashMap<String, Integer> hashed = new OpenHashMap<>(tree.headMap("2"));
    List<Map<String, Integer>> views =
        List.of(hashed, tree.headMap("2"), tree.descendingMap().tailMap("2"), trie.prefixMap("1"));
    List<Collection<?>> parts =
        views.stream()
            .flatMap(
                view -> Stream.<Collection<?>>of(view.keySet(), view.values(), view.entrySet()))
            .toList();
    CyclicBarrier write =
        new CyclicBarrier(
            2,
            () -> {
              String key = "1x" + hashed.size();
              List.of(hashed, tree, trie).forEach(map -> map.put(key, 0));
            });

    Threads.race(
        2,
        reader -> {
          for (int size = 1001; size < 1100; size++) {
            write.await();
            for (Collection<?> part : parts) {
              assertEquals(size, part.size());
              assertEquals(size, part.stream().toArray().length);
            }
          }
        });
  }

  @Test
  void mapsOfDifferentClassesHaveAPublicSealedSuperclass() {
    for (Class<?> type : List.of(OpenHashMap.class, BTreeMap.class, RadixTrie.class)) {
      assertThat(type.getSuperclass().isSealed()).isTrue();
      for (Class<?> above = type; above != null; above = above.getSuperclass()) {
        assertThat(Modifier.isPublic(above.getModifiers())).as("%s is public", above).isTrue();
      }
    }
    assertThat(OwningMap.class.getConstructors()).isEmpty();
    assertThat(OwningMap.class.getFields()).isEmpty();
  }
}
