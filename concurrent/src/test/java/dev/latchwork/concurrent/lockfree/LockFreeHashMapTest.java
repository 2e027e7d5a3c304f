package dev.latchwork.concurrent.lockfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import dev.latchwork.concurrent.internal.store.ConcurrentMapContract;
import dev.latchwork.testing.ContractSuites;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.openjdk.jol.info.GraphLayout;

class LockFreeHashMapTest extends ConcurrentMapContract {
  @Override
  protected <K extends Comparable<K>, V> ConcurrentMap<K, V> newMap() {
    return new LockFreeHashMap<>(0);
  }

  @TestFactory
  Stream<DynamicTest> keepsTheConcurrentMapContract() {
    return ContractSuites.of(suite(0), suite(100));
  }

  private static TestSuite suite(int expectedSize) {
    return ConcurrentMapTestSuiteBuilder.using(
            new TestStringMapGenerator() {
              @Override
              protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                Map<String, String> map = new LockFreeHashMap<>(expectedSize);
                Stream.of(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
                return map;
              }
            })
        .named("LockFreeHashMap for " + expectedSize)
        .withFeatures(
            MapFeature.GENERAL_PURPOSE,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            CollectionFeature.SERIALIZABLE,
            CollectionSize.ANY)
        .createTestSuite();
  }

  @Test
  void refusesANegativeExpectedSize() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new LockFreeHashMap<>(-1))
        .withMessage("expected size -1 is less than 0");
  }

  @Test
  void theRoomThatPutAllMakesIsGivenBackByRemovals() {
    Map<Integer, Integer> source = new HashMap<>();
    IntStream.range(0, 20_000).forEach(key -> source.put(key, 0));
    Map<Integer, Integer> map = new LockFreeHashMap<>(0);
    map.put(-1, 0);

    map.putAll(source);

    assertThat(map.remove(-1)).isZero();
    assertThat(map).isEqualTo(source);
    source.keySet().forEach(map::remove);
    assertThat(GraphLayout.parseInstance(map).totalSize()).isLessThan(20_000);
  }

  @Test
  void putAllLosesNothingThatOtherThreadsPutMeanwhile() {
    for (int round = 0; round < 50; round++) {
      Map<Integer, Integer> map = new LockFreeHashMap<>(0);
      Threads.race(
          3,
          thread -> {
            Map<Integer, Integer> batch = new HashMap<>();
            for (int key = thread; key < 3000; key += 3) {
              batch.put(key, key);
              if (thread == 0 || batch.size() == 250 * thread) {
                map.putAll(batch);
                batch.clear();
              }
            }
          });
      assertThat(map.size()).isEqualTo(3000);
      assertThat(IntStream.range(0, 3000).allMatch(map::containsKey)).isTrue();
    }
  }

  @Test
  void aWalkThatOutlivesItsTableShowsCurrentValues() {
    Map<Integer, String> map = new LockFreeHashMap<>(Map.of(1, "old", 2, "old", 3, "old"));
    Iterator<Map.Entry<Integer, String>> entries = map.entrySet().iterator();
    IntStream.range(100, 1_000).forEach(key -> map.put(key, "filler"));
    map.put(1, "new");
    map.remove(2);

    List<Map.Entry<Integer, String>> seen = new ArrayList<>();
    entries.forEachRemaining(seen::add);
    assertThat(seen.stream().filter(entry -> entry.getKey() < 100))
        .containsExactlyInAnyOrder(Map.entry(1, "new"), Map.entry(3, "old"));
  }
}
