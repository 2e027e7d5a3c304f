package dev.latchwork.concurrent;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.Traffic;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@link ClosableQueue} and the blocking wrappers all promise. */
class BlockingQueueContractTest {
  /** Makes empty first-in-first-out queues of one kind. */
  interface Maker {
    BlockingQueue<Object> ofCapacity(int capacity);

    default BlockingQueue<Object> full(Object... elements) {
      BlockingQueue<Object> queue = ofCapacity(elements.length);
      queue.addAll(List.of(elements));
      return queue;
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @MethodSource("makers")
  @interface EveryQueue {}

  static List<Named<Maker>> makers() {
    List<Named<Maker>> makers = new ArrayList<>();
    makers.add(named("ClosableQueue", ClosableQueue::new));
    for (Strategy strategy : Strategy.values()) {
      if (strategy != Strategy.NONE) {
        makers.add(named("queue, " + strategy, size -> BlockingWrappers.queue(strategy, size)));
      }
    }
    for (Strategy strategy : List.of(Strategy.MONITOR, Strategy.ADAPTIVE)) {
      makers.add(named("deque, " + strategy, size -> BlockingWrappers.deque(strategy, size)));
      makers.add(
          named(
              "reversed, " + strategy, size -> BlockingWrappers.deque(strategy, size).reversed()));
      makers.add(
          named(
              "weighed, " + strategy,
              size -> Locked.blockingQueue(new ArrayDeque<>(), e -> 1, size, strategy.recipe())));
    }
    makers.add(
        named(
            "with disposal",
            size -> Locked.blockingDeque(new HandleList<>().asDeque(), size, Locks.mutex())));
    makers.add(
        named(
            "metered and checked",
            size ->
                Locked.blockingQueue(
                    new ArrayDeque<>(), size, Locks.adaptive().metered().checked())));
    return makers;
  }

  private static <T> List<Running<T>> parked(int count, Callable<T> call) {
    return Stream.generate(() -> Threads.call(call).awaitBlocked()).limit(count).toList();
  }

  @EveryQueue
  void theBoundIsExact(Maker maker) {
    BlockingQueue<Object> queue = maker.full("a", "b", "c");

    assertThat(queue.offer("d")).isFalse();
    assertThat(queue.remainingCapacity()).isZero();
    queue.remove("b");
    assertThat(queue.remainingCapacity()).isOne();
    assertThat(queue.offer("d")).isTrue();
    assertThat(queue.offer("e")).isFalse();
    assertThatIllegalStateException().isThrownBy(() -> queue.add("e"));
    assertThat(queue).containsExactly("a", "c", "d");
  }

  @EveryQueue
  void refusesBadArguments(Maker maker) {
    BlockingQueue<Object> queue = maker.full("a");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> maker.ofCapacity(0))
        .withMessageEndingWith("is 0, but must be at least 1");
    assertThatIllegalArgumentException().isThrownBy(() -> queue.drainTo(queue));
    assertThatNullPointerException().isThrownBy(() -> queue.put(null));
    assertThatNullPointerException().isThrownBy(() -> queue.offer(null));
    assertThatNullPointerException().isThrownBy(() -> queue.offer(null, 1, DAYS));
    assertThatNullPointerException().isThrownBy(() -> queue.drainTo(null));
    assertThat(queue).containsExactly("a");
  }

  @EveryQueue
  void drainToKeepsWhatItsTargetRefuses(Maker maker) {
    BlockingQueue<Object> queue = maker.full("a", "b", "c");
    ArrayBlockingQueue<Object> small = new ArrayBlockingQueue<>(1);

    assertThatIllegalStateException().isThrownBy(() -> queue.drainTo(small));

    assertThat(small).containsExactly("a");
    assertThat(queue.drainTo(small, -1)).isZero();
    assertThat(queue.remainingCapacity()).isOne();
    assertThatThrownBy(() -> queue.drainTo(List.of()))
        .isInstanceOf(UnsupportedOperationException.class);
    List<Object> rest = new ArrayList<>();
    assertThat(queue.drainTo(rest)).isEqualTo(2);
    assertThat(rest).containsExactly("b", "c");
  }

  @EveryQueue
  void aDrainOutlastsTheDisposerOfItsTarget(Maker maker) {
    BlockingQueue<Object> queue = maker.full(1, 2);
    ClosableQueue<Object> target =
        new ClosableQueue<>(
            1,
            ClosableQueue.Overflow.DROP_OLDEST,
            dropped -> {
              throw new IllegalStateException("dropped " + dropped);
            });

    assertThatThrownBy(() -> queue.drainTo(target)).hasMessage("dropped 1");

    assertThat(queue).isEmpty();
    assertThat(target).containsExactly(2);
  }

  @EveryQueue
  void aBurstWakesAsManyConsumersAsItHasElements(Maker maker) {
    BlockingQueue<Object> empty = maker.ofCapacity(8);
    List<Running<Object>> consumers = parked(5, empty::take);

    empty.addAll(List.of(1, 2, 3, 4, 5));

    assertThat(consumers).map(Running::join).containsExactlyInAnyOrder(1, 2, 3, 4, 5);
  }

  static Stream<Arguments> waysToMakeRoomForThree() {
    List<Named<Consumer<BlockingQueue<Object>>>> ways =
        List.of(
            named("poll", queue -> Stream.of(1, 2, 3).forEach(i -> queue.poll())),
            named("drainTo", queue -> queue.drainTo(new ArrayList<>())),
            named("drainTo a queue", queue -> queue.drainTo(new ConcurrentLinkedQueue<>())),
            named("clear", BlockingQueue::clear),
            named("remove", queue -> Stream.of(3, 1, 2).forEach(queue::remove)),
            named("removeIf", queue -> queue.removeIf(element -> !element.equals(9))),
            named("removeAll", queue -> queue.removeAll(Set.of(1, 2, 3))),
            named("retainAll", queue -> queue.retainAll(Set.of(9))),
            named("iterator", BlockingQueueContractTest::removeThreeByIterator));
    return makers().stream().flatMap(maker -> ways.stream().map(way -> Arguments.of(maker, way)));
  }

  private static void removeThreeByIterator(BlockingQueue<Object> queue) {
    Iterator<Object> walk = queue.iterator();
    for (int i = 0; i < 3; i++) {
      walk.next();
      walk.remove();
    }
  }

  @ParameterizedTest
  @MethodSource("waysToMakeRoomForThree")
  void roomWakesAsManyProducersAsFit(Maker maker, Consumer<BlockingQueue<Object>> makeRoom) {
    BlockingQueue<Object> full = maker.full(1, 2, 3);
    List<Running<Void>> producers =
        Stream.generate(() -> BlockingWrappers.putting(full, 9)).limit(3).toList();

    makeRoom.accept(full);

    producers.forEach(Running::join);
    assertThat(full).containsExactly(9, 9, 9);
    assertThat(full.remainingCapacity()).isZero();
  }

  @EveryQueue
  void aTimedWaitLastsAtLeastItsTimeout(Maker maker) throws InterruptedException {
    BlockingQueue<Object> empty = maker.ofCapacity(8);
    BlockingQueue<Object> full = maker.full(1, 2, 3);
    long start = System.nanoTime();

    assertThat(empty.poll(20, MILLISECONDS)).isNull();
    assertThat(full.offer(9, 20, MILLISECONDS)).isFalse();

    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(40));
    assertThat(empty.poll(Long.MIN_VALUE, DAYS)).isNull();
    assertThat(full.offer(9, 0, DAYS)).isFalse();
  }

  @EveryQueue
  void aTimedWaitEndsWhenItCan(Maker maker) {
    BlockingQueue<Object> queue = maker.ofCapacity(1);
    Running<Object> consumer = parked(1, () -> queue.poll(1, DAYS)).get(0);
    queue.add(1);
    assertThat(consumer.join()).isEqualTo(1);

    queue.add(2);
    Running<Boolean> producer = parked(1, () -> queue.offer(3, 1, DAYS)).get(0);
    assertThat(queue.poll()).isEqualTo(2);
    assertThat(producer.join()).isTrue();
  }

  @EveryQueue
  void anInterruptEndsOneWaitAndLeavesTheOthersWakeable(Maker maker) {
    BlockingQueue<Object> empty = maker.ofCapacity(8);
    BlockingQueue<Object> full = maker.full(1, 2, 3);
    List<Running<Object>> consumers = parked(2, empty::take);
    Running<Void> producer = BlockingWrappers.putting(full, 9);

    for (Running<?> waiter : List.of(consumers.get(0), producer)) {
      waiter.thread().interrupt();
      assertThatThrownBy(waiter::join).hasCauseInstanceOf(InterruptedException.class);
    }

    empty.add(1);
    assertThat(consumers.get(1).join()).isEqualTo(1);
    assertThat(full).containsExactly(1, 2, 3);
  }

  @EveryQueue
  void onlyCallsThatMayWaitHonourAPendingInterrupt(Maker maker) {
    BlockingQueue<Object> empty = maker.ofCapacity(8);
    Thread.currentThread().interrupt();
    assertThat(empty.offer(1)).isTrue();
    assertThatThrownBy(empty::take).isInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
    assertThat(empty).containsExactly(1);
  }

  /** There are many wrappers, and they share their waiting, so each does a tenth of the work. */
  private static int workFor(BlockingQueue<?> queue, int full) {
    return queue instanceof ClosableQueue ? full : full / 10;
  }

  static Stream<Arguments> crowds() {
    int[][] crowds = {{1, 1, 1}, {4, 4, 1}, {1, 6, 3}, {6, 1, 3}, {4, 4, 500}};
    return makers().stream()
        .flatMap(maker -> Stream.of(crowds).map(c -> Arguments.of(maker, c[0], c[1], c[2])));
  }

  @ParameterizedTest
  @MethodSource("crowds")
  void waitingThreadsLoseNoElementAndNoWakeUp(
      Maker maker, int producers, int consumers, int capacity) {
    BlockingQueue<Object> queue = maker.ofCapacity(capacity);
    int total = workFor(queue, 12_000);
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
              receive.accept((Integer) queue.take());
            }
          }
        });

    traffic.assertEachSettledOnce();
  }

  @SuppressWarnings("unchecked") // Only tasks are put in it.
  private static ThreadPoolExecutor poolOver(BlockingQueue<?> queue, int core, int most) {
    return new ThreadPoolExecutor(core, most, 1, DAYS, (BlockingQueue<Runnable>) queue);
  }

  @EveryQueue
  void anExecutorRunsEveryTaskOnce(Maker maker) throws InterruptedException {
    ThreadPoolExecutor pool = poolOver(maker.ofCapacity(100), 3, 6);
    pool.setRejectedExecutionHandler(new ThreadPoolExecutor.CallerRunsPolicy());
    Traffic traffic = new Traffic(3, workFor(pool.getQueue(), 20_000));

    Threads.race(
        3,
        thread -> {
          for (int task : traffic.elementsOf(thread)) {
            pool.execute(() -> traffic.settle(task));
          }
        });

    pool.shutdown();
    assertThat(pool.awaitTermination(90, SECONDS)).isTrue();
    traffic.assertEachSettledOnce();
  }

  @EveryQueue
  void anExecutorRejectsAtTheBoundAndFindsItsQueuedTasks(Maker maker) throws InterruptedException {
    ThreadPoolExecutor pool = poolOver(maker.ofCapacity(2), 1, 1);
    Future<?> unused = pool.submit(() -> new CountDownLatch(1).await(1, DAYS));
    Future<?> cancelled = pool.submit(() -> {});
    Runnable waiting = () -> {};
    pool.execute(waiting);
    assertThatThrownBy(() -> pool.execute(() -> {})).isInstanceOf(RejectedExecutionException.class);

    cancelled.cancel(false);
    pool.purge();

    assertThat(pool.getQueue().remainingCapacity()).isOne();
    assertThat(pool.shutdownNow()).containsExactly(waiting);
    assertThat(pool.awaitTermination(90, SECONDS)).isTrue();
  }
}
