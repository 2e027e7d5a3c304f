package dev.latchwork.concurrent.lockfree;

import com.google.common.collect.testing.CollectionTestSuiteBuilder;
import com.google.common.collect.testing.TestStringCollectionGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import dev.latchwork.testing.ContractSuites;
import java.util.Collection;
import java.util.Collections;
import java.util.Queue;
import java.util.stream.Stream;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class LockFreeContractTest {
  @TestFactory
  Stream<DynamicTest> testlib() {
    return ContractSuites.of(
        QueueSuites.fifo("LockFreeQueue", LockFreeQueue::new),
        QueueSuites.fifo("LockFreeQueue, one slot a segment", () -> new LockFreeQueue<>(1)),
        QueueSuites.fifo("LockFreeQueue, two slots a segment", () -> new LockFreeQueue<>(2)),
        QueueSuites.builder(
                "LockFreeStack", LockFreeContractTest::stackOf, CollectionFeature.KNOWN_ORDER)
            .createTestSuite(),
        listSuite());
  }

  private static Queue<String> stackOf(String[] topFirst) {
    LockFreeStack<String> stack = new LockFreeStack<>();
    for (int i = topFirst.length - 1; i >= 0; i--) {
      stack.push(topFirst[i]);
    }
    return stack;
  }

  private static TestSuite listSuite() {
    return CollectionTestSuiteBuilder.using(
            new TestStringCollectionGenerator() {
              @Override
              protected Collection<String> create(String[] elements) {
                Collection<String> list = new LockFreeList<>(0);
                Collections.addAll(list, elements);
                return list;
              }
            })
        .named("LockFreeList")
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.GENERAL_PURPOSE,
            CollectionFeature.ALLOWS_NULL_QUERIES,
            CollectionFeature.KNOWN_ORDER)
        .createTestSuite();
  }
}
