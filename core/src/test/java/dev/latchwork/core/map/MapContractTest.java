package dev.latchwork.core.map;

import com.google.common.base.Suppliers;
import com.google.common.collect.testing.Helpers;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.MapFeature;
import dev.latchwork.testing.ContractSuites;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class MapContractTest {
  private static final List<Feature<?>> COMMON =
      List.of(
          CollectionSize.ANY,
          CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
          CollectionFeature.SERIALIZABLE,
          MapFeature.GENERAL_PURPOSE,
          MapFeature.ALLOWS_NULL_VALUES,
          MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION);

  /** Built once: mutation testing runs it many times in one JVM, and building it takes seconds. */
  private static final Supplier<TestSuite> NAVIGABLE =
      Suppliers.memoize(MapContractTest::navigable);

  @TestFactory
  Stream<DynamicTest> openHashMap() {
    return ContractSuites.of(
        hashSuite("OpenHashMap", OpenHashMap::new),
        hashSuite("OpenHashMap with a disposer", () -> new OpenHashMap<>(value -> {})),
        hashSuite(
            "OpenHashMap ignoring case", () -> new OpenHashMap<>(KeyEquality.ignoringCase())));
  }

  @TestFactory
  Stream<DynamicTest> radixTrie() {
    return ContractSuites.of(
        trieSuite("RadixTrie", "", RadixTrie::new),
        trieSuite(
            "RadixTrie.prefixMap",
            "ab",
            () -> new RadixTrie<>(Map.of("", "", "a", "", "aa", "", "ac", "")).prefixMap("ab")));
  }

  @Test
  void bTreeMap() {
    ContractSuites.run(NAVIGABLE.get());
  }

  private static TestSuite navigable() {
    return NavigableMapTestSuiteBuilder.using(
            new TestStringSortedMapGenerator() {
              @Override
              protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                return fill(new BTreeMap<>(), entries);
              }
            })
        .named("BTreeMap")
        .withFeatures(COMMON)
        .withFeatures(CollectionFeature.KNOWN_ORDER)
        .createTestSuite();
  }

  private static TestSuite hashSuite(String name, Supplier<Map<String, String>> empty) {
    return MapTestSuiteBuilder.using(
            new TestStringMapGenerator() {
              @Override
              protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                return fill(empty.get(), entries);
              }
            })
        .named(name)
        .withFeatures(COMMON)
        .withFeatures(MapFeature.ALLOWS_NULL_KEYS, MapFeature.ALLOWS_ANY_NULL_QUERIES)
        .createTestSuite();
  }

  private static TestSuite trieSuite(
      String name, String prefix, Supplier<Map<String, String>> empty) {
    return MapTestSuiteBuilder.using(
            new TestStringMapGenerator() {
              @Override
              protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                return fill(empty.get(), entries);
              }

              @Override
              public SampleElements<Map.Entry<String, String>> samples() {
                return new SampleElements<>(
                    Map.entry(prefix + "one", "January"),
                    Map.entry(prefix, "February"),
                    Map.entry(prefix + "only", "March"),
                    Map.entry(prefix + "on", "April"),
                    Map.entry(prefix + "ones", "May"));
              }

              @Override
              public Iterable<Map.Entry<String, String>> order(
                  List<Map.Entry<String, String>> entries) {
                return Helpers.orderEntriesByKey(entries);
              }
            })
        .named(name)
        .withFeatures(COMMON)
        .withFeatures(CollectionFeature.KNOWN_ORDER, MapFeature.ALLOWS_ANY_NULL_QUERIES)
        .createTestSuite();
  }

  private static <M extends Map<String, String>> M fill(
      M map, Map.Entry<String, String>[] entries) {
    for (Map.Entry<String, String> entry : entries) {
      map.put(entry.getKey(), entry.getValue());
    }
    return map;
  }
}
