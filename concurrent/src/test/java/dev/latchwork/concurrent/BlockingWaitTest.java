package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.BlockingWrappers.putting;
import static dev.latchwork.concurrent.BlockingWrappers.taking;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.latchwork.concurrent.lock.LockMisuseException;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How the blocking wrappers' waiting meets blocks, the lock and {@code destroy}. */
class BlockingWaitTest {
  private static final Duration LONG = Duration.ofDays(1);

  /** A way to run a write block. */
  private interface Way {
    void run(Guarded<Queue<Integer>> queue, Consumer<Queue<Integer>> block) throws Exception;
  }

  private static Function<Queue<Integer>, Integer> sizeAfter(Consumer<Queue<Integer>> block) {
    return held -> {
      block.accept(held);
      return held.size();
    };
  }

  @Strategy.Locking
  void aChangeInAnyKindOfBlockWakesWaiters(Strategy strategy) throws Exception {
    Guarded<String> other = strategy.guard("other");
    List<Way> ways = new ArrayList<>();
    ways.add(Guarded::update);
    ways.add((queue, block) -> queue.writeWhen(held -> true, LONG, sizeAfter(block)));
    ways.add((queue, block) -> Locked.writeAll(other, queue, (a, b) -> sizeAfter(block).apply(b)));
    if (strategy != Strategy.MONITOR && strategy != Strategy.CALLBACK) {
      ways.add((queue, block) -> queue.write(LONG, sizeAfter(block)));
    }
    for (Way way : ways) {
      LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(strategy, 2);
      List<Running<Integer>> consumers = List.of(taking(queue), taking(queue));
      way.run(queue, held -> held.addAll(List.of(1, 2)));
      assertThat(consumers).map(Running::join).containsExactlyInAnyOrder(1, 2);

      queue.addAll(List.of(3, 4));
      List<Running<Void>> producers = List.of(putting(queue, 5), putting(queue, 6));
      way.run(queue, Queue::clear);
      producers.forEach(Running::join);
      assertThat(queue).containsExactlyInAnyOrder(5, 6);
    }
  }

  @Strategy.Locking
  void aPutWakesWriteWhen(Strategy strategy) throws InterruptedException {
    LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(strategy, 2);
    Running<Integer> waiter =
        Threads.call(() -> queue.writeWhen(held -> held.size() == 2, LONG, Queue::remove));
    waiter.awaitBlocked();

    queue.put(1);
    queue.put(2);

    assertThat(waiter.join()).isOne();
  }

  @Strategy.Every
  void aCallThatWouldWaitInsideABlockIsRefused(Strategy strategy) {
    LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(strategy, 1);

    queue.update(
        held -> {
          assertThatIllegalStateException()
              .isThrownBy(queue::take)
              .withMessageContaining("while holding its lock");
          assertThat(catchThrowable(() -> queue.put(1))).isNull();
          assertThatIllegalStateException().isThrownBy(() -> queue.put(2));
          assertThatIllegalStateException().isThrownBy(() -> queue.offer(2, 1, DAYS));
        });
    queue.inspect(
        held ->
            assertThatIllegalStateException()
                .isThrownBy(queue::take)
                .withMessageContaining("inside its own read block"));

    assertThat(queue).containsExactly(1);
    strategy.assertUnlocked(queue);
  }

  @Test
  void theHolderOfTheMonitorIsRefusedToo() {
    LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(Strategy.MONITOR, 1);
    synchronized (queue) {
      assertThatIllegalStateException().isThrownBy(queue::take);
    }
    queue.add(1);
    queue.forEach(element -> assertThatIllegalStateException().isThrownBy(() -> queue.put(2)));
  }

  @Test
  void waitersNoticeADirectChangeUnderTheMonitor() {
    Queue<Integer> bare = new ArrayDeque<>();
    BlockingQueue<Integer> queue =
        Locked.blockingQueue(bare, Integer::longValue, 5, Locks.monitor());

    Running<Integer> consumer = taking(queue);
    synchronized (queue) {
      bare.addAll(List.of(1, 4, 3));
    }
    assertThat(consumer.join()).isOne();

    Running<Void> producer = putting(queue, 2);
    synchronized (queue) {
      bare.remove();
    }
    producer.join();
    assertThat(queue).containsExactly(3, 2);
    assertThat(queue.remainingCapacity()).isZero();
  }

  @Strategy.Locking
  void destroyWakesEveryWaiter(Strategy strategy) {
    LockedBlockingDeque<Integer> empty = BlockingWrappers.deque(strategy, 1);
    LockedBlockingQueue<Integer> full = BlockingWrappers.queue(strategy, 1);
    full.add(1);
    List<Running<?>> waiters =
        List.of(
            taking(empty),
            taking(empty.reversed()),
            Threads.call(() -> empty.pollLast(1, DAYS)).awaitBlocked(),
            putting(full, 2),
            Threads.call(() -> full.offer(3, 1, DAYS)).awaitBlocked());

    ((Guarded<?>) empty.reversed()).destroy();
    full.destroy();

    for (Running<?> waiter : waiters) {
      assertThatThrownBy(waiter::join)
          .cause()
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("after destroy()");
    }
    assertThatIllegalStateException().isThrownBy(empty::take);
  }

  @Strategy.Locking
  void disposersRunAfterTheLockIsReleasedAndWaitersAreWoken(Strategy strategy) {
    List<Running<Void>> producers = new ArrayList<>();
    List<String> seen = new ArrayList<>();
    HandleList<Integer> owning =
        new HandleList<>(
            dropped -> seen.add(dropped + " " + (catchThrowable(producers.get(0)::join) == null)));
    LockedBlockingDeque<Integer> deque =
        Locked.blockingDeque(owning.asDeque(), 1, strategy.recipe());
    deque.add(1);

    producers.add(putting(deque, 2));
    deque.clear();
    producers.set(0, putting(deque, 3));
    deque.destroy();

    assertThat(seen).containsExactly("1 true", "2 false");
    assertThat(producers.get(0).outcome()).isDone();
  }

  @Strategy.Timed
  void aWokenWaiterThatIsInterruptedPassesItsWakeUpOn(Strategy strategy) {
    LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(strategy, 1);
    Running<Integer> first = taking(queue);
    Running<Integer> second = taking(queue);

    queue.update(
        held -> {
          held.add(1);
          first.thread().interrupt();
          assertThatThrownBy(first::join).hasCauseInstanceOf(InterruptedException.class);
        });

    assertThat(second.join()).isOne();
  }

  @ParameterizedTest
  @EnumSource(names = {"MUTEX", "ADAPTIVE", "USER_LOCK"})
  void aWokenWaiterThatRunsOutOfTimePassesItsWakeUpOn(Strategy strategy) {
    LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(strategy, 1);
    Running<Integer> first = Threads.call(() -> queue.poll(200, MILLISECONDS));
    // On a stalled machine it may have gone already, and what follows still holds.
    Threads.until(() -> first.thread().getState() != Thread.State.RUNNABLE);
    Running<Integer> second = taking(queue);

    queue.update(
        held -> {
          held.add(1);
          assertThat(first.join()).isNull();
        });

    assertThat(second.join()).isOne();
  }

  @Strategy.Timed
  void aTimeoutOrAnInterruptEndsTheWaitForTheLockButZeroDoesNot(Strategy strategy)
      throws InterruptedException {
    LockedBlockingQueue<Integer> queue = BlockingWrappers.queue(strategy, 2);
    queue.add(1);
    Holder holder = Holder.writing(queue);

    assertThat(queue.poll(1, MILLISECONDS)).isNull();
    assertThat(queue.offer(2, 1, MILLISECONDS)).isFalse();
    Running<Void> producer = putting(queue, 3);
    producer.thread().interrupt();
    assertThatThrownBy(producer::join).hasCauseInstanceOf(InterruptedException.class);
    Running<Integer> immediate = Threads.call(() -> queue.poll(0, DAYS)).awaitBlocked();
    holder.release();

    assertThat(immediate.join()).isOne();
    assertThat(queue).isEmpty();
  }

  @Strategy.Every
  void eachCallUsesTheEndThatItNames(Strategy strategy) throws InterruptedException {
    for (boolean reversed : List.of(false, true)) {
      LockedBlockingDeque<Integer> whole = BlockingWrappers.deque(strategy, 8);
      BlockingDeque<Integer> deque = reversed ? whole.reversed() : whole;

      deque.putFirst(3);
      deque.putLast(4);
      deque.put(5);
      assertThat(deque.offerFirst(2, 1, DAYS) && deque.offerLast(6, 1, DAYS)).isTrue();
      assertThat(deque.offer(7, 1, DAYS)).isTrue();
      deque.push(1);
      deque.addLast(8);

      assertThat(deque).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
      assertThat(whole.getFirst()).isEqualTo(reversed ? 8 : 1);
      assertThat(deque.offerFirst(0) || deque.offerLast(9)).isFalse();
      assertThat(List.of(deque.takeFirst(), deque.takeLast(), deque.take()))
          .containsExactly(1, 8, 2);
      assertThat(List.of(deque.pollFirst(1, DAYS), deque.pollLast(1, DAYS), deque.poll(1, DAYS)))
          .containsExactly(3, 7, 4);
      assertThatIllegalArgumentException().isThrownBy(() -> deque.drainTo(whole.reversed()));
    }
  }

  @Test
  void aPriorityQueueHandsOutItsLeastAndKeepsItsBound() throws InterruptedException {
    BlockingQueue<Integer> queue =
        Locked.blockingQueue(new PriorityQueue<>(List.of(5, 3, 8)), 3, Locks.adaptive());
    Running<Void> producer = putting(queue, 1);

    assertThat(queue.take()).isEqualTo(3);
    producer.join();

    assertThat(List.of(queue.take(), queue.take(), queue.take())).containsExactly(1, 5, 8);
  }

  @Test
  void aCheckedBlockCannotLetTheViewOut() {
    LockedBlockingQueue<Integer> queue =
        Locked.blockingQueue(new ArrayDeque<>(), 1, Locks.mutex().checked());

    Queue<Integer> escaped = queue.write(held -> held);

    assertThatThrownBy(() -> escaped.add(1)).isInstanceOf(LockMisuseException.class);
  }
}
