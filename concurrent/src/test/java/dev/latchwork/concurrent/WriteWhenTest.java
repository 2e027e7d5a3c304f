package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Waiting for a condition on the contents. */
class WriteWhenTest {
  private static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();

  @Strategy.Every
  void aTrueConditionNeedsNoTime(Strategy strategy) throws Exception {
    LockedList<Integer> list = strategy.listOf(5);

    assertThat(take(list, Duration.ZERO)).isEqualTo(5);
    assertThat(list).isEmpty();
  }

  @Strategy.Every
  void aFalseConditionTimesOutWithoutWriting(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();

    for (Duration timeout : List.of(Duration.ZERO, Duration.ofMillis(5), FOREVER.negated())) {
      assertThatThrownBy(() -> list.writeWhen(l -> false, timeout, l -> l.add(1)))
          .isInstanceOf(TimeoutException.class);
    }

    assertThat(list).isEmpty();
    strategy.assertUnlocked(list);
  }

  @Strategy.Locking
  void everyKindOfWriteWakesAWaiter(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    List<Threads.Action> writes =
        List.of(
            () -> list.add(1),
            () -> list.addAll(List.of(1)),
            () -> list.subList(0, 0).add(1),
            () -> list.listIterator().add(1),
            () -> list.update(l -> list.add(1)),
            () -> list.writeWhen(List::isEmpty, FOREVER, l -> l.add(1)),
            () -> Locked.writeAll(list, strategy.listOf(), (l, other) -> l.add(1)),
            () -> assertThatThrownBy(() -> list.update(l -> l.add(l.add(1) ? l.get(9) : 0))));

    for (Threads.Action write : writes) {
      Running<Integer> taker = Threads.call(() -> take(list, FOREVER)).awaitBlocked();
      Threads.start(write).join();
      assertThat(taker.join()).isEqualTo(1);
    }
  }

  @Test
  void aChangeInsideASynchronizedBlockWakesAWaiter() {
    LockedList<Integer> list = Strategy.MONITOR.listOf(1);
    Running<Boolean> waiter = Threads.call(() -> list.writeWhen(List::isEmpty, FOREVER, l -> true));
    waiter.awaitBlocked();

    synchronized (list) {
      Iterator<Integer> iterator = list.iterator();
      iterator.next();
      iterator.remove();
    }

    assertThat(waiter.join()).isTrue();
  }

  @Strategy.Locking
  void waitersWithDifferentConditionsEachGetTheirTurn(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();

    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 100; i++) {
            list.writeWhen(l -> l.size() % 4 == thread, FOREVER, l -> l.add(thread));
          }
        });

    assertThat(list).isEqualTo(IntStream.range(0, 400).mapToObj(i -> i % 4).toList());
  }

  @Strategy.Locking
  void noWakeUpIsLost(Strategy strategy) {
    LockedList<Integer> slot = strategy.listOf();

    Threads.race(
        2,
        thread -> {
          for (int i = 0; i < 500; i++) {
            int next = i;
            if (thread == 0) {
              slot.writeWhen(List::isEmpty, FOREVER, l -> l.add(next));
            } else {
              assertThat(take(slot, FOREVER)).isEqualTo(next);
            }
          }
        });

    assertThat(slot).isEmpty();
  }

  @Strategy.Locking
  void idleWaitersDoNotWakeEachOther(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    AtomicInteger checks = new AtomicInteger();
    Predicate<Object> never = contents -> checks.incrementAndGet() < 0;

    Threads.race(
        3,
        thread ->
            assertThatThrownBy(() -> list.writeWhen(never, Duration.ofMillis(50), List::size))
                .isInstanceOf(TimeoutException.class));

    assertThat(checks).hasValueLessThan(20);
  }

  @Strategy.Locking
  void anInterruptEndsTheWait(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Running<Throwable> waiter = Threads.call(() -> catchThrowable(() -> take(list, FOREVER)));

    waiter.awaitBlocked().thread().interrupt();

    assertThat(waiter.join()).isInstanceOf(InterruptedException.class);
    strategy.assertUnlocked(list);
  }

  @Strategy.Every
  void anEarlierInterruptIsHonoured(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1);

    Thread.currentThread().interrupt();

    assertThatThrownBy(() -> take(list, FOREVER)).isInstanceOf(InterruptedException.class);
    assertThat(list).containsExactly(1);
  }

  @Strategy.Timed
  void theTimeOutCoversTheWaitForTheLock(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1);
    Holder writer = Holder.writing(list);

    assertThatThrownBy(() -> take(list, Duration.ofMillis(5))).isInstanceOf(TimeoutException.class);

    writer.release();
  }

  @Strategy.Locking
  void destroyTurnsWaitersAway(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Running<Throwable> waiter = Threads.call(() -> catchThrowable(() -> take(list, FOREVER)));
    waiter.awaitBlocked();

    Threads.start(list::destroy).join();

    assertThat(waiter.join()).isInstanceOf(IllegalStateException.class);
  }

  @Strategy.Every
  void waitingInsideABlockIsRefusedSinceNobodyElseCouldWrite(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();

    list.update(
        l -> assertThatIllegalStateException().isThrownBy(() -> take(list, Duration.ofSeconds(5))));

    strategy.assertUnlocked(list);
  }

  private static int take(LockedList<Integer> list, Duration timeout)
      throws InterruptedException, TimeoutException {
    return list.writeWhen(l -> !l.isEmpty(), timeout, l -> l.remove(0));
  }
}
