package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.MapAlgebra;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LockedCoreMapsTest {
  enum Kind {
    HASH,
    B_TREE,
    B_TREE_RANGE,
    TRIE,
    TRIE_PREFIX;

    Map<String, String> wrap(LockStrategy strategy, Disposer<String> disposer) {
      Map<String, String> map =
          switch (this) {
            case HASH -> Locked.map(new OpenHashMap<>(disposer), strategy);
            case B_TREE -> Locked.navigableMap(new BTreeMap<>(disposer), strategy);
            case B_TREE_RANGE ->
                Locked.navigableMap(new BTreeMap<String, String>(disposer).tailMap("k"), strategy);
            case TRIE -> Locked.map(new RadixTrie<>(disposer), strategy);
            case TRIE_PREFIX -> Locked.map(new RadixTrie<>(disposer).prefixMap("k"), strategy);
          };
      map.putAll(Map.of("k1", "A", "k2", "B"));
      return map;
    }
  }

  private static final List<LockStrategy> STRATEGIES =
      List.of(Locks.monitor(), Locks.mutex(), Locks.readWrite(), Locks.adaptive());

  private final List<String> disposed = new ArrayList<>();
  private Map<String, String> map;

  /** Another thread can take the write lock only if the disposing thread has let go of it. */
  private void disposeOnceUnlocked(String value) {
    Threads.call(() -> map.remove("k, absent")).join();
    disposed.add(value);
  }

  @ParameterizedTest
  @EnumSource
  void readsAreShared(Kind kind) {
    for (LockStrategy strategy : List.of(Locks.readWrite(), Locks.adaptive())) {
      Guarded<?> guarded = (Guarded<?>) kind.wrap(strategy, disposed::add);
      CountDownLatch inside = new CountDownLatch(2);

      Threads.race(
          2,
          index ->
              guarded.inspect(
                  contents -> {
                    inside.countDown();
                    Threads.await(inside);
                    assertEquals(Map.of("k1", "A", "k2", "B"), contents);
                  }));
    }
  }

  @ParameterizedTest
  @EnumSource
  void disposersRunAfterTheLockIsReleased(Kind kind) {
    List<Consumer<Map<String, String>>> waysToDropA =
        List.of(
            m -> m.remove("k1", "A"),
            m -> m.replace("k1", "A", "other"),
            m -> m.merge("k1", "other", (old, given) -> given),
            m -> m.putAll(Map.of("k1", "other")),
            m -> m.keySet().remove("k1"),
            m -> m.values().removeIf("A"::equals),
            m -> m.entrySet().retainAll(List.of(Map.entry("k2", "B"))),
            m -> MapAlgebra.intersection(m, m, List.of("k1"), value -> "other"),
            m -> {
              for (Iterator<String> values = m.values().iterator(); values.hasNext(); ) {
                if (values.next().equals("A")) {
                  values.remove();
                }
              }
            });
    for (LockStrategy strategy : STRATEGIES) {
      for (Consumer<Map<String, String>> drop : waysToDropA) {
        disposed.clear();
        map = kind.wrap(strategy, this::disposeOnceUnlocked);

        drop.accept(map);

        assertThat(disposed).containsExactly("A");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void destroyDisposesOfWhatWasNotHandedBack(Kind kind) {
    map = kind.wrap(Locks.adaptive(), disposed::add);
    assertThat(map.put("k1", "C")).isEqualTo("A");
    assertThat(map.remove("k2")).isEqualTo("B");
    assertThat(map.entrySet().iterator().next().setValue("D")).isEqualTo("C");

    ((Guarded<?>) map).destroy();

    assertThat(disposed).containsExactly("D");
  }

  @Test
  void aRangeOfAWrapperDisposesAfterTheUnlock() {
    NavigableMap<String, String> sorted =
        Locked.navigableMap(new BTreeMap<>(this::disposeOnceUnlocked), Locks.adaptive());
    map = sorted;
    map.putAll(Map.of("a", "A", "b", "B", "c", "C", "d", "D"));

    sorted.headMap("b").clear();
    assertThat(sorted.descendingKeySet().pollFirst()).isEqualTo("d");
    assertThat(sorted.pollFirstEntry()).isEqualTo(Map.entry("b", "B"));

    assertThat(disposed).containsExactly("A", "D");
  }

  @Test
  void prefixQueriesRunInAReadBlock() {
    Guarded<RadixTrie<Integer>> routes =
        Locked.guard(new RadixTrie<>(Map.of("/", 1, "/api/", 2)), Locks.adaptive());

    Map.Entry<String, Integer> route = routes.read(trie -> trie.longestPrefixOf("/api/users"));

    assertThat(route).isEqualTo(Map.entry("/api/", 2));
  }
}
