package dev.latchwork.concurrent;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;

/** A program that fails if common calls allocate. */
final class UncontendedCalls {
  private static final int CALLS = 200;

  private UncontendedCalls() {}

  private interface Calls {
    void make() throws InterruptedException;
  }

  public static void main(String[] args) throws InterruptedException {
    List<String> allocating = new ArrayList<>();
    for (Strategy strategy : Strategy.values()) {
      if (allocate(plainCalls(strategy))) {
        allocating.add("plain calls under " + strategy);
      }
      // Under any other lock, a call that can time out runs as a block, and makes its deadline.
      boolean builtIn = Locked.recipeOf(strategy.recipe()).kind().isBuiltIn();
      if (builtIn && allocate(blockingCalls(strategy))) {
        allocating.add("blocking calls under " + strategy);
      }
    }
    assertThat(allocating).isEmpty();
  }

  private static Calls plainCalls(Strategy strategy) {
    Integer key = 1;
    Map<Integer, Integer> map = strategy.map(new HashMap<>(Map.of(key, key)));
    Deque<Integer> deque = strategy.deque(new ArrayDeque<>());
    List<Integer> list = strategy.listOf(key);
    return () -> {
      map.put(key, map.get(key));
      deque.add(list.get(0));
      list.add(deque.poll());
      list.remove(1);
    };
  }

  private static Calls blockingCalls(Strategy strategy) {
    BlockingQueue<Integer> queue = BlockingWrappers.queue(strategy, 1);
    BlockingDeque<Integer> deque = BlockingWrappers.weighed(strategy, 1);
    return () -> {
      queue.put(1);
      deque.offerFirst(queue.take(), 1, DAYS);
      queue.add(deque.pollLast(1, DAYS));
      queue.remove();
    };
  }

  /** One clean round of several is enough, since the JVM allocates for itself as it links. */
  private static boolean allocate(Calls calls) throws InterruptedException {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < CALLS; i++) {
        calls.make();
      }
      if (threads.getCurrentThreadAllocatedBytes() == before) {
        return false;
      }
    }
    return true;
  }
}
