package dev.latchwork.concurrent.keyed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.ChildJvm;
import dev.latchwork.testing.Threads;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** With one carrier, a holder or a waiter that pinned it would stop every other thread. */
@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualWaitersTest {
  private static final int WAITERS = 20_000;

  @Test
  void waitersOnOneKeyLeaveTheirCarrierFree() throws Exception {
    ChildJvm.run(
        List.of(
            "-Djdk.virtualThreadScheduler.parallelism=1",
            "-Djdk.virtualThreadScheduler.maxPoolSize=1"),
        VirtualWaitersTest.class);
  }

  public static void main(String[] arguments) throws Exception {
    for (var strategy : List.of(Locks.mutex(), Locks.fair(), Locks.adaptive().metered())) {
      KeyedLocks<String> locks = new KeyedLocks<>(strategy);
      assertThat(crowd(block -> locks.write("a", block))).isEqualTo(WAITERS);
      assertThat(locks.size()).isZero();
    }
    CacheMap<String, Integer> map = new CacheMap<>(10);
    assertThat(crowd(block -> map.computeIfAbsent("a", key -> block.get()))).isOne();
    assertThat(crowd(block -> map.compute("a", (key, old) -> block.get()))).isEqualTo(WAITERS);
    try (ResourceCache<String, Integer> cache = new ResourceCache<>(10, value -> {})) {
      assertThat(crowd(block -> cache.lease("a", key -> block.get()).get())).isOne();
    }
  }

  /** Returns how often the block ran. Its first run lasts until every thread has started. */
  private static int crowd(Function<Supplier<Integer>, Integer> call) throws Exception {
    var threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    CountDownLatch started = new CountDownLatch(WAITERS);
    AtomicInteger runs = new AtomicInteger();
    Supplier<Integer> block =
        () -> {
          Threads.await(started);
          return runs.incrementAndGet();
        };
    List<Future<Integer>> results =
        IntStream.range(0, WAITERS)
            .mapToObj(
                i ->
                    threads.submit(
                        () -> {
                          started.countDown();
                          return call.apply(block);
                        }))
            .toList();
    for (Future<Integer> result : results) {
      assertThat(result.get(90, TimeUnit.SECONDS)).isPositive();
    }
    threads.shutdown();
    return runs.get();
  }
}
