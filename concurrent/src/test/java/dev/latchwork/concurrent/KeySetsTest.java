package dev.latchwork.concurrent;

import static java.util.Spliterator.CONCURRENT;
import static java.util.Spliterator.DISTINCT;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SORTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.testing.ContractSuites;
import dev.latchwork.testing.SpliteratorContract;
import java.util.Collections;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The sets from the concurrent maps' {@code newKeySet}. */
class KeySetsTest {
  private static <S extends Set<String>> S filled(S set, String... elements) {
    Collections.addAll(set, elements);
    return set;
  }

  @TestFactory
  Stream<DynamicTest> keepTheSetContracts() {
    return ContractSuites.of(
        SetTestSuiteBuilder.using(
                new TestStringSetGenerator() {
                  @Override
                  protected Set<String> create(String[] elements) {
                    return filled(LockFreeHashMap.newKeySet(), elements);
                  }
                })
            .named("LockFreeHashMap.newKeySet")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.SERIALIZABLE)
            .createTestSuite(),
        NavigableSetTestSuiteBuilder.using(
                new TestStringSortedSetGenerator() {
                  @Override
                  protected SortedSet<String> create(String[] elements) {
                    return filled(ConcurrentBTreeMap.newKeySet(), elements);
                  }
                })
            .named("ConcurrentBTreeMap.newKeySet")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE)
            .createTestSuite());
  }

  @Test
  void aRangeAddsToItsSetButOnlyWithinItsBounds() {
    NavigableSet<String> set =
        filled(ConcurrentBTreeMap.newKeySet(Comparator.<String>reverseOrder()), "a", "z");
    NavigableSet<String> range = set.subSet("p", true, "c", false);

    assertThat(range.add("k")).isTrue();
    assertThat(range.descendingSet().add("k")).isFalse();
    assertThatIllegalArgumentException().isThrownBy(() -> range.add("c"));

    assertThat(set).containsExactly("z", "k", "a");
    assertThat(set.descendingSet().descendingSet()).isSameAs(set);
  }

  @Test
  void spliteratorsAreThoseOfTheMapsKeys() {
    Set<Integer> hashed = LockFreeHashMap.newKeySet(100);
    Set<Integer> sorted = ConcurrentBTreeMap.newKeySet();
    IntStream.range(0, 2_000).forEach(hashed::add);
    sorted.addAll(hashed);

    SpliteratorContract.check("hashed", hashed)
        .reports(CONCURRENT | DISTINCT | NONNULL)
        .splitsEvenly();
    SpliteratorContract.check("sorted", sorted)
        .reports(CONCURRENT | DISTINCT | NONNULL | ORDERED | SORTED)
        .splitsEvenly();
  }
}
