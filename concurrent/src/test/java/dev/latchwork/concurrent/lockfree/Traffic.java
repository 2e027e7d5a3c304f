package dev.latchwork.concurrent.lockfree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.testing.Threads;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Numbered elements from several producers, and a ledger that each must reach exactly once. */
public final class Traffic {
  private final int producers;
  private final int each;
  private final AtomicIntegerArray ledger;
  private final AtomicInteger outstanding;

  public Traffic(int producers, int each) {
    this.producers = producers;
    this.each = each;
    ledger = new AtomicIntegerArray(producers * each);
    outstanding = new AtomicInteger(producers * each);
  }

  /** Returns one producer's elements, in their order. */
  public int[] elementsOf(int producer) {
    return IntStream.range(producer * each, (producer + 1) * each).toArray();
  }

  /** Records that an element has met its end. */
  public void settle(int element) {
    if (ledger.getAndIncrement(element) == 0) {
      outstanding.decrementAndGet();
    }
  }

  public boolean isSettled() {
    return outstanding.get() == 0;
  }

  /** Returns a check, for one thread, that each producer's elements come in their order. */
  public IntConsumer orderCheck() {
    int[] latest = new int[producers];
    Arrays.fill(latest, -1);
    return element -> {
      if (element <= latest[element / each]) {
        throw new AssertionError(element + " came after " + latest[element / each]);
      }
      latest[element / each] = element;
    };
  }

  public void assertEachSettledOnce() {
    assertThat(IntStream.range(0, ledger.length()).filter(i -> ledger.get(i) != 1).limit(10))
        .as("elements lost or seen twice")
        .isEmpty();
  }

  /** Sends every element through a first-in-first-out queue, by offering and polling. */
  @SuppressWarnings("ThreadPriorityCheck")
  public void runThrough(Queue<Integer> queue, int consumers) {
    Threads.race(
        producers + consumers,
        thread -> {
          if (thread < producers) {
            for (int element : elementsOf(thread)) {
              while (!queue.offer(element)) {
                Thread.yield();
              }
            }
            return;
          }
          IntConsumer check = orderCheck().andThen(this::settle);
          while (!isSettled()) {
            Integer element = queue.poll();
            if (element == null) {
              Thread.yield();
            } else {
              check.accept(element);
            }
          }
        });
    assertEachSettledOnce();
    assertThat(queue.poll()).isNull();
    assertThat(queue.size()).isZero();
  }
}
