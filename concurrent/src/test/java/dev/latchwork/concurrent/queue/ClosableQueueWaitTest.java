package dev.latchwork.concurrent.queue;

import static dev.latchwork.concurrent.queue.ClosableQueue.Overflow.DROP_OLDEST;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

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
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Parking, waking and racing. */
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
  void aBurstWakesAsManyConsumersAsItHasElements() {
    List<Running<Integer>> consumers = parked(5, empty::take);

    empty.addAll(List.of(1, 2, 3, 4, 5));

    assertThat(consumers).map(Running::join).containsExactlyInAnyOrder(1, 2, 3, 4, 5);
  }

  static Stream<Named<Consumer<ClosableQueue<Integer>>>> waysToMakeRoomForThree() {
    return Stream.of(
        named("poll", queue -> Stream.of(1, 2, 3).forEach(i -> queue.poll())),
        named("drainTo", queue -> queue.drainTo(new ArrayList<>())),
        named("clear", ClosableQueue::clear),
        named("remove", queue -> Stream.of(3, 1, 2).forEach(queue::remove)),
        named("removeIf", queue -> queue.removeIf(element -> element < 9)),
        named("setCapacity", queue -> queue.setCapacity(6)));
  }

  @ParameterizedTest
  @MethodSource("waysToMakeRoomForThree")
  void roomWakesAsManyProducersAsFit(Consumer<ClosableQueue<Integer>> makeRoom) {
    List<Running<Void>> producers = parked(3, this::putIntoFull);

    makeRoom.accept(full);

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

  @Test
  void aTimedWaitLastsAtLeastItsTimeout() throws InterruptedException {
    long start = System.nanoTime();

    assertThat(empty.poll(20, MILLISECONDS)).isNull();
    assertThat(full.offer(9, 20, MILLISECONDS)).isFalse();

    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(40));
    assertThat(empty.poll(Long.MIN_VALUE, DAYS)).isNull();
    assertThat(full.offer(9, 0, DAYS)).isFalse();
  }

  @Test
  void anInterruptEndsOneWaitAndLeavesTheOthersWakeable() {
    List<Running<Integer>> consumers = parked(2, empty::take);
    Running<Void> producer = parked(1, this::putIntoFull).get(0);

    for (Running<?> waiter : List.of(consumers.get(0), producer)) {
      waiter.thread().interrupt();
      assertThatThrownBy(waiter::join).hasCauseInstanceOf(InterruptedException.class);
    }

    empty.add(1);
    assertThat(consumers.get(1).join()).isOne();
    assertThat(full).containsExactly(1, 2, 3);
  }

  @Test
  void onlyCallsThatMayWaitHonourAPendingInterrupt() {
    Thread.currentThread().interrupt();
    assertThat(empty.offer(1)).isTrue();
    assertThatThrownBy(empty::take).isInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
    assertThat(empty).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "4, 4, 1", "1, 6, 3", "6, 1, 3", "4, 4, 500"})
  void waitingThreadsLoseNoElementAndNoWakeUp(int producers, int consumers, int capacity) {
    ClosableQueue<Integer> queue = new ClosableQueue<>(capacity);
    int total = 12_000;
    Traffic traffic = new Traffic(producers, total / producers);

    Threads.race(
        producers + consumers,
        thread -> {
          if (thread < producers) {
            for (int element : traffic.elementsOf(thread)) {
              queue.put(element);
              assertThat(queue.size() <= capacity).isTrue();
            }
          } else {
            IntConsumer receive = traffic.orderCheck().andThen(traffic::settle);
            for (int i = 0; i < total / consumers; i++) {
              receive.accept(queue.take());
            }
          }
        });

    traffic.assertEachSettledOnce();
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
