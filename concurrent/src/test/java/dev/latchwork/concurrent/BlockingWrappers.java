package dev.latchwork.concurrent;

import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.util.ArrayDeque;
import java.util.concurrent.BlockingQueue;

/** Empty blocking wrappers, and threads that wait on them. */
final class BlockingWrappers {
  private BlockingWrappers() {}

  static <E> LockedBlockingQueue<E> queue(Strategy strategy, int capacity) {
    return strategy.ready(Locked.blockingQueue(new ArrayDeque<>(), capacity, strategy.recipe()));
  }

  static <E> LockedBlockingDeque<E> deque(Strategy strategy, int capacity) {
    return strategy.ready(Locked.blockingDeque(new ArrayDeque<>(), capacity, strategy.recipe()));
  }

  /** Returns a deque in which each number weighs its value. */
  static LockedBlockingDeque<Integer> weighed(Strategy strategy, long limit) {
    return strategy.ready(
        Locked.blockingDeque(new ArrayDeque<>(), Integer::longValue, limit, strategy.recipe()));
  }

  /** Returns a thread that is waiting for room. */
  static <E> Running<Void> putting(BlockingQueue<E> queue, E element) {
    return Threads.start(() -> queue.put(element)).awaitBlocked();
  }

  /** Returns a thread that is waiting for an element. */
  static <E> Running<E> taking(BlockingQueue<E> queue) {
    return Threads.call(queue::take).awaitBlocked();
  }
}
