package dev.latchwork.concurrent.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.testing.GcFinalization;
import com.google.common.testing.SerializableTester;
import dev.latchwork.testing.Threads;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

/** What every map that is built on a {@link MapStore} promises. */
public abstract class ConcurrentMapContract {
  private static final int THREADS = 8;

  /** Returns an empty map that changes its structure as often as it can. */
  protected abstract <K extends Comparable<K>, V> ConcurrentMap<K, V> newMap();

  /** Checks the structure of a map that no thread is using. */
  protected void checkAtRest(Map<?, ?> map) {
    assertThat(map.keySet().stream().count()).isEqualTo(map.size());
  }

  @Test
  void agreesWithHashMapWhileGrowingAndShrinking() {
    Random random = new Random(1);
    Map<Integer, Integer> map = newMap();
    Map<Integer, Integer> model = new HashMap<>();
    for (int step = 0; step < 120_000; step++) {
      boolean growing = step / 10_000 % 2 == 0;
      int key = random.nextInt(1_000);
      int value = random.nextInt(3);
      int call = random.nextInt(growing ? 10 : 200);
      assertThat(call(map, call, key, value)).isEqualTo(call(model, call, key, value));
      if (step % 1_000 == 0) {
        assertThat(new HashMap<>(map)).isEqualTo(model);
        checkAtRest(map);
      }
    }
  }

  private static Object call(Map<Integer, Integer> map, int call, int key, int value) {
    return switch (call) {
      case 0 -> map.put(key, value);
      case 1 -> map.putIfAbsent(key, value);
      case 2 -> map.get(key);
      case 3 -> map.replace(key, value);
      case 4 -> map.replace(key, value, value + 1);
      case 5 -> map.remove(key, value);
      case 6 -> map.merge(key, value, (a, b) -> a.equals(b) ? null : b);
      case 7 -> map.computeIfAbsent(key, k -> value == 0 ? null : value);
      case 8 -> map.computeIfPresent(key, (k, old) -> old + value);
      default -> map.remove(key);
    };
  }

  @Test
  void everyValuePutIsHandedBackOnceOrStillThere() {
    int each = 40_000;
    ConcurrentMap<Integer, Integer> map = newMap();
    AtomicIntegerArray balance = new AtomicIntegerArray(THREADS * each);
    Threads.race(
        THREADS,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < each; i++) {
            int key = random.nextInt(200);
            Integer old;
            if (random.nextInt(50) < (i / 1_000 % 2 == 0 ? 45 : 1)) {
              balance.incrementAndGet(thread * each + i);
              old = map.put(key, thread * each + i);
            } else {
              old = map.remove(key);
            }
            if (old != null) {
              balance.decrementAndGet(old);
            }
          }
        });
    map.values().forEach(balance::decrementAndGet);
    assertThat(IntStream.range(0, balance.length()).filter(i -> balance.get(i) != 0)).isEmpty();
    checkAtRest(map);
  }

  @Test
  void eachThreadSeesItsOwnWritesInOrder() {
    ConcurrentMap<Integer, Integer> map = newMap();
    for (int wave = 0; wave < 30; wave++) {
      Threads.race(
          THREADS,
          thread -> {
            for (int round = 0; round < 10; round++) {
              for (int key = thread; key < 600; key += THREADS) {
                assertThat(map.put(key, round)).isNull();
              }
              for (int key = thread; key < 600; key += THREADS) {
                assertThat(map.remove(key)).isEqualTo(round);
                assertThat(map.get(key)).isNull();
              }
            }
          });
      assertThat(map).isEmpty();
      checkAtRest(map);
    }
  }

  @Test
  void mergeLosesNoUpdate() {
    ConcurrentMap<Integer, Integer> map = newMap();
    Threads.race(
        THREADS,
        thread -> IntStream.range(0, 20_000).forEach(i -> map.merge(i % 4, 1, Integer::sum)));
    assertThat(map.values()).hasSize(4).containsOnly(THREADS * 5_000);
  }

  @Test
  void aWalkShowsLastingKeysOnceAndNoKeyTwice() {
    ConcurrentMap<Integer, Integer> map = newMap();
    List<Integer> lasting = IntStream.range(0, 20).mapToObj(i -> i * 50).toList();
    lasting.forEach(key -> map.put(key, key));
    AtomicInteger writers = new AtomicInteger(3);
    Threads.race(
        4,
        thread -> {
          if (thread < 3) {
            churnAround(map, thread);
            writers.decrementAndGet();
            return;
          }
          do {
            Set<Integer> seen = new HashSet<>();
            map.forEach((key, value) -> assertThat(seen.add(key)).isTrue());
            assertThat(seen.containsAll(lasting)).isTrue();
          } while (writers.get() > 0);
        });
    assertThat(map.keySet()).containsExactlyInAnyOrderElementsOf(lasting);
  }

  /** Adds and removes keys below 1,000 that are not multiples of 50. */
  protected static void churnAround(Map<Integer, Integer> map, int seed) {
    List<Integer> keys =
        new ArrayList<>(IntStream.range(0, 1_000).filter(k -> k % 50 != 0).boxed().toList());
    Collections.shuffle(keys, new Random(seed));
    for (int round = 0; round < 60; round++) {
      keys.forEach(key -> map.put(key, key));
      keys.forEach(map::remove);
    }
  }

  @Test
  void aWalkSurvivesItsOwnThreadsChanges() {
    ConcurrentMap<Integer, Integer> map = filled(1_000);
    List<Integer> seen = new ArrayList<>();
    for (Iterator<Integer> keys = map.keySet().iterator(); keys.hasNext(); ) {
      seen.add(keys.next());
      boolean more = keys.hasNext();
      keys.remove();
      assertThat(map.isEmpty()).isEqualTo(!more);
    }
    assertThat(seen).hasSize(1_000).doesNotHaveDuplicates();
  }

  @Test
  void clearEndsAWalk() {
    ConcurrentMap<Integer, Integer> map = filled(1_000);
    AtomicInteger visits = new AtomicInteger();
    map.forEach(
        (key, value) -> {
          visits.incrementAndGet();
          map.clear();
        });
    assertThat(visits.get()).isBetween(1, 32);
  }

  /** It delays nobody, and runs again. A map whose functions hold their key overrides this. */
  @Test
  protected void aWriteMeetsAStalledFunction() {
    ConcurrentMap<Integer, String> map = newMap();
    map.put(1, "old");
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch overtaken = new CountDownLatch(1);
    List<String> inputs = new ArrayList<>();
    Threads.Running<String> stalled =
        Threads.call(
            () ->
                map.compute(
                    1,
                    (key, value) -> {
                      inputs.add(value);
                      entered.countDown();
                      Threads.await(overtaken);
                      return value + "!";
                    }));
    Threads.await(entered);
    map.put(1, "new");
    overtaken.countDown();
    assertThat(stalled.join()).isEqualTo("new!");
    assertThat(inputs).containsExactly("old", "new");
  }

  @Test
  void aFunctionMayWriteOtherKeysAndStillRunsOnce() {
    ConcurrentMap<Integer, Integer> map = newMap();
    AtomicInteger runs = new AtomicInteger();
    map.compute(
        -1,
        (key, old) -> {
          map.putAll(filled(100));
          return runs.incrementAndGet();
        });
    assertThat(map).hasSize(101).containsEntry(-1, 1);
  }

  /** A map whose functions hold their key overrides this. */
  @Test
  protected void aResultNeverReplacesAnEqualButDifferentValue() {
    ConcurrentMap<Integer, List<String>> map = newMap();
    List<String> first = new ArrayList<>();
    List<String> second = new ArrayList<>();
    map.put(1, first);
    map.compute(
        1,
        (key, old) -> {
          Threads.start(() -> map.put(1, second)).join();
          return old;
        });
    assertThat(map.get(1)).isSameAs(second);
  }

  @Test
  void walksInALoopOfTheirOwnSeeWhatAnIteratorDoes() {
    for (int size : new int[] {0, 1, 2, 20, 700}) {
      Map<Integer, Integer> map = newMap();
      Map<Integer, Integer> model = new HashMap<>();
      new Random(size).ints(size).forEach(key -> model.put(key, key >> 1));
      map.putAll(model);
      assertThat(map.hashCode()).isEqualTo(model.hashCode());
      assertThat(map.values().containsAll(model.values())).isTrue();

      for (boolean keys : new boolean[] {true, false}) {
        Collection<Integer> view = keys ? map.keySet() : map.values();
        List<Integer> expected = new ArrayList<>();
        view.iterator().forEachRemaining(expected::add);
        List<Integer> seen = new ArrayList<>();
        Spliterator<Integer> rest = view.spliterator();
        rest.tryAdvance(seen::add);
        rest.forEachRemaining(seen::add);
        assertThat(seen).isEqualTo(expected);

        seen.clear();
        view.removeIf(element -> seen.add(element) && element % 3 == 0);
        assertThat(seen).isEqualTo(expected);
        (keys ? model.keySet() : model.values()).removeIf(element -> element % 3 == 0);
        assertThat(new HashMap<>(map)).isEqualTo(model);
      }
    }
  }

  @Test
  void removeIfSparesAValueThatChangedAfterItsTest() {
    ConcurrentMap<Integer, Integer> map = filled(1);
    assertThat(map.values().removeIf(value -> map.put(0, value + 1) != null)).isFalse();
    assertThat(map.entrySet().removeIf(e -> map.put(0, e.getValue() + 1) != null)).isFalse();
    assertThat(map).isEqualTo(Map.of(0, 2));
  }

  @Test
  void badCallsChangeNothing() {
    ConcurrentMap<Integer, Integer> map = filled(1);
    assertThatNullPointerException().isThrownBy(() -> map.put(null, 1)).withMessage("key");
    assertThatNullPointerException().isThrownBy(() -> map.put(0, null)).withMessage("value");
    assertThatNullPointerException().isThrownBy(() -> map.get(null)).withMessage("key");
    assertThatNullPointerException().isThrownBy(() -> map.replaceAll((key, value) -> null));
    assertThatNullPointerException()
        .isThrownBy(() -> map.entrySet().iterator().next().setValue(null));
    assertThatThrownBy(() -> map.compute(0, (key, value) -> 1 / value))
        .isInstanceOf(ArithmeticException.class);
    assertThat(map).isEqualTo(Map.of(0, 0));
  }

  @Test
  void removedKeysAndValuesCanBeCollected() {
    ConcurrentMap<String, Object> map = newMap();
    List<WeakReference<Object>> removed = Collections.synchronizedList(new ArrayList<>());
    Threads.race(
        4,
        thread -> {
          List<String> doomed = new ArrayList<>();
          for (int i = thread; i < 20_000; i += 4) {
            String key = Integer.toString(i);
            Object value = new Object();
            map.put(key, value);
            if (i % 7 != 0) {
              doomed.add(key);
              removed.add(new WeakReference<>(key));
              removed.add(new WeakReference<>(value));
            } else {
              removed.add(new WeakReference<>(map.put(key, "replacement")));
            }
          }
          doomed.forEach(map::remove);
        });
    GcFinalization.awaitDone(() -> removed.stream().allMatch(ref -> ref.refersTo(null)));
    assertThat(map).hasSize(2_858);
  }

  @Test
  void memoryFollowsTheLiveEntries() {
    ConcurrentMap<Integer, Integer> drained = filled(100_000);
    IntStream.range(0, 100_000).filter(key -> key % 1_000 != 0).forEach(drained::remove);
    ConcurrentMap<Integer, Integer> fresh = newMap();
    fresh.putAll(drained);
    assertThat(bytes(drained)).isLessThan(2 * bytes(fresh));

    ConcurrentMap<Integer, Integer> window = newMap();
    for (int key = 1_000; key < 101_000; key++) {
      window.put(key, key);
      window.remove(key - 100);
    }
    assertThat(bytes(window)).isLessThan(2 * bytes(fresh));

    window.clear();
    assertThat(bytes(window)).isEqualTo(bytes(newMap()));
  }

  private static long bytes(Object root) {
    return GraphLayout.parseInstance(root).totalSize();
  }

  @Test
  void aLargeMapSurvivesSerialization() {
    ConcurrentMap<Integer, Integer> map = filled(5_000);
    checkAtRest(SerializableTester.reserializeAndAssert(map));
    assertThat(SerializableTester.reserialize(filled(1).entrySet().iterator().next()))
        .isEqualTo(Map.entry(0, 0));
  }

  private ConcurrentMap<Integer, Integer> filled(int size) {
    ConcurrentMap<Integer, Integer> map = newMap();
    for (int key = 0; key < size; key++) {
      map.put(key, key);
    }
    return map;
  }
}
