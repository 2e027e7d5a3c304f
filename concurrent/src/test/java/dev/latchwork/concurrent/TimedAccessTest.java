package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Time-outs and interrupts while a thread waits for the lock. */
class TimedAccessTest {
  private static final Duration BRIEF = Duration.ofMillis(5);
  private static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();

  @Strategy.Every
  void untimedCallsKeepAnEarlierInterrupt(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();

    Thread.currentThread().interrupt();
    list.add(1);
    int size = list.read(List::size);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(size).isEqualTo(1);
  }

  @Strategy.Locking
  void untimedCallsWaitThroughAnInterruptAndKeepIt(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(0);
    List<BooleanSupplier> calls = List.of(() -> list.add(1), () -> list.contains(0));
    for (BooleanSupplier call : calls) {
      Holder writer = Holder.writing(list);
      Running<Boolean> waiter = Threads.call(() -> call.getAsBoolean() && Thread.interrupted());

      waiter.awaitBlocked().thread().interrupt();
      waiter.awaitBlocked();
      writer.release();

      assertThat(waiter.join()).isTrue();
    }
  }

  @Strategy.Locking
  void anInterruptedWriterStillParksWhileItWaitsForReaders(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder reader = Holder.reading(list);
    Running<Boolean> writer =
        Threads.call(
            () -> {
              Thread.currentThread().interrupt();
              return list.add(1) && Thread.interrupted();
            });

    writer.awaitBlocked();
    reader.release();

    assertThat(writer.join()).isTrue();
  }

  @Strategy.Timed
  void aFreeLockIsTakenWhateverTheTimeOut(Strategy strategy) throws Exception {
    LockedList<Integer> list = strategy.listOf();
    for (Duration timeout : List.of(Duration.ZERO, BRIEF.negated(), FOREVER, FOREVER.negated())) {
      int size = list.read(timeout, List::size);
      list.write(timeout, contents -> contents.add(size));
    }
    assertThat(list).containsExactly(0, 1, 2, 3);
  }

  @Strategy.Timed
  void timedCallsGiveUpOnAWriter(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder writer = Holder.writing(list);

    for (Duration timeout : List.of(Duration.ZERO, BRIEF, FOREVER.negated())) {
      assertThatThrownBy(() -> list.read(timeout, List::size)).isInstanceOf(TimeoutException.class);
      assertThatThrownBy(() -> list.write(timeout, contents -> contents.add(1)))
          .isInstanceOf(TimeoutException.class);
    }

    writer.release();
    assertThat(list).isEmpty();
    strategy.assertUnlocked(list);
  }

  @Strategy.Timed
  void aTimedWriteGivesUpOnAReaderButNotEarly(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder reader = Holder.reading(list);
    long start = System.nanoTime();

    assertThatThrownBy(() -> list.write(BRIEF, contents -> contents.add(1)))
        .isInstanceOf(TimeoutException.class);

    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(BRIEF.toNanos());
    reader.release();
    assertThat(list).isEmpty();
    strategy.assertUnlocked(list);
  }

  @Strategy.Sharing
  void aWriterThatGivesUpLetsInTheReadersBehindIt(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder first = Holder.reading(list);
    Running<Throwable> writer =
        Threads.call(() -> catchThrowable(() -> list.write(FOREVER, List::size))).awaitBlocked();
    Running<Integer> second = Threads.call(() -> list.read(List::size));
    Threads.until(() -> second.thread().getState() != Thread.State.RUNNABLE);

    writer.thread().interrupt();

    assertThat(writer.join()).isInstanceOf(InterruptedException.class);
    assertThat(second.join()).isZero();
    first.release();
  }

  @Strategy.Timed
  void timedCallsProceedOnceTheLockIsFree(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1);
    Holder holder = Holder.writing(list);
    Running<Integer> reader = Threads.call(() -> list.read(FOREVER, l -> l.get(0)));
    Running<Boolean> writer = Threads.call(() -> list.write(FOREVER, l -> l.add(2)));
    reader.awaitBlocked();
    writer.awaitBlocked();

    holder.release();

    assertThat(reader.join()).isEqualTo(1);
    assertThat(writer.join()).isTrue();
  }

  @Strategy.Timed
  void timedCallsHonourAnInterruptWhileTheyWait(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder holder = Holder.writing(list);

    for (Threads.Action call : timedCalls(list)) {
      Running<Boolean> waiter =
          Threads.call(
              () -> {
                assertThatThrownBy(call::run).isInstanceOf(InterruptedException.class);
                return Thread.interrupted();
              });
      waiter.awaitBlocked().thread().interrupt();
      assertThat(waiter.join()).as("the flag, once the exception is thrown").isFalse();
    }

    holder.release();
    strategy.assertUnlocked(list);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"MONITOR", "CALLBACK"})
  void timedCallsHonourAnEarlierInterrupt(Strategy strategy) {
    for (Threads.Action call : timedCalls(strategy.listOf())) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(call::run).isInstanceOf(InterruptedException.class);
      assertThat(Thread.interrupted()).isFalse();
    }
  }

  @Strategy.Timed
  void timedCallsAreReentrant(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Consumer<Object> read =
        contents -> assertThat(catchThrowable(() -> list.read(BRIEF, List::size))).isNull();

    list.inspect(read);
    list.update(read);
    list.update(c -> assertThat(catchThrowable(() -> list.write(BRIEF, List::size))).isNull());
    list.inspect(
        c -> assertThatIllegalStateException().isThrownBy(() -> list.write(FOREVER, List::size)));

    strategy.assertUnlocked(list);
  }

  @Strategy.Timed
  void waitersThatGiveUpStrandNobody(Strategy strategy) {
    LockedList<Integer> count = strategy.listOf(0);
    AtomicInteger writes = new AtomicInteger();
    Function<List<Integer>, Integer> increment = l -> l.set(0, l.get(0) + 1);

    Threads.race(
        6,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < 3_000; i++) {
            Duration timeout = thread < 2 ? FOREVER : Duration.ofNanos(random.nextInt(20_000));
            try {
              if (random.nextInt(4) == 0) {
                count.write(timeout, increment);
                writes.incrementAndGet();
              } else {
                count.read(timeout, List::toString);
              }
            } catch (TimeoutException e) {
              assertThat(timeout).isNotEqualTo(FOREVER);
            }
          }
        });

    assertThat(count).containsExactly(writes.get());
    strategy.assertUnlocked(count);
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "CALLBACK"})
  void aLockThatCannotTimeOutNamesOneThatCan(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();

    for (Threads.Action call : timedCalls(list)) {
      assertThatThrownBy(call::run)
          .isInstanceOf(UnsupportedOperationException.class)
          .hasMessageFindingMatch("(mutex|adaptive)\\(\\)");
    }

    strategy.assertUnlocked(list);
  }

  private static List<Threads.Action> timedCalls(LockedList<Integer> list) {
    return List.of(() -> list.read(FOREVER, List::size), () -> list.write(FOREVER, List::size));
  }
}
