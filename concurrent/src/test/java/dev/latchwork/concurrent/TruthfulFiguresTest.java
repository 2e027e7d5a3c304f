package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.diagnostics.LockStats;
import dev.latchwork.concurrent.diagnostics.Reports;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The meters invent no wait, and say so where they cannot see one. */
class TruthfulFiguresTest {
  private static final AtomicInteger NAMES = new AtomicInteger();

  /** Well past the first calls of a thread, which are all timed. */
  private static final int MANY = 2_000;

  private final String name = "truthful-" + NAMES.incrementAndGet();
  private final List<Guarded<?>> made = new ArrayList<>();

  @AfterEach
  void destroyContainers() {
    made.forEach(Guarded::destroy);
  }

  private LockedMap<Object, Integer> map(LockStrategy strategy, Map<Object, Integer> backing) {
    var map = Locked.map(backing, strategy.named(name).metered());
    made.add(map);
    return map;
  }

  private LockedMap<Object, Integer> map(LockStrategy strategy) {
    return map(strategy, new HashMap<>());
  }

  private LockStats stats() {
    return Diagnostics.snapshot(name).orElseThrow();
  }

  /** Returns this name's cells in the report, from "contended" to "hold max". */
  private List<String> cells() {
    String row =
        Reports.on(name).lines().filter(l -> l.startsWith(name + " ")).findAny().orElseThrow();
    return List.of(row.split(" {2,}")).subList(3, 9);
  }

  private static void waitMillis(int millis) {
    long start = System.nanoTime();
    Threads.until(() -> System.nanoTime() - start > TimeUnit.MILLISECONDS.toNanos(millis));
  }

  /** Starts a call, and returns once it has queued for a monitor. */
  private static Running<?> blockedOn(Object monitor, Threads.Action call) {
    Running<?> running = Threads.start(call);
    Threads.until(
        () -> {
          var info = ManagementFactory.getThreadMXBean().getThreadInfo(running.thread().getId());
          return info.getLockInfo() != null
              && info.getLockInfo().getIdentityHashCode() == System.identityHashCode(monitor);
        });
    return running;
  }

  @Test
  void oneThreadNeverContendsHoweverManyContainersShareAName() {
    for (int i = 0; i < 50_000; i++) {
      map(Locks.monitor()).put(i, i);
    }
    assertThat(stats().contended()).isZero();
    assertThat(stats().waits().count()).isZero();
  }

  /** A lock that is slow to take, though nobody has it, is what a pause looks like. */
  @Test
  void aPauseOnTheWayInIsNoWait() {
    class SlowLock extends ReentrantLock {
      private static final long serialVersionUID = 1;

      @Override
      public void lock() {
        waitMillis(1);
        super.lock();
      }
    }
    map(Locks.of(SlowLock::new)).put(1, 1);
    assertThat(stats().contended()).isZero();
  }

  @Test
  void threadsThatTakeTurnsNeverContend() throws Exception {
    var map = map(Locks.monitor());
    ExecutorService other = Executors.newSingleThreadExecutor();
    for (int i = 0; i < 5 * MANY; i++) {
      map.put(1, i);
      assertThat(other.submit(() -> map.get(1)).get()).isEqualTo(i);
    }
    other.shutdown();
    assertThat(stats().contended()).isZero();
  }

  @Strategy.Every
  void aThreadDoesNotContendWithItself(Strategy strategy) {
    var map = map(strategy.recipe());
    for (int i = 0; i < MANY; i++) {
      map.update(held -> map.put(1, map.getOrDefault(1, 0)));
      map.inspect(held -> assertThat(map.get(1)).isZero());
    }
    for (int i = 0; i < 10; i++) {
      assertThatIllegalStateException().isThrownBy(() -> map.inspect(held -> map.put(2, 2)));
    }
    assertThat(stats().contended()).isZero();
    assertThat(Reports.on(name)).doesNotContain('"' + name + "\": calls arrive");
  }

  @Test
  void aWaitBehindAShortCallOnAMonitorIsCounted() {
    var map = map(Locks.monitor());
    Holder slowCall =
        new Holder(
            pause -> {
              for (int i = 0; i < MANY; i++) {
                map.put(1, i);
              }
              map.put(
                  new Object() {
                    @Override
                    public int hashCode() {
                      pause.run();
                      return 0;
                    }
                  },
                  0);
            });
    Running<?> waiter = blockedOn(map, () -> map.put(2, 2));
    assertThat(cells().subList(1, 3)).as("a wait that has not ended").containsOnly("-");
    slowCall.release();
    waiter.join();

    assertThat(stats().contended()).isOne();
    assertThat(stats().waits().count()).isOne();
    assertThat(cells().get(0)).startsWith("<0.1%");
  }

  @Test
  void aSingleCallFromASynchronizedBlockShowsThatWaitsAreNotSeen() {
    var map = map(Locks.monitor());
    synchronized (map) {
      map.put(1, 1);
    }
    assertThat(stats().waitsIncomplete()).isTrue();
    assertThat(stats().toString()).contains("not seen");
    assertThat(cells().subList(0, 3)).containsExactly("?", "?", "-");
    assertThat(Reports.on(name))
        .contains('"' + name + "\": calls arrive with the monitor already held")
        .contains("not seen", "jdk.JavaMonitorEnter");
  }

  @Test
  void soDoesOneFromAThreadWhoseCallsAreOnlySampled() {
    var map = map(Locks.monitor());
    for (int i = 0; i < MANY; i++) {
      map.put(1, i);
    }
    Threads.call(map::size).join();
    synchronized (map) {
      map.put(1, 1);
    }
    assertThat(stats().waitsIncomplete()).isTrue();
  }

  @Test
  void aCallThatWaitsForASynchronizedBlockIsCounted() {
    var map = map(Locks.monitor());
    Running<?> waiter;
    synchronized (map) {
      map.put(1, 1);
      waiter = blockedOn(map, () -> map.put(2, 2));
      waitMillis(1);
    }
    waiter.join();

    assertThat(stats().contended()).isOne();
    assertThat(stats().waits().count()).isOne();
    assertThat(cells().get(0)).isEqualTo("50.0%+");
  }

  @Test
  void aLongWaitForASynchronizedBlockThatMakesNoCallIsNotShownAsZero() {
    var map = map(Locks.monitor());
    Running<?> waiter;
    synchronized (map) {
      waiter = blockedOn(map, () -> map.put(2, 2));
      waitMillis(101);
    }
    waiter.join();

    assertThat(cells().subList(0, 2)).containsOnly("?");
    assertThat(Reports.on(name)).contains('"' + name + "\": a call took over 100 ms");
  }

  @Test
  void norIsOneForAUsersLockThatIsHeldOutsideTheWrapper() {
    ReentrantLock lock = new ReentrantLock();
    var map = map(Locks.of(() -> lock));
    Running<?> waiter;
    lock.lock();
    try {
      waiter = Threads.call(map::size);
      Threads.until(lock::hasQueuedThreads);
      waitMillis(101);
    } finally {
      lock.unlock();
    }
    waiter.join();

    assertThat(cells().subList(0, 2)).containsOnly("?");
  }

  @Test
  void whatWasNotMeasuredIsADash() {
    var map = map(Locks.adaptive(), new OpenHashMap<>());
    assertThat(cells()).containsOnly("-");

    assertThat(map.get(1)).isNull(); // An optimistic read holds nothing.
    assertThat(cells()).containsExactly("0.0%", "0 ns", "-", "-", "-", "-");
    assertThat(stats().toString()).endsWith("waits none timed; holds none timed");
  }
}
