package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DumpTest {
  private static String line(String role, Thread thread) {
    return "  " + role + " \"" + thread.getName() + "\" #" + thread.getId() + "\n";
  }

  @Strategy.Locking
  void theDumpNamesTheHolderAndTheWaiters(Strategy strategy) {
    for (LockStrategy watched : List.of(strategy.recipe().metered(), strategy.recipe().checked())) {
      var list = strategy.ready(Locked.list(new ArrayList<Integer>(), watched.named("dumped")));
      Holder holder = Holder.writing(list);
      Running<?> waiter = Threads.call(list::size).awaitBlocked();
      Threads.until(() -> Diagnostics.dump().contains(line("awaited by", waiter.thread())));
      assertThat(Diagnostics.dump()).contains("\"dumped\"\n" + line("held by", holder.thread()));
      holder.release();
      waiter.join();
      assertThat(Diagnostics.dump()).doesNotContain("dumped");
      list.destroy();
    }
  }

  @Strategy.Sharing
  void theDumpNamesEveryReaderAndTheWriterBehindThem(Strategy strategy) {
    var list = Locked.list(new ArrayList<Integer>(), strategy.recipe().named("read").metered());
    List<Holder> readers = Stream.generate(() -> Holder.reading(list)).limit(12).toList();
    Running<?> writer = Threads.call(() -> list.add(1)).awaitBlocked();
    Threads.until(() -> Diagnostics.dump().contains(line("awaited by", writer.thread())));
    assertThat(Diagnostics.dump())
        .contains(readers.stream().map(r -> line("read by", r.thread())).toList())
        .doesNotContain(line("held by", writer.thread()));
    readers.forEach(Holder::release);
    writer.join();
    list.destroy();
  }

  @ParameterizedTest
  @EnumSource(names = {"MUTEX", "FAIR", "SPIN", "READ_WRITE", "ADAPTIVE", "USER_LOCK"})
  void theJvmFindsADeadlockBetweenPlainLocks(Strategy strategy) {
    List<LockedList<Integer>> lists = List.of(strategy.listOf(), strategy.listOf());
    CountDownLatch bothHeld = new CountDownLatch(2);
    List<Running<Void>> threads =
        IntStream.range(0, 2)
            .mapToObj(
                i ->
                    Threads.start(
                        () ->
                            lists
                                .get(i)
                                .update(
                                    held -> {
                                      bothHeld.countDown();
                                      Threads.await(bothHeld);
                                      waitUntilInterrupted(lists.get(1 - i));
                                    })))
            .toList();

    var jvm = ManagementFactory.getThreadMXBean();
    Threads.until(() -> jvm.findDeadlockedThreads() != null);
    long first = threads.get(0).thread().getId();
    long second = threads.get(1).thread().getId();
    assertThat(jvm.findDeadlockedThreads()).contains(first, second);
    ThreadInfo info = jvm.getThreadInfo(new long[] {first}, false, true)[0];
    assertThat(info.getLockOwnerId()).isEqualTo(second);
    assertThat(info.getLockedSynchronizers()).hasSize(1);
    threads.forEach(running -> running.thread().interrupt());
    threads.forEach(Running::join);
  }

  private static void waitUntilInterrupted(LockedList<Integer> list) {
    try {
      list.write(Duration.ofDays(1), held -> held.add(1));
    } catch (InterruptedException expected) {
      // That is how the test ends the deadlock.
    } catch (TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
