package dev.latchwork.concurrent.lockfree;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import java.util.Collections;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.Supplier;
import junit.framework.TestSuite;

/** Testlib's queue suite, for queues that refuse nulls. */
public final class QueueSuites {
  private QueueSuites() {}

  public static TestSuite fifo(String name, Supplier<Queue<String>> empty) {
    return builder(
            name,
            elements -> {
              Queue<String> queue = empty.get();
              Collections.addAll(queue, elements);
              return queue;
            },
            CollectionFeature.KNOWN_ORDER)
        .createTestSuite();
  }

  static QueueTestSuiteBuilder<String> builder(
      String name, Function<String[], Queue<String>> filled, Feature<?>... features) {
    return QueueTestSuiteBuilder.using(
            new TestStringQueueGenerator() {
              @Override
              protected Queue<String> create(String[] elements) {
                return filled.apply(elements);
              }
            })
        .named(name)
        .withFeatures(features)
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.GENERAL_PURPOSE,
            CollectionFeature.ALLOWS_NULL_QUERIES);
  }
}
