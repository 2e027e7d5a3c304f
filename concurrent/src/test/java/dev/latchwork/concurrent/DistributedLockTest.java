package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.diagnostics.LockStats;
import dev.latchwork.concurrent.keyed.KeyedLocks;
import dev.latchwork.concurrent.lock.LockFailedException;
import dev.latchwork.concurrent.lock.LockMisuseException;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.testing.Threads;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Two wrappers of one store, under one engine's lock, stand for two processes. */
class DistributedLockTest {
  private static final Duration LONG = Duration.ofMinutes(1);
  private static final Duration BRIEF = Duration.ofMillis(20);

  private final Engine engine = new Engine();
  private final LockStrategy strategy = engine.named("stock");
  private final Map<String, Integer> store = new HashMap<>();
  private final LockedMap<String, Integer> here = wrap(strategy);
  private final LockedMap<String, Integer> there = wrap(engine.named("stock"));

  private LockedMap<String, Integer> wrap(LockStrategy lock) {
    return Locked.map(Copying.map(store, value -> value), lock);
  }

  /** Returns a hook that does something at the first such call, and nothing afterwards. */
  private static Consumer<String> once(String wanted, Runnable action) {
    AtomicBoolean done = new AtomicBoolean();
    return call -> {
      if (call.equals(wanted) && !done.getAndSet(true)) {
        action.run();
      }
    };
  }

  private static void disconnect() {
    throw new IllegalStateException("no connection");
  }

  private static void interruptTheRequest() {
    Thread.currentThread().interrupt();
    Engine.failIfInterrupted();
  }

  // Reads.

  @Test
  void readsTakeTheWriteLockUnlessTheContainerIsVouchedFor() {
    assertThat(here.get("a")).isNull();
    assertThat(wrap(strategy.withSharedReads()).get("a")).isNull();
    assertThat(engine.calls)
        .containsExactly("write.lock", "write.unlock", "read.lock", "read.unlock");
  }

  @Test
  void noReadIsOptimisticAndAnInsertionLocksOnce() {
    Map<String, Integer> map = Locked.map(new OpenHashMap<>(), strategy);
    assertThat(map.computeIfAbsent("a", String::length)).isEqualTo(1);
    assertThat(map.get("a")).isEqualTo(1);
    assertThat(engine.calls)
        .containsExactly("write.lock", "write.unlock", "read.lock", "read.unlock");
  }

  // Order and nesting.

  @Test
  void writeAllTakesNamesInOrderAndThenLocalLocks() {
    List<String> order = new ArrayList<>();
    List<Guarded<?>> wrappers = new ArrayList<>();
    for (String name : List.of("local", "c", "a", "b")) {
      Engine each = new Engine();
      each.before = once("write.lock", () -> order.add(name));
      LockStrategy lock = name.equals("local") ? Locks.of(each::writeLock) : each.named(name);
      // What messages call it has no say.
      wrappers.add(Locked.guard(name, lock.named("label " + wrappers.size())));
    }
    Locked.writeAll(wrappers, all -> all);
    assertThat(order).containsExactly("a", "b", "c", "local");
  }

  @Test
  void containersThatShareALockTakeItOnceEvenIfItIsNotReentrant() {
    ReadWriteLock lock = new StampedLock().asReadWriteLock();
    LockedMap<String, Integer> first = wrap(Locks.distributed("one", lock));
    LockedMap<String, Integer> second = wrap(Locks.distributed("one", lock));
    Locked.writeAll(second, first, (a, b) -> a.put("a", 1));
    first.update(map -> second.put("b", second.get("a") + 1));
    assertThat(store).isEqualTo(Map.of("a", 1, "b", 2));
    Threads.start(second::clear).join();
  }

  @Test
  void aSecondLockObjectOfTheSameNameIsTakenTooButNeverAwaited() {
    Engine other = new Engine();
    LockedMap<String, Integer> twin = wrap(other.named("stock"));
    boolean eitherIsFree = Locked.writeAll(twin, here, (a, b) -> other.isFree() || engine.isFree());
    assertThat(eitherIsFree).isFalse();

    Holder holder = Holder.writing(twin);
    assertThatIllegalStateException()
        .isThrownBy(() -> here.update(map -> twin.clear()))
        .withMessageContaining("one lock object for each name");
    holder.release();
    assertThat(engine.isFree()).isTrue();
  }

  @Test
  void whatWouldWaitForItsOwnThreadIsRefusedThroughAnyContainer() {
    LockedMap<String, Integer> sharing = wrap(strategy.withSharedReads());
    assertThatIllegalStateException()
        .isThrownBy(() -> sharing.read(map -> there.put("a", 1)))
        .withMessageContaining("cannot write to \"stock\" inside its own read block");
    assertThatIllegalStateException()
        .isThrownBy(() -> sharing.read(map -> there.get("a")))
        .withMessageContaining("give both withSharedReads()");
    here.update(
        map -> {
          assertThatIllegalStateException()
              .isThrownBy(() -> there.writeWhen(any -> false, LONG, any -> 1))
              .withMessageContaining("while holding its lock");
          assertThatIllegalStateException().isThrownBy(there::destroy);
        });
    assertThat(there).isEmpty();
    assertThat(engine.isFree()).isTrue();
  }

  @Test
  void disposersRunOnceTheSharedLockIsReleased() {
    List<Boolean> free = new ArrayList<>();
    LockedMap<String, Integer> owning =
        Locked.map(new OpenHashMap<>((Integer value) -> free.add(engine.isFree())), strategy);
    owning.putAll(Map.of("a", 1));
    Locked.writeAll(here, owning, (a, b) -> b.remove("a", 1));
    assertThat(free).containsExactly(true);
  }

  // Waiting.

  @Test
  void writeWhenSeesAnotherProcesssWrite() {
    AtomicInteger looks = new AtomicInteger();
    var waiter =
        Threads.call(
            () ->
                here.writeWhen(
                    map -> looks.incrementAndGet() > 0 && !map.isEmpty(),
                    LONG,
                    map -> map.remove("a")));
    Threads.until(() -> looks.get() > 0);
    there.put("a", 7);
    assertThat(waiter.join()).isEqualTo(7);
  }

  @Test
  void writeWhenBacksOffAndKeepsToItsTimeout() {
    AtomicInteger looks = new AtomicInteger();
    long start = System.nanoTime();
    assertThatThrownBy(
            () ->
                here.writeWhen(
                    map -> looks.incrementAndGet() < 0, Duration.ofMillis(200), Map::size))
        .isInstanceOf(TimeoutException.class);
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(199));
    // The pauses last at least 0.5, 1, 2 ... 32, 50, 50 and 50 ms.
    assertThat(looks.get()).isBetween(1, 12);

    looks.set(0);
    assertThatThrownBy(
            () -> here.writeWhen(map -> looks.incrementAndGet() < 0, Duration.ZERO, Map::size))
        .isInstanceOf(TimeoutException.class);
    assertThat(looks).hasValue(1);
  }

  @Test
  void writeWhenHonoursAnInterruptWhereverItLands() {
    Runnable waitInVain =
        () -> {
          assertThatThrownBy(() -> here.writeWhen(map -> false, LONG, Map::size))
              .isInstanceOf(InterruptedException.class);
          assertThat(Thread.interrupted()).isFalse();
          assertThat(engine.isFree()).isTrue();
        };
    for (String call : List.of("write.lock", "write.unlock")) {
      engine.after = once(call, Thread.currentThread()::interrupt);
      waitInVain.run();
      engine.after = once(call, DistributedLockTest::interruptTheRequest);
      waitInVain.run();
    }
  }

  @Test
  void timedCallsGiveUpOnAnotherProcess() throws Exception {
    Holder holder = Holder.writing(there);
    assertThatThrownBy(() -> here.write(BRIEF, Map::size))
        .isInstanceOf(TimeoutException.class)
        .hasMessageContaining("\"stock\"");
    assertThatThrownBy(() -> here.read(Duration.ZERO, Map::size))
        .isInstanceOf(TimeoutException.class);
    assertThatThrownBy(() -> here.writeWhen(map -> true, BRIEF, Map::size))
        .isInstanceOf(TimeoutException.class);
    holder.release();
    assertThat(here.<Integer>write(Duration.ZERO, Map::size)).isZero();
    here.destroy(); // It would wait for a call that had not been counted out.
  }

  // Interrupts.

  @Test
  void anUntimedCallHidesTheFlagFromTheEngineAndKeepsIt() {
    Thread.currentThread().interrupt();
    here.put("a", 1);
    here.update(map -> map.put("b", 2));
    assertThat(Thread.interrupted()).isTrue();

    here.update(map -> Thread.currentThread().interrupt());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(store).hasSize(2);
    assertThat(engine.isFree()).isTrue();
  }

  @Test
  void anUntimedCallWaitsThroughAnInterrupt() {
    Holder holder = Holder.writing(there);
    var waiter = Threads.call(() -> here.put("a", 1) == null && Thread.interrupted());
    Threads.until(engine.real::hasQueuedThreads);
    waiter.thread().interrupt();
    Threads.until(() -> engine.calls.size() == 3);
    holder.release();
    assertThat(waiter.join()).isTrue();
  }

  @Test
  void aLockThatAnInterruptedRequestWonIsNotKeptForEver() {
    engine.after = once("write.lock", DistributedLockTest::interruptTheRequest);
    here.put("a", 1);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(store).containsKey("a");
    assertThat(engine.isFree()).isTrue();
  }

  // Failures.

  @Test
  void aFailureToLockRunsNothing() {
    engine.before = once("write.lock", DistributedLockTest::disconnect);
    assertThatThrownBy(() -> here.put("a", 1))
        .isInstanceOf(LockFailedException.class)
        .hasMessageContaining("could not lock \"stock\", so the call did not run")
        .hasRootCauseMessage("no connection");
    assertThat(here).isEmpty();
  }

  @Test
  void writeAllReleasesWhatItHasWhenALaterLockFails() {
    Engine broken = new Engine();
    broken.before = call -> disconnect();
    assertThatThrownBy(() -> Locked.writeAll(wrap(broken.named("z")), here, (a, b) -> 1))
        .isInstanceOf(LockFailedException.class);
    assertThat(engine.isFree()).isTrue();
  }

  @Test
  void aLostLeaseIsReportedAndTheWrapperGoesOn() {
    assertThatThrownBy(
            () ->
                here.update(
                    map -> {
                      engine.real.writeLock().unlock();
                      Threads.start(() -> here.put("a", 1)).join();
                      here.put("b", 2);
                    }))
        .isInstanceOf(LockFailedException.class)
        .hasMessageContaining("the block may not have run alone")
        .hasCauseInstanceOf(IllegalMonitorStateException.class);
    assertThat(here).isEqualTo(Map.of("a", 1, "b", 2));
    assertThat(here.<Boolean>write(map -> engine.isFree())).isFalse();
  }

  @Test
  void aFailureToUnlockDoesNotHideTheBlocksOwn() {
    engine.after = once("write.unlock", DistributedLockTest::disconnect);
    assertThatThrownBy(() -> here.update(map -> Integer.parseInt("x")))
        .isInstanceOf(NumberFormatException.class)
        .satisfies(
            thrown ->
                assertThat(thrown.getSuppressed())
                    .singleElement()
                    .isInstanceOf(LockFailedException.class));
  }

  // destroy.

  @Test
  void destroyRetiresOneWrapperAndNeedsNoEngine() {
    here.put("a", 1);
    engine.calls.clear();
    here.destroy();
    assertThatIllegalStateException()
        .isThrownBy(here::size)
        .withMessage("cannot use \"stock\" after destroy()");
    assertThatIllegalStateException().isThrownBy(here::destroy);
    assertThat(engine.calls).isEmpty();
    assertThat(there).isEqualTo(Map.of("a", 1));
  }

  @Test
  void destroyWaitsForCallsUnderWayAndEndsWaits() {
    AtomicBoolean looked = new AtomicBoolean();
    var waiter =
        Threads.start(
            () ->
                assertThatIllegalStateException()
                    .isThrownBy(
                        () ->
                            here.writeWhen(
                                map -> looked.getAndSet(true) && store.size() > 9,
                                LONG,
                                Map::size)));
    Threads.until(looked::get);
    Holder holder = Holder.writing(here);
    var destroyer = Threads.start(here::destroy).awaitBlocked();
    holder.release();
    destroyer.join();
    waiter.join();
  }

  // Diagnostics.

  @Test
  void metersAndTheDumpSeeAWaitForAnotherProcess() {
    LockedMap<String, Integer> metered = wrap(engine.named("far away").metered());
    // Enough that short calls are no longer all timed.
    for (int i = 0; i < 600; i++) {
      metered.put("a", i);
    }
    assertThat(Diagnostics.snapshot("far away").orElseThrow().contended()).isZero();

    Threads.Running<?> waiter;
    engine.real.writeLock().lock();
    try {
      waiter = Threads.start(() -> metered.put("a", 1));
      Threads.until(engine.real::hasQueuedThreads);
      assertThat(Diagnostics.dump())
          .contains("\"far away\"\n  held elsewhere\n  awaited by \"" + waiter.thread().getName());
    } finally {
      engine.real.writeLock().unlock();
    }
    waiter.join();

    LockStats stats = Diagnostics.snapshot("far away").orElseThrow();
    assertThat(stats.writes()).isEqualTo(601);
    assertThat(stats.contended()).isEqualTo(1);
    assertThat(stats.waits().count()).isEqualTo(1);
    assertThat(stats.waitsIncomplete()).isFalse();
    assertThat(metered.<String>write(map -> Diagnostics.dump()))
        .contains("\"far away\"\n  held by \"" + Thread.currentThread().getName());
    metered.destroy();
    assertThat(Diagnostics.snapshot("far away")).isEmpty();
  }

  @Test
  void checksFindACycleButDoNotBlameAnotherProcessOrASharedLock() {
    List<Integer> list = new ArrayList<>();
    Guarded<List<Integer>> first = Locked.guard(list, strategy.checked());
    Guarded<List<Integer>> second = Locked.guard(list, strategy.checked());
    first.update(a -> second.update(b -> b.add(1)));
    second.update(b -> b.add(2));
    second.update(b -> first.update(a -> a.add(3)));
    assertThat(list).containsExactly(1, 2, 3);

    Guarded<String> other = Locked.guard("", new Engine().named("other").checked());
    first.update(a -> other.update(b -> {}));
    assertThatThrownBy(() -> other.update(b -> first.update(a -> {})))
        .isInstanceOf(LockMisuseException.class);
    List.of(first, second, other).forEach(Guarded::destroy);
  }

  // Refusals.

  @Test
  void whatCannotWorkAcrossProcessesIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Locked.blockingQueue(new ArrayDeque<>(), 1, strategy))
        .withMessageContaining("Locks.distributed()");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Locked.blockingDeque(new ArrayDeque<>(), any -> 1, 1, strategy))
        .withMessageContaining("writeWhen");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new KeyedLocks<String>(strategy))
        .withMessageContaining("Locks.distributed() cannot make a lock for each key");
    assertThatThrownBy(
            () ->
                new ObjectOutputStream(OutputStream.nullOutputStream())
                    .writeObject(Locked.map(store, strategy)))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("Locks.distributed(...)");
  }

  @Test
  void aLockNeedsANameAndAnEngine() {
    assertThatIllegalArgumentException().isThrownBy(() -> engine.named(" "));
    assertThatNullPointerException().isThrownBy(() -> engine.named(null)).withMessage("name");
    assertThatNullPointerException()
        .isThrownBy(() -> Locks.distributed("a", null))
        .withMessage("lock");
  }
}
