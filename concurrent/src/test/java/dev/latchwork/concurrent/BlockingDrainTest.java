package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.BlockingWrappers.putting;
import static dev.latchwork.concurrent.BlockingWrappers.taking;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The blocking wrappers' {@code drainTo}, with a target that may block or throw. */
class BlockingDrainTest {
  @SuppressWarnings("serial")
  private static Collection<Integer> target(IntConsumer onAdd) {
    return new ArrayList<>() {
      @Override
      public boolean add(Integer element) {
        onAdd.accept(element);
        return super.add(element);
      }
    };
  }

  private static Collection<Integer> refusingAfter(Runnable meanwhile) {
    return target(
        element -> {
          meanwhile.run();
          throw new UnsupportedOperationException("refused");
        });
  }

  @Strategy.Locking
  void twoQueuesThatAreBothMidwayDrainIntoEachOther(Strategy strategy) {
    List<LockedBlockingQueue<Integer>> pair =
        List.of(BlockingWrappers.queue(strategy, 2), BlockingWrappers.queue(strategy, 2));
    pair.get(0).add(0);
    pair.get(1).add(1);
    CountDownLatch midway = new CountDownLatch(2);

    Threads.race(
        2,
        own ->
            pair.get(own)
                .drainTo(
                    target(
                        element -> {
                          midway.countDown();
                          Threads.await(midway);
                          pair.get(1 - own).add(element);
                        })));

    assertThat(pair.get(0)).containsExactly(1);
    assertThat(pair.get(1)).containsExactly(0);
  }

  static Stream<Named<BlockingQueue<Integer>>> queuesOfFour() {
    LockStrategy lock = Locks.adaptive();
    return Stream.of(
        named("deque", Locked.blockingQueue(new ArrayDeque<>(), 4, lock)),
        named("reversed", Locked.blockingDeque(new ArrayDeque<Integer>(), 4, lock).reversed()),
        named("one end", Locked.blockingQueue(new ConcurrentLinkedQueue<>(), 4, lock)),
        named("heap", Locked.blockingQueue(new PriorityQueue<>(), 4, lock)),
        named("weighed", Locked.blockingQueue(new ArrayDeque<>(), Integer::longValue, 10, lock)),
        named("own bound", Locked.blockingQueue(new ArrayBlockingQueue<>(4), 100, lock)));
  }

  @ParameterizedTest
  @MethodSource("queuesOfFour")
  void refusedElementsReturnToTheHeadAndTheirRoomWasKept(BlockingQueue<Integer> queue) {
    queue.addAll(List.of(1, 2, 3));
    List<Boolean> accepted = new ArrayList<>();
    Runnable produce = () -> Stream.of(4, 1).map(queue::offer).forEach(accepted::add);

    assertThatThrownBy(() -> queue.drainTo(refusingAfter(produce), 2))
        .hasMessage("refused")
        .hasNoSuppressedExceptions();

    assertThat(accepted).containsExactly(true, false);
    assertThat(Stream.generate(queue::poll).limit(5)).containsExactly(1, 2, 3, 4, null);
    assertThat(queue.addAll(List.of(1, 2, 3, 4))).isTrue();
  }

  @Strategy.Locking
  void anElementThatComesBackWakesAConsumer(Strategy strategy) {
    LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(strategy, 1);
    queue.add(1);
    List<Running<Integer>> consumers = new ArrayList<>();

    assertThatThrownBy(() -> queue.drainTo(refusingAfter(() -> consumers.add(taking(queue)))))
        .hasMessage("refused");

    assertThat(consumers).map(Running::join).containsExactly(1);
  }

  @Strategy.Locking
  void theEndOfADrainWakesAProducer(Strategy strategy) {
    LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(strategy, 1);
    queue.add(1);
    List<Running<Void>> producers = new ArrayList<>();

    assertThat(queue.drainTo(target(element -> producers.add(putting(queue, 2))))).isOne();

    producers.forEach(Running::join);
    assertThat(queue).containsExactly(2);
  }

  @Test
  void aDrainThatHasItsElementsFinishesAfterDestroy() {
    LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(Strategy.MUTEX, 1);
    queue.add(1);
    Collection<Integer> target = target(element -> queue.destroy());

    assertThat(queue.drainTo(target)).isOne();

    assertThat(target).containsExactly(1);
  }
}
