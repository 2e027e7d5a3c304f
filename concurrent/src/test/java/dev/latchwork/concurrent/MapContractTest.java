package dev.latchwork.concurrent;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.SortedMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import dev.latchwork.testing.ContractSuites;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Testlib's suites on the map wrappers and their views, over lock-checking containers. */
class MapContractTest {
  @Strategy.Every
  void map(Strategy strategy) {
    runMapSuite(map -> Watched.underLock(Map.class, map, strategy, Locked::map));
  }

  @Test
  void dropInMapKeepsTheJdksRulesForNulls() {
    TestStringMapGenerator generator = maps(Locked::synchronizedMap);
    run(
        MapTestSuiteBuilder.using(generator)
            .withFeatures(
                MapFeature.ALLOWS_NULL_KEYS,
                MapFeature.ALLOWS_NULL_VALUES,
                MapFeature.ALLOWS_ANY_NULL_QUERIES,
                CollectionFeature.SERIALIZABLE));
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE"})
  void sortedMap(Strategy strategy) {
    TestStringSortedMapGenerator generator =
        sortedMaps(
            map ->
                Watched.underLock(
                    SortedMap.class, (SortedMap<String, String>) map, strategy, Locked::sortedMap));
    run(SortedMapTestSuiteBuilder.using(generator).withFeatures(MapFeature.ALLOWS_NULL_VALUES));
  }

  /** This suite is by far the largest, and the strategies differ in nothing that it adds. */
  @Test
  void navigableMap() {
    runNavigableMapSuite(
        map -> Watched.underLock(NavigableMap.class, map, Strategy.ADAPTIVE, Locked::navigableMap));
  }

  static void runNavigableMapSuite(UnaryOperator<NavigableMap<String, String>> wrap) {
    run(
        NavigableMapTestSuiteBuilder.using(sortedMaps(wrap::apply))
            .withFeatures(MapFeature.ALLOWS_NULL_VALUES));
  }

  /** For a map that is no {@code ConcurrentMap}. */
  static void runPlainMapSuite(UnaryOperator<Map<String, String>> wrap) {
    run(
        MapTestSuiteBuilder.using(maps(wrap))
            .withFeatures(
                MapFeature.ALLOWS_NULL_KEYS,
                MapFeature.ALLOWS_NULL_VALUES,
                MapFeature.ALLOWS_ANY_NULL_QUERIES));
  }

  static void runMapSuite(UnaryOperator<Map<String, String>> wrap) {
    run(
        ConcurrentMapTestSuiteBuilder.using(maps(wrap))
            .withFeatures(
                MapFeature.ALLOWS_NULL_KEYS,
                MapFeature.ALLOWS_NULL_VALUES,
                MapFeature.ALLOWS_ANY_NULL_QUERIES));
  }

  private static TestStringMapGenerator maps(UnaryOperator<Map<String, String>> wrap) {
    return new TestStringMapGenerator() {
      @Override
      protected Map<String, String> create(Map.Entry<String, String>[] entries) {
        return wrap.apply(filled(new LinkedHashMap<>(), entries));
      }
    };
  }

  private static TestStringSortedMapGenerator sortedMaps(
      Function<NavigableMap<String, String>, SortedMap<String, String>> wrap) {
    return new TestStringSortedMapGenerator() {
      @Override
      protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
        return wrap.apply(filled(new TreeMap<>(), entries));
      }
    };
  }

  private static <M extends Map<String, String>> M filled(
      M map, Map.Entry<String, String>[] entries) {
    Stream.of(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
    return map;
  }

  private static void run(MapTestSuiteBuilder<String, String> suite) {
    ContractSuites.run(
        suite
            .named("wrapper")
            .withFeatures(
                CollectionSize.ANY,
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER)
            .createTestSuite());
  }
}
