package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A thread gets its calls through while others use the lock without a break. */
class StarvationTest {
  private static final int HOGS = 3;
  private static final int CALLS = 5;

  /** A monitor, a callback and a user's lock are only as fair as they happen to be. */
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(
      value = Strategy.class,
      mode = EnumSource.Mode.MATCH_NONE,
      names = {"NONE", "MONITOR", "USER.*", "CALLBACK"})
  @interface OwnLocks {}

  @OwnLocks
  void aParkedWriterIsOvertakenOnlyAFewTimes(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Running<Boolean> waiter =
        list.write(contents -> Threads.call(() -> list.add(1)).awaitBlocked());
    AtomicLong parks = new AtomicLong();
    Function<List<Integer>, Boolean> overtake =
        contents -> {
          if (contents.isEmpty()) {
            // Each turn outlasts the lock's patience, and the waiter gets to try and lose in it.
            long start = System.nanoTime();
            Threads.until(() -> System.nanoTime() - start > 2_000_000);
            Threads.until(() -> timesParked(waiter.thread()) > parks.get());
            parks.set(timesParked(waiter.awaitBlocked().thread()));
          }
          return contents.isEmpty();
        };

    int overtaken = 0;
    while (overtaken < 20 && list.write(overtake)) {
      overtaken++;
    }

    assertThat(overtaken).isLessThan(20);
    assertThat(waiter.join()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.MATCH_ANY,
      names = {"READ_WRITE.*", "ADAPTIVE.*"})
  void aWaitingWriterGoesBeforeLaterReaders(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder earlier = Holder.reading(list);
    Running<Boolean> writer = Threads.call(() -> list.add(1)).awaitBlocked();
    Running<Integer> later = Threads.call(list::size).awaitBlocked();

    earlier.release();

    assertThat(later.join()).isEqualTo(1);
    assertThat(writer.join()).isTrue();
  }

  @OwnLocks
  void aWriterGetsPastEndlessReaders(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    assertProgress(() -> list.inspect(StarvationTest::dawdle), () -> list.add(1));
  }

  @OwnLocks
  void aReaderGetsPastEndlessWriters(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    assertProgress(() -> list.update(StarvationTest::dawdle), () -> list.inspect(l -> {}));
  }

  @OwnLocks
  void aWriterGetsPastEndlessWriters(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    assertProgress(() -> list.update(StarvationTest::dawdle), () -> list.add(1));
  }

  private static long timesParked(Thread thread) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return LongStream.of(threads.getAllThreadIds())
        .mapToObj(threads::getThreadInfo)
        .filter(info -> info != null && info.getThreadName().equals(thread.getName()))
        .mapToLong(ThreadInfo::getWaitedCount)
        .sum();
  }

  /** Makes the time inside the lock far longer than the gap between two calls. */
  private static void dawdle(Object contents) {
    for (int i = 0; i < 200; i++) {
      Thread.onSpinWait();
    }
  }

  private static void assertProgress(Runnable hog, Runnable victim) {
    AtomicBoolean stop = new AtomicBoolean();
    AtomicLong hogCalls = new AtomicLong();
    Threads.Action hogging =
        () -> {
          while (!stop.get()) {
            hog.run();
            hogCalls.incrementAndGet();
          }
        };
    List<Running<Void>> hogs = Stream.generate(() -> Threads.start(hogging)).limit(HOGS).toList();
    try {
      for (int call = 0; call < CALLS; call++) {
        long before = hogCalls.get();
        Threads.until(() -> hogCalls.get() > before + HOGS);
        Threads.start(victim::run).join();
      }
    } finally {
      stop.set(true);
    }
    hogs.forEach(Running::join);
  }
}
