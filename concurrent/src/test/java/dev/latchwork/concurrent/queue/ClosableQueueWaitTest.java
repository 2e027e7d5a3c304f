package dev.latchwork.concurrent.queue;

import static dev.latchwork.concurrent.queue.ClosableQueue.Overflow.DROP_OLDEST;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.lockfree.Traffic;
import dev.latchwork.concurrent.queue.ClosableQueue.Overflow;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Parking, waking and racing, beyond what {@code BlockingQueueContractTest} covers. */
class ClosableQueueWaitTest {
  private final ClosableQueue<Integer> empty = new ClosableQueue<>(8);
  private final ClosableQueue<Integer> full = new ClosableQueue<>(3);

  ClosableQueueWaitTest() {
    full.addAll(List.of(1, 2, 3));
  }

  private static <T> List<Running<T>> parked(int count, Callable<T> call) {
    return Stream.generate(() -> Threads.call(call).awaitBlocked()).limit(count).toList();
  }

  private Void putIntoFull() throws InterruptedException {
    full.put(9);
    return null;
  }

  @Test
  void aHigherBoundWakesAsManyProducersAsFit() {
    List<Running<Void>> producers = parked(3, this::putIntoFull);

    full.setCapacity(6);

    producers.forEach(Running::join);
    assertThat(full).endsWith(9, 9, 9);
    assertThat(full.remainingCapacity()).isZero();
  }

  @Test
  void closingWakesEveryWaiter() {
    List<Running<?>> untimed = new ArrayList<>(parked(3, empty::take));
    untimed.addAll(parked(3, this::putIntoFull));
    List<Running<Integer>> polls = parked(2, () -> empty.poll(1, DAYS));
    List<Running<Boolean>> offers = parked(2, () -> full.offer(9, 1, DAYS));

    empty.close();
    full.close();

    for (Running<?> waiter : untimed) {
      assertThatThrownBy(waiter::join).hasCauseInstanceOf(QueueClosedException.class);
    }
    assertThat(polls).map(Running::join).containsOnlyNulls();
    assertThat(offers).map(Running::join).containsOnly(false);
    assertThat(full).containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @EnumSource
  void anElementThatRacesTheCloseIsRefusedDeliveredOrDisposedOfOnce(Overflow overflow) {
    for (int round = 0; round < 40; round++) {
      Traffic traffic = new Traffic(3, 300);
      ClosableQueue<Integer> queue = new ClosableQueue<>(4, overflow, traffic::settle);
      AtomicInteger untilClose = new AtomicInteger(1 + 20 * round);

      Threads.race(
          5,
          thread -> {
            if (thread >= 3) {
              IntConsumer receive = traffic.orderCheck().andThen(traffic::settle);
              for (Integer next = queue.poll(1, DAYS); next != null; next = queue.poll(1, DAYS)) {
                receive.accept(next);
                queue.setCapacity(1 + next % 7);
                queue.removeIf(element -> element % 5 == 0);
              }
              return;
            }
            for (int element : traffic.elementsOf(thread)) {
              if (!queue.offer(element, 1, DAYS)) {
                traffic.settle(element);
              }
              if (untilClose.decrementAndGet() == 0) {
                queue.close();
                queue.clear();
              }
            }
          });

      traffic.assertEachSettledOnce();
    }
  }

  @Test
  void twoQueuesThatDropCanDrainIntoEachOther() {
    List<ClosableQueue<Integer>> pair =
        List.of(new ClosableQueue<>(1, DROP_OLDEST), new ClosableQueue<>(1, DROP_OLDEST));

    Threads.race(
        2,
        own -> {
          for (int i = 0; i < 30_000; i++) {
            pair.get(own).add(i);
            pair.get(own).drainTo(pair.get(1 - own));
          }
        });

    assertThat(pair.get(0).size() + pair.get(1).size()).isBetween(1, 2);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void aHundredThousandVirtualThreadsAllFinish() throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Traffic traffic = new Traffic(1, 50_000);

    List<Callable<Void>> calls = new ArrayList<>();
    for (int element : traffic.elementsOf(0)) {
      calls.add(
          () -> {
            empty.put(element);
            return null;
          });
    }
    // In the middle, so that thousands wait first at one end and then at the other.
    calls.addAll(
        25_000,
        Collections.nCopies(
            50_000,
            () -> {
              traffic.settle(empty.take());
              return null;
            }));

    threads.invokeAll(calls);

    threads.shutdown();
    traffic.assertEachSettledOnce();
  }
}
