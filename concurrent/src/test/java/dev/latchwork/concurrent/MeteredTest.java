package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.testing.SerializableTester;
import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.diagnostics.LockStats;
import dev.latchwork.concurrent.diagnostics.Timings;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class MeteredTest {
  private static final AtomicInteger NAMES = new AtomicInteger();

  private final String name = "metered-" + NAMES.incrementAndGet();

  /** Keeps the test's containers, and so their figures, until it ends. */
  private final List<Object> kept = new ArrayList<>();

  private LockedMap<Integer, Integer> map(LockStrategy strategy, Map<Integer, Integer> backing) {
    LockedMap<Integer, Integer> map = Locked.map(backing, strategy.named(name).metered());
    kept.add(map);
    return map;
  }

  private LockedMap<Integer, Integer> map(Strategy strategy) {
    return strategy.ready(map(strategy.recipe(), new HashMap<>()));
  }

  private LockStats stats() {
    try {
      return Diagnostics.snapshot(name).orElseThrow();
    } finally {
      Reference.reachabilityFence(kept);
    }
  }

  @Strategy.Every
  void eachCallAndEachBlockCountsOnce(Strategy strategy) {
    var map = map(strategy);
    LockStats before = stats();
    map.put(1, 1);
    map.merge(1, 1, Integer::sum);
    map.update(held -> held.put(2, 2));
    assertThat(map.get(1)).isEqualTo(2);
    map.inspect(held -> assertThat(held).hasSize(2));

    assertThat(stats().writes() - before.writes()).isEqualTo(3);
    assertThat(stats().reads() - before.reads()).isEqualTo(2);
    assertThat(stats().contended()).isEqualTo(before.contended());
  }

  @Strategy.Locking
  void countsAreExactWithMoreThreadsThanStripes(Strategy strategy) {
    var map = map(strategy);
    LockStats before = stats();
    for (int wave = 0; wave < 4; wave++) {
      Threads.race(
          40,
          thread -> {
            for (int i = 0; i < 300; i++) {
              assertThat(map.containsKey(-1)).isFalse();
              if (i % 30 == 0) {
                map.put(thread, i);
              }
            }
          });
    }
    assertThat(stats().reads() - before.reads()).isEqualTo(4 * 40 * 300);
    assertThat(stats().writes() - before.writes()).isEqualTo(4 * 40 * 10);
  }

  @Strategy.Locking
  void waitersAreCountedAndTimedAndTheFiguresNeedNoLock(Strategy strategy) {
    var map = map(strategy);
    LockStats before = stats();
    Holder holder = Holder.writing(map);
    Running<?> reader = Threads.call(() -> map.get(1)).awaitBlocked();
    Running<?> writer = Threads.call(() -> map.put(1, 1)).awaitBlocked();
    Threads.until(() -> stats().contended() - before.contended() == 2);
    long blockedAt = System.nanoTime();
    assertThat(Diagnostics.report()).startsWith("lock");
    Duration blocked = Duration.ofNanos(System.nanoTime() - blockedAt);
    holder.release();
    reader.join();
    writer.join();

    assertThat(stats().waits().count()).isEqualTo(stats().contended());
    assertThat(stats().waits().max()).isGreaterThanOrEqualTo(blocked);
    assertThat(stats().holds().max()).isGreaterThanOrEqualTo(blocked);
  }

  @Strategy.Locking
  void aWaitIsCountedOnceAfterSamplingHasBegun(Strategy strategy) {
    var map = map(strategy);
    CountDownLatch warm = new CountDownLatch(1);
    CountDownLatch held = new CountDownLatch(1);
    Running<Void> caller =
        Threads.start(
            () -> {
              for (int i = 0; i < 2_000; i++) {
                map.put(1, i);
              }
              warm.countDown();
              Threads.await(held);
              map.put(2, 2);
            });
    Threads.await(warm);
    Holder holder = Holder.writing(map);
    LockStats before = stats();
    held.countDown();
    Threads.until(() -> stats().contended() > before.contended());
    holder.release();
    caller.join();

    assertThat(stats().contended() - before.contended()).isEqualTo(1);
    assertThat(stats().waits().count() - before.waits().count()).isEqualTo(1);
    assertThat(stats().writes() - before.writes()).isEqualTo(1);
  }

  @Strategy.Timed
  void aTimeOutIsCountedAndIsNoWrite(Strategy strategy) {
    var map = map(strategy);
    Holder holder = Holder.writing(map);
    LockStats before = stats();
    assertThatThrownBy(() -> map.write(Duration.ofMillis(1), Map::size))
        .isInstanceOf(TimeoutException.class);
    holder.release();

    assertThat(stats().timeouts()).isEqualTo(1);
    assertThat(stats().writes()).isEqualTo(before.writes());
    assertThat(stats().contended() - before.contended()).isEqualTo(1);
  }

  @Test
  void aSpoiledOptimisticReadIsOneRetryAndOneRead() {
    var map = map(Locks.adaptive(), new OpenHashMap<>());
    map.put(1, 1);
    AtomicBoolean first = new AtomicBoolean(true);
    Object key =
        new Object() {
          @Override
          public int hashCode() {
            if (first.getAndSet(false)) {
              Threads.call(() -> map.put(2, 2)).join();
            }
            return 0;
          }
        };
    assertThat(((Map<?, ?>) map).get(key)).isNull();
    assertThat(stats().optimisticRetries()).isEqualTo(1);
    assertThat(stats().reads()).isEqualTo(1);
  }

  @Test
  void everyLoopThatKeepsAMonitorIsTimed() {
    var map = map(Strategy.MONITOR);
    // Well past the first calls, which are all timed.
    for (int i = 0; i < 2_000; i++) {
      map.put(0, map.getOrDefault(0, 0));
    }

    for (int loop = 1; loop <= 3; loop++) {
      Duration before = stats().holds().total();
      long[] inside = {0};
      map.forEach(
          (key, value) -> {
            long start = System.nanoTime();
            Threads.until(() -> System.nanoTime() - start > 5_000_000);
            inside[0] = System.nanoTime() - start;
          });
      assertThat(stats().holds().total().minus(before).toNanos()).isGreaterThanOrEqualTo(inside[0]);
    }
  }

  @Strategy.Every
  void aLoopMayChangeAMeteredOrCheckedWrapper(Strategy strategy) {
    for (LockStrategy recipe : List.of(strategy.recipe(), strategy.recipe().checked())) {
      var map = map(recipe, new HashMap<>(Map.of(1, 1, 2, 2)));

      map.forEach((key, value) -> map.remove(key));

      assertThat(map).isEmpty();
    }
  }

  @Test
  void sampledHoldsStandForAllCalls() {
    var map = map(Locks.mutex(), new HashMap<>());
    for (int i = 0; i < 200_000; i++) {
      map.put(1, i);
    }
    assertThat(stats().holds().count()).isCloseTo(200_000, withinPercentage(20));
  }

  @Test
  void locksWithOneNameAddUpUntilTheLastIsDestroyed() {
    var first = map(Strategy.MUTEX);
    var second = map(Strategy.MONITOR);
    first.put(1, 1);
    second.put(1, 1);
    assertThat(stats().containers()).isEqualTo(2);
    first.destroy();
    assertThat(stats().containers()).isEqualTo(1);
    assertThat(stats().writes()).isEqualTo(2);
    second.destroy();
    assertThat(Diagnostics.snapshot(name)).isEmpty();
  }

  @Test
  void aDroppedContainerLeavesNothingBehindThoughNobodyAsks() throws Exception {
    WeakReference<?> dropped =
        new WeakReference<>(map(Locks.adaptive().checked(), new HashMap<>()));
    ObjectName bean = new ObjectName("dev.latchwork:type=Lock,name=" + name);
    var server = ManagementFactory.getPlatformMBeanServer();
    assertThat(server.isRegistered(bean)).isTrue();
    kept.clear();
    Threads.until(
        () -> {
          System.gc();
          return dropped.get() == null && !server.isRegistered(bean);
        });
    assertThat(Diagnostics.snapshot(name)).isEmpty();
  }

  @Test
  void theReportPutsTheLongestWaitFirst() {
    var idle = Locked.list(new ArrayList<>(), Locks.mutex().named("a-" + name).metered());
    var busy = map(Strategy.MUTEX);
    Holder holder = Holder.writing(busy);
    Running<?> waiter = Threads.call(busy::size).awaitBlocked();
    holder.release();
    waiter.join();

    assertThat(Diagnostics.snapshot())
        .extracting(LockStats::name)
        .containsSubsequence(name, "a-" + name);
    assertThat(Diagnostics.report().lines().skip(1).findFirst().orElseThrow())
        .startsWith(Diagnostics.snapshot().get(0).name());
    idle.destroy();
    busy.destroy();
  }

  @Test
  void anUnnamedLockGoesByItsContainersClass() {
    class Inventory {}
    Guarded<Inventory> guarded = Locked.guard(new Inventory(), Locks.mutex().metered());
    assertThat(Diagnostics.snapshot("Inventory")).isPresent();
    guarded.destroy();
  }

  @Test
  void aSerializedCopyIsStillMetered() {
    var copy = SerializableTester.reserialize(map(Strategy.ADAPTIVE));
    assertThat(stats().containers()).isEqualTo(2);
    copy.destroy();
  }

  @Test
  void aPercentileOutOfRangeIsRefused() {
    map(Strategy.MUTEX);
    Timings waits = stats().waits();
    assertThat(waits.percentile(99)).isZero();
    assertThatThrownBy(() -> waits.percentile(Double.NaN))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> waits.percentile(101))
        .hasMessage("percentile 101.0 is outside 0..100");
  }
}
