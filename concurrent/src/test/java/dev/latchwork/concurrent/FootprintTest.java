package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.testing.GcFinalization;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.testing.ChildJvm;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jol.info.GraphLayout;

/** What a wrapper costs in memory. */
class FootprintTest {
  private static final int IDLE_LIMIT = 256;
  private static final int THREADS = 100_000;
  private static final int BATCH = 50;
  private static final int CALLS = 2_000;

  @ParameterizedTest
  @EnumSource(names = {"NONE", "MONITOR", "MUTEX", "FAIR", "SPIN", "READ_WRITE", "ADAPTIVE"})
  void anIdleWrapperAndItsLockAreSmall(Strategy strategy) {
    LockStrategy recipe = strategy.recipe();
    assertSmall(HashMap<Integer, Integer>::new, map -> Locked.map(map, recipe));
    assertSmall(TreeMap<Integer, Integer>::new, map -> Locked.navigableMap(map, recipe));
    assertSmall(ArrayList<Integer>::new, list -> Locked.list(list, recipe));
    assertSmall(ArrayDeque<Integer>::new, deque -> Locked.deque(deque, recipe));
    assertSmall(HandleList<Integer>::new, list -> Locked.handleList(list, recipe));
  }

  /** Interpreted, so that no compiler can hide an allocation on some runs and not on others. */
  @Test
  void uncontendedCallsAllocateNothing() throws Exception {
    ChildJvm.run(List.of("-Xint"), UncontendedCalls.class);
  }

  @Test
  void shortLivedReadersLeaveNothingBehind() throws InterruptedException {
    List<LockedList<Integer>> lists = Stream.of(Strategy.values()).map(s -> s.listOf(1)).toList();
    AtomicInteger reads = new AtomicInteger();
    Runnable readEachOnce = () -> lists.forEach(list -> reads.addAndGet(list.get(0)));
    readEachOnce.run();
    long before = GraphLayout.parseInstance(lists).totalSize();

    WeakReference<Thread> last = null;
    for (int started = 0; started < THREADS; started += BATCH) {
      last = runBatch(readEachOnce);
    }

    assertThat(reads).hasValue((THREADS + 1) * lists.size());
    GcFinalization.awaitClear(last);
    // Collisions bring stripes into use, but anything kept per thread would be over a byte each.
    assertThat(GraphLayout.parseInstance(lists).totalSize() - before).isLessThan(THREADS);
    lists.forEach(List::clear);
  }

  /** Runs a batch of threads to their end, and returns one of them. */
  private static WeakReference<Thread> runBatch(Runnable work) throws InterruptedException {
    List<Thread> threads = Stream.generate(() -> new Thread(work)).limit(BATCH).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    return new WeakReference<>(threads.get(0));
  }

  /** Measures what one more wrapper adds, so that what all of them share is left out. */
  private static <T> void assertSmall(Supplier<T> containers, Function<T, Guarded<?>> wrap) {
    Guarded<?> first = wrap.apply(containers.get());
    T container = containers.get();
    Guarded<?> second = wrap.apply(container);
    for (int i = 0; i < CALLS; i++) {
      second.inspect(outer -> second.inspect(inner -> {}));
    }
    second.update(contents -> {});

    long size =
        GraphLayout.parseInstance(first, second).totalSize()
            - GraphLayout.parseInstance(first, container).totalSize();

    assertThat(size).as(second.getClass().getSimpleName()).isBetween(1L, (long) IDLE_LIMIT);
  }
}
