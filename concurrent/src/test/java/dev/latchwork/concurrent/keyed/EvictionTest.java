package dev.latchwork.concurrent.keyed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.testing.GcFinalization;
import dev.latchwork.testing.Threads;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** What a bounded {@link CacheMap} keeps. */
class EvictionTest {
  /** SIEVE on a plain list, oldest first. */
  private static final class Model {
    final List<Integer> queue = new ArrayList<>();
    final Set<Integer> visited = new HashSet<>();
    int hand;

    void use(Integer key, int capacity) {
      if (queue.contains(key)) {
        visited.add(key);
        return;
      }
      if (queue.size() == capacity) {
        while (visited.remove(queue.get(hand))) {
          hand = (hand + 1) % capacity;
        }
        remove(queue.get(hand));
      }
      queue.add(key);
    }

    void remove(Integer key) {
      int at = queue.indexOf(key);
      if (at >= 0) {
        queue.remove(at);
        visited.remove(key);
        hand = at < hand ? hand - 1 : hand == queue.size() ? 0 : hand;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 20})
  void evictsAsSieveDoes(int capacity) {
    Map<Integer, Integer> cache = new CacheMap<>(capacity);
    Model model = new Model();
    Random random = new Random(capacity);
    for (int step = 0; step < 10_000; step++) {
      int key = random.nextInt(1 + random.nextInt(3 * capacity));
      int call = random.nextInt(5);
      call(cache, call, key);
      if (call == 0) {
        model.remove(key);
      } else {
        model.use(key, capacity);
      }
      // Neither a walk nor containsKey counts as a use.
      assertThat(new HashSet<>(cache.keySet()).equals(cache.keySet())).isTrue();
      assertThat(cache.keySet().equals(new HashSet<>(model.queue))).as("step %d", step).isTrue();
    }
  }

  private static void call(Map<Integer, Integer> cache, int call, int key) {
    switch (call) {
      case 0 -> cache.remove(key);
      case 1 -> cache.put(key, key);
      case 2 -> cache.merge(key, 1, Integer::sum);
      case 3 -> cache.putIfAbsent(key, key);
      default -> cache.computeIfAbsent(key, k -> k);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 50})
  void isWithinItsCapacityOnceRacingWritesHaveReturned(int capacity) {
    Map<Integer, Integer> cache = new CacheMap<>(capacity);
    for (int round = 0; round < 20; round++) {
      int seed = 4 * round;
      Threads.race(
          4,
          thread -> {
            Random random = new Random(seed + thread);
            for (int i = 0; i < 2_000; i++) {
              call(cache, random.nextInt(5), random.nextInt(3 * capacity));
              if (i % 700 == 0) {
                cache.clear();
              }
            }
          });
      assertThat(cache.keySet().stream().count())
          .isEqualTo(cache.size())
          .isLessThanOrEqualTo(capacity);
    }
    IntStream.range(-capacity, 0).forEach(key -> cache.put(key, key));
    assertThat(cache).hasSize(capacity);
  }

  @Test
  void anEntryStaysWhileItsFunctionRunsAndTheExcessGoesAfterwards() {
    Map<Integer, Integer> cache = new CacheMap<>(1);
    cache.put(0, 10);
    Stall function = Stall.in(stall -> cache.merge(0, 1, (a, b) -> stall.here(a + b)));
    IntStream.rangeClosed(1, 100).forEach(key -> cache.put(key, key));
    assertThat(cache).isEqualTo(Map.of(0, 10, 100, 100));
    function.finish();
    assertThat(cache).isEqualTo(Map.of(0, 11));
  }

  @Test
  void whatIsEvictedOrFailsToLoadLeavesNothingBehind() {
    Map<Integer, Object> cache = new CacheMap<>(10);
    IntStream.range(1_000, 1_010).forEach(key -> cache.put(key, new Object()));
    WeakReference<Object> first = new WeakReference<>(cache.values().iterator().next());
    long full = GraphLayout.parseInstance(cache).totalSize();
    for (int key = 2_000; key < 20_000; key++) {
      cache.put(key, new Object());
      cache.computeIfAbsent(-key, k -> null);
    }
    assertThat(GraphLayout.parseInstance(cache).totalSize()).isLessThan(2 * full);
    GcFinalization.awaitClear(first);
  }

  @Test
  void anAbandonedIteratorKeepsNoChainOfDeadEntries() {
    Map<Integer, Integer> cache = new CacheMap<>(10);
    IntStream.range(0, 10).forEach(key -> cache.put(key, key));
    Iterator<Integer> abandoned = cache.keySet().iterator();
    assertThat(abandoned.next()).isNotNull();
    IntStream.range(10, 20_000).forEach(key -> cache.put(key, key));
    assertThat(GraphLayout.parseInstance(abandoned).totalCount()).isLessThan(200);
  }

  @Test
  void aBoundedKeySetKeepsWhatIsAddedAgain() {
    Set<Integer> recent = CacheMap.newKeySet(2);
    assertThat(List.of(recent.add(1), recent.add(2), recent.add(1), recent.add(3)))
        .containsExactly(true, true, false, true);
    assertThat(recent).containsExactlyInAnyOrder(1, 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1})
  void refusesACapacityUnderOne(int capacity) {
    for (Runnable creation :
        List.<Runnable>of(
            () -> new CacheMap<>(capacity).clear(),
            () -> CacheMap.newKeySet(capacity).clear(),
            () -> new ResourceCache<>(capacity, value -> {}).close())) {
      assertThatIllegalArgumentException()
          .isThrownBy(creation::run)
          .withMessage("capacity " + capacity + " is less than 1");
    }
  }
}
