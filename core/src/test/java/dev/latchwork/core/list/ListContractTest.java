package dev.latchwork.core.list;

import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_VALUES;
import static com.google.common.collect.testing.features.CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.ListFeature;
import dev.latchwork.testing.ContractSuites;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ListContractTest {
  @TestFactory
  Stream<DynamicTest> handleList() {
    return ContractSuites.of(
        general("HandleList", HandleList::new),
        sublist("HandleList", HandleList::new),
        builder("read-only HandleList", ListContractTest::readOnly, ALLOWS_NULL_VALUES)
            .createTestSuite(),
        QueueTestSuiteBuilder.using(
                new TestStringQueueGenerator() {
                  @Override
                  protected Queue<String> create(String[] elements) {
                    return new HandleList<>(Arrays.asList(elements)).asDeque();
                  }
                })
            .named("HandleList.asDeque")
            .withFeatures(
                CollectionFeature.GENERAL_PURPOSE,
                ALLOWS_NULL_VALUES,
                KNOWN_ORDER,
                SERIALIZABLE,
                FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                CollectionSize.ANY)
            .createTestSuite());
  }

  private static List<String> readOnly(List<String> elements) {
    HandleList<String> list = new HandleList<>(elements);
    list.setReadOnly(true);
    return list;
  }

  private static TestSuite general(String name, Supplier<List<String>> empty) {
    return builder(
            name,
            elements -> {
              List<String> list = empty.get();
              list.addAll(elements);
              return list;
            },
            ListFeature.GENERAL_PURPOSE,
            ALLOWS_NULL_VALUES,
            SERIALIZABLE,
            FAILS_FAST_ON_CONCURRENT_MODIFICATION)
        .createTestSuite();
  }

  private static TestSuite sublist(String name, Supplier<List<String>> empty) {
    return builder(
            name + ".subList",
            elements -> {
              List<String> list = empty.get();
              list.addAll(List.of("<<", "<", ">", ">>"));
              list.addAll(2, elements);
              return list.subList(1, list.size() - 1).subList(1, elements.size() + 1);
            },
            ListFeature.GENERAL_PURPOSE,
            ALLOWS_NULL_VALUES,
            FAILS_FAST_ON_CONCURRENT_MODIFICATION)
        .createTestSuite();
  }

  private static ListTestSuiteBuilder<String> builder(
      String name, Function<List<String>, List<String>> create, Feature<?>... features) {
    return ListTestSuiteBuilder.using(
            new TestStringListGenerator() {
              @Override
              protected List<String> create(String[] elements) {
                return create.apply(Arrays.asList(elements));
              }
            })
        .named(name)
        .withFeatures(CollectionSize.ANY)
        .withFeatures(features);
  }
}
