package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;

/** The program that {@link VirtualThreadsTest} runs. It needs JDK 21. */
final class VirtualCrowd {
  static final String DONE = "all finished";

  private static final int THREADS = 100_000;

  /** One thread in this many sleeps while it holds the lock. An odd number, so both kinds do. */
  private static final int SLEEPERS = 2_001;

  private VirtualCrowd() {}

  public static void main(String[] args) throws Exception {
    for (Strategy strategy : Strategy.values()) {
      // The striped ones differ only in how they start, and this crowd widens a lock by itself.
      if (strategy != Strategy.NONE && !strategy.name().matches(".*(STRIPED|REENTRANT)")) {
        crowdALock(strategy.recipe());
      }
    }
    crowdALock(Locks.adaptive().metered().checked());
    crowdAQueue(new ClosableQueue<>(16));
    crowdAQueue(BlockingWrappers.queue(Strategy.ADAPTIVE, 16));
    crowdAQueue(BlockingWrappers.deque(Strategy.MONITOR, 16));
    System.out.println(DONE);
  }

  private static void crowdALock(LockStrategy strategy) throws Exception {
    System.out.println(strategy);
    Guarded<long[]> pair = Locked.guard(new long[2], strategy.withSharedReads());
    inVirtualThreads(
        index -> {
          if (index % 2 == 0) {
            pair.update(
                held -> {
                  held[0]++;
                  sometimesSleep(index);
                  held[1]++;
                });
          } else {
            pair.inspect(
                held -> {
                  long first = held[0];
                  sometimesSleep(index);
                  assertThat(held[1]).isEqualTo(first);
                });
          }
        });
    assertThat(pair.<long[]>read(long[]::clone)).containsExactly(THREADS / 2, THREADS / 2);
  }

  private static void crowdAQueue(BlockingQueue<Integer> queue) throws Exception {
    System.out.println(queue.getClass().getSimpleName());
    AtomicLong sum = new AtomicLong();
    // Producers, consumers, then producers again, so that thousands of each kind have to wait.
    inVirtualThreads(
        index -> {
          sometimesSleep(index);
          if (index < THREADS / 4 || index >= THREADS / 4 * 3) {
            queue.put(1);
          } else {
            sum.addAndGet(queue.take());
          }
        });
    assertThat(sum).hasValue(THREADS / 2);
    assertThat(queue).isEmpty();
  }

  private static void sometimesSleep(int index) {
    try {
      if (index % SLEEPERS == 0) {
        Thread.sleep(1);
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static void inVirtualThreads(Threads.IndexedAction work) throws Exception {
    ExecutorService executor =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    List<Future<?>> outcomes = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int index = i;
      outcomes.add(
          executor.submit(
              () -> {
                work.run(index);
                return null;
              }));
    }
    for (Future<?> outcome : outcomes) {
      outcome.get();
    }
    executor.shutdown();
  }
}
