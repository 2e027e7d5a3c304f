package dev.latchwork.concurrent.keyed;

import static java.util.Spliterator.CONCURRENT;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SIZED;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import dev.latchwork.concurrent.internal.store.ConcurrentMapContract;
import dev.latchwork.testing.ContractSuites;
import dev.latchwork.testing.SpliteratorContract;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program that was written for another map expects. */
class CacheMapTest {
  abstract static class Contract extends ConcurrentMapContract {
    /** The write waits, and the function runs once. */
    @Test
    @Override
    protected void aWriteMeetsAStalledFunction() {
      Map<Integer, String> map = newMap();
      map.put(1, "old");
      Stall function = Stall.in(stall -> map.compute(1, (key, old) -> stall.here(old + "!")));
      var writer = Threads.call(() -> map.put(1, "new")).awaitBlocked();
      assertThat(map.get(1)).isEqualTo("old");
      assertThat(function.finish()).isEqualTo("old!");
      assertThat(writer.join()).isEqualTo("old!");
      assertThat(map).isEqualTo(Map.of(1, "new"));
    }

    @Test
    @Override
    protected void aResultNeverReplacesAnEqualButDifferentValue() {
      Map<Integer, List<String>> map = newMap();
      List<String> second = new ArrayList<>();
      map.put(1, new ArrayList<>());
      Stall function = Stall.in(stall -> map.compute(1, (key, old) -> stall.here(old)));
      var writer = Threads.call(() -> map.put(1, second)).awaitBlocked();
      function.finish();
      writer.join();
      assertThat(map.get(1)).isSameAs(second);
    }
  }

  @Nested
  class Unbounded extends Contract {
    @Override
    protected <K extends Comparable<K>, V> ConcurrentMap<K, V> newMap() {
      return new CacheMap<>();
    }
  }

  @Nested
  class WithRoomToSpare extends Contract {
    @Override
    protected <K extends Comparable<K>, V> ConcurrentMap<K, V> newMap() {
      return new CacheMap<>(Integer.MAX_VALUE);
    }
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContractsOfMapAndSet() {
    return ContractSuites.of(
        mapSuite("CacheMap", CacheMap::new),
        mapSuite("bounded CacheMap", () -> new CacheMap<>(10)),
        setSuite("key set", CacheMap::newKeySet),
        setSuite("bounded key set", () -> CacheMap.newKeySet(10)));
  }

  private static TestSuite mapSuite(String name, Supplier<Map<String, String>> empty) {
    TestStringMapGenerator generator =
        new TestStringMapGenerator() {
          @Override
          protected Map<String, String> create(Map.Entry<String, String>[] entries) {
            Map<String, String> cache = empty.get();
            for (Map.Entry<String, String> entry : entries) {
              cache.put(entry.getKey(), entry.getValue());
            }
            return cache;
          }
        };
    return ConcurrentMapTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(CollectionSize.ANY, MapFeature.GENERAL_PURPOSE)
        .withFeatures(CollectionFeature.SERIALIZABLE, CollectionFeature.SUPPORTS_ITERATOR_REMOVE)
        .createTestSuite();
  }

  private static TestSuite setSuite(String name, Supplier<Set<String>> empty) {
    TestStringSetGenerator generator =
        new TestStringSetGenerator() {
          @Override
          protected Set<String> create(String[] elements) {
            Set<String> set = empty.get();
            Collections.addAll(set, elements);
            return set;
          }
        };
    return SetTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(
            CollectionSize.ANY, CollectionFeature.GENERAL_PURPOSE, CollectionFeature.SERIALIZABLE)
        .createTestSuite();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void spliteratorsTellTheTruthWhileAKeyLoads(int view) {
    Map<Integer, Integer> map = new CacheMap<>();
    IntStream.range(0, 600).forEach(i -> map.put(20 * i, i));
    Stall load = Stall.in(stall -> map.computeIfAbsent(-7, stall::here));
    Collection<?> subject = List.of(map.keySet(), map.values(), map.entrySet()).get(view);
    SpliteratorContract.check("view " + view, subject)
        .reports(CONCURRENT | NONNULL)
        .lacks(ORDERED | SIZED)
        .splitsEvenly()
        .bindsLate(() -> map.put(-1, -1))
        .isWeaklyConsistent(
            () -> IntStream.range(0, 10_000).forEach(i -> map.put(20 * i + 1, -2 - i)))
        .startsWithoutCopying();
    load.finish();
  }

  @Test
  void aCopyHasTheEntriesButNotTheBound() {
    Map<Integer, Integer> bounded = new CacheMap<>(1);
    bounded.put(1, 1);
    Map<Integer, Integer> copy = new CacheMap<>(bounded);
    copy.put(2, 2);
    assertThat(copy).isEqualTo(Map.of(1, 1, 2, 2));
  }
}
