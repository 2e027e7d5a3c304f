package dev.latchwork.concurrent;

import com.google.common.collect.testing.CollectionTestSuiteBuilder;
import com.google.common.collect.testing.FeatureSpecificTestSuiteBuilder;
import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.SortedSetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringCollectionGenerator;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.ListFeature;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.testing.ContractSuites;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Testlib's suites on the collection wrappers and their views, over lock-checking containers. */
class CollectionContractTest {
  private static final Feature<?>[] UNSORTED = {
    CollectionSize.ANY,
    CollectionFeature.GENERAL_PURPOSE,
    CollectionFeature.ALLOWS_NULL_VALUES,
    CollectionFeature.KNOWN_ORDER
  };
  private static final Feature<?>[] NO_NULLS = {
    CollectionSize.ANY, CollectionFeature.GENERAL_PURPOSE, CollectionFeature.KNOWN_ORDER
  };

  @Strategy.Every
  void collection(Strategy strategy) {
    TestStringCollectionGenerator generator =
        new TestStringCollectionGenerator() {
          @Override
          protected Collection<String> create(String[] elements) {
            Collection<String> backing = new ArrayList<>(Arrays.asList(elements));
            return Watched.underLock(Collection.class, backing, strategy, Locked::collection);
          }
        };
    run(CollectionTestSuiteBuilder.using(generator), UNSORTED);
  }

  @Strategy.Every
  void list(Strategy strategy) {
    runListSuite(elements -> Watched.underLock(List.class, elements, strategy, Locked::list));
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE"})
  void subList(Strategy strategy) {
    runListSuite(
        elements -> {
          int size = elements.size();
          elements.add(0, "before");
          elements.add("after");
          List<String> list = Watched.underLock(List.class, elements, strategy, Locked::list);
          return list.subList(1, size + 2).subList(0, size);
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE"})
  void handleList(Strategy strategy) {
    runListSuite(
        elements ->
            strategy.ready(Locked.handleList(new HandleList<>(elements), strategy.recipe())));
  }

  @Test
  void dropInList() {
    runListSuite(Locked::synchronizedList, CollectionFeature.SERIALIZABLE);
    runListSuite(elements -> Locked.synchronizedList(new LinkedList<>(elements)));
  }

  @Strategy.Every
  void set(Strategy strategy) {
    runSetSuite(set -> Watched.underLock(Set.class, set, strategy, Locked::set));
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE"})
  void sortedSet(Strategy strategy) {
    run(
        SortedSetTestSuiteBuilder.using(
            sortedSets(
                (SortedSet<String> set) ->
                    Watched.underLock(SortedSet.class, set, strategy, Locked::sortedSet))),
        NO_NULLS);
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE"})
  void navigableSet(Strategy strategy) {
    runNavigableSetSuite(
        set -> Watched.underLock(NavigableSet.class, set, strategy, Locked::navigableSet));
  }

  @Strategy.Every
  void queue(Strategy strategy) {
    runQueueSuite(
        (Queue<String> queue) -> Watched.underLock(Queue.class, queue, strategy, Locked::queue));
  }

  @Strategy.Every
  void deque(Strategy strategy) {
    runQueueSuite(
        queue -> Watched.underLock(Deque.class, (Deque<String>) queue, strategy, Locked::deque));
  }

  @Strategy.Every
  void blockingQueue(Strategy strategy) {
    runQueueSuite(
        (Queue<String> queue) ->
            Watched.underLock(
                Queue.class,
                queue,
                strategy,
                (held, lock) -> Locked.blockingQueue(held, 99, lock)));
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE"})
  void weighedBlockingDequeAndItsViews(Strategy strategy) {
    Function<Queue<String>, LockedBlockingDeque<String>> wrap =
        queue ->
            Watched.underLock(
                Deque.class,
                (Deque<String>) queue,
                strategy,
                (held, lock) -> Locked.blockingDeque(held, String::length, 999, lock));
    runQueueSuite(wrap::apply);
    runQueueSuite(
        queue -> {
          Queue<String> reversed = wrap.apply(new ArrayDeque<>()).reversed();
          reversed.addAll(queue);
          return reversed;
        });
  }

  @Test
  void whatABlockingWrappersBlockIsGiven() {
    runQueueSuite(queue -> Locked.blockingQueue(queue, 99, Locks.none()).write(held -> held));
  }

  private static TestStringSortedSetGenerator sortedSets(UnaryOperator<SortedSet<String>> wrap) {
    return new TestStringSortedSetGenerator() {
      @Override
      protected SortedSet<String> create(String[] elements) {
        return wrap.apply(new TreeSet<>(Arrays.asList(elements)));
      }
    };
  }

  static void runSetSuite(UnaryOperator<Set<String>> wrap) {
    TestStringSetGenerator generator =
        new TestStringSetGenerator() {
          @Override
          protected Set<String> create(String[] elements) {
            return wrap.apply(new LinkedHashSet<>(Arrays.asList(elements)));
          }
        };
    run(SetTestSuiteBuilder.using(generator), UNSORTED);
  }

  static void runNavigableSetSuite(UnaryOperator<NavigableSet<String>> wrap) {
    TestStringSortedSetGenerator generator =
        sortedSets(set -> wrap.apply((NavigableSet<String>) set));
    run(NavigableSetTestSuiteBuilder.using(generator), NO_NULLS);
  }

  static void runListSuite(UnaryOperator<List<String>> wrap, Feature<?>... extra) {
    TestStringListGenerator generator =
        new TestStringListGenerator() {
          @Override
          protected List<String> create(String[] elements) {
            return wrap.apply(new ArrayList<>(Arrays.asList(elements)));
          }
        };
    run(
        ListTestSuiteBuilder.using(generator)
            .withFeatures(ListFeature.GENERAL_PURPOSE)
            .withFeatures(extra),
        UNSORTED);
  }

  static void runQueueSuite(UnaryOperator<Queue<String>> wrap) {
    TestStringQueueGenerator generator =
        new TestStringQueueGenerator() {
          @Override
          protected Queue<String> create(String[] elements) {
            return wrap.apply(new ArrayDeque<>(Arrays.asList(elements)));
          }
        };
    run(QueueTestSuiteBuilder.using(generator), NO_NULLS);
  }

  private static void run(FeatureSpecificTestSuiteBuilder<?, ?> suite, Feature<?>[] features) {
    ContractSuites.run(suite.named("wrapper").withFeatures(features).createTestSuite());
  }
}
