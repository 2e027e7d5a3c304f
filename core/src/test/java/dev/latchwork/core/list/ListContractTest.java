package dev.latchwork.core.list;

import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_VALUES;
import static com.google.common.collect.testing.features.CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestListGenerator;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.testers.CollectionAddAllTester;
import com.google.common.collect.testing.testers.CollectionAddTester;
import com.google.common.collect.testing.testers.ListAddAllTester;
import com.google.common.collect.testing.testers.ListAddTester;
import dev.latchwork.testing.ContractSuites;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.IntFunction;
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

  @TestFactory
  Stream<DynamicTest> arrayVector() {
    return ContractSuites.of(
        general("ArrayVector", ArrayVector::new), sublist("ArrayVector", ArrayVector::new));
  }

  @TestFactory
  Stream<DynamicTest> reversed() {
    return ContractSuites.of(
        reversed("HandleList", HandleList::new), reversed("ArrayVector", ArrayVector::new));
  }

  private static TestSuite reversed(String name, Supplier<OwningList<String>> empty) {
    return builder(
            name + ".reversed",
            elements -> {
              List<String> view = empty.get().reversed();
              view.addAll(elements);
              return view;
            },
            ListFeature.GENERAL_PURPOSE,
            ALLOWS_NULL_VALUES,
            FAILS_FAST_ON_CONCURRENT_MODIFICATION)
        .createTestSuite();
  }

  @TestFactory
  Stream<DynamicTest> keyedList() {
    return ContractSuites.of(
        general("KeyedList", KeyedList::new),
        MapTestSuiteBuilder.using(
                new TestStringMapGenerator() {
                  @Override
                  protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                    KeyedList<String, String> list = new KeyedList<>();
                    for (Map.Entry<String, String> entry : entries) {
                      list.add("no key");
                      list.put(entry.getKey(), entry.getValue());
                    }
                    list.add("no key");
                    return list.asMap();
                  }
                })
            .named("KeyedList.asMap")
            .withFeatures(
                MapFeature.ALLOWS_NULL_VALUES,
                MapFeature.ALLOWS_ANY_NULL_QUERIES,
                KNOWN_ORDER,
                CollectionSize.ANY)
            .createTestSuite());
  }

  /** The suite repeats elements, so every insertion is given a link of its own. */
  @TestFactory
  Stream<DynamicTest> intrusiveList() {
    return ContractSuites.of(
        builder(
                "IntrusiveList",
                elements -> {
                  List<String> list = new IntrusiveList<>(element -> new IntrusiveList.Link());
                  list.addAll(elements);
                  return list;
                },
                ListFeature.GENERAL_PURPOSE,
                FAILS_FAST_ON_CONCURRENT_MODIFICATION)
            .createTestSuite());
  }

  /** Adding is left to the model test: the suite expects it to append, or else to be refused. */
  @TestFactory
  Stream<DynamicTest> sortedList() {
    return ContractSuites.of(
        builder(
                "SortedList",
                elements -> {
                  List<String> list = new SortedList<>(AllTie.INSTANCE);
                  list.addAll(elements);
                  return list;
                },
                ListFeature.REMOVE_OPERATIONS,
                SERIALIZABLE,
                FAILS_FAST_ON_CONCURRENT_MODIFICATION)
            .suppressing(
                Stream.<Class<?>>of(
                        CollectionAddTester.class,
                        CollectionAddAllTester.class,
                        ListAddTester.class,
                        ListAddAllTester.class)
                    .flatMap(tester -> Stream.of(tester.getDeclaredMethods()))
                    .toList())
            .createTestSuite());
  }

  /** Keeps the suite's elements in the order in which it gives them. */
  private enum AllTie implements Comparator<String> {
    INSTANCE;

    @Override
    public int compare(String unusedLeft, String unusedRight) {
      return 0;
    }
  }

  @TestFactory
  Stream<DynamicTest> primitiveVectors() {
    return ContractSuites.of(
        boxed("IntVector", () -> new IntVector().asList(), i -> i, Integer[]::new),
        boxed("LongVector", () -> new LongVector().asList(), i -> (long) i << 40, Long[]::new));
  }

  private static <B> TestSuite boxed(
      String name, Supplier<List<B>> empty, IntFunction<B> box, IntFunction<B[]> newArray) {
    return ListTestSuiteBuilder.using(
            new TestListGenerator<B>() {
              @Override
              public SampleElements<B> samples() {
                return new SampleElements<>(
                    box.apply(1), box.apply(-2), box.apply(3), box.apply(4), box.apply(5));
              }

              @Override
              @SuppressWarnings("unchecked")
              public List<B> create(Object... elements) {
                List<B> list = empty.get();
                Stream.of(elements).forEach(element -> list.add((B) element));
                return list;
              }

              @Override
              public B[] createArray(int length) {
                return newArray.apply(length);
              }

              @Override
              public Iterable<B> order(List<B> insertionOrder) {
                return insertionOrder;
              }
            })
        .named(name + ".asList")
        .withFeatures(
            ListFeature.GENERAL_PURPOSE, FAILS_FAST_ON_CONCURRENT_MODIFICATION, CollectionSize.ANY)
        .createTestSuite();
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
