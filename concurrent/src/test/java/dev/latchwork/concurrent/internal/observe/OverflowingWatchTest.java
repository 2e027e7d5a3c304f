package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.lock.LockMisuseException;
import dev.latchwork.core.internal.Traits.Reads;
import dev.latchwork.testing.ChildJvm;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

/** What a stack overflow, which can strike at any call, leaves of the meters and the checker. */
class OverflowingWatchTest {
  private static ContainerLock lock(LockKind kind) {
    return Recipe.builtIn(kind).newLock(Reads.EXCLUSIVE);
  }

  private static Watch checked(String name, Object traceable) {
    return new Watch(name, lock(LockKind.MUTEX), null, false, OpenBlocks.checker(name, traceable));
  }

  /** Makes a write, as a guard does. It may have had no stack left to note the write's end. */
  private static void write(Watch watch, boolean notesItsEnd, Runnable body) {
    WatchedCall call = watch.arrive(WRITE, false);
    int token = watch.lock.lockWrite();
    try {
      call.enter();
      body.run();
      if (notesItsEnd) {
        call.leave(true);
      }
    } finally {
      watch.lock.unlock(token);
    }
  }

  @Test
  void aLockWhoseReleaseWasNotNotedSetsNoOrder() {
    Watch a = checked("a", null);
    Watch b = checked("b", null);
    write(a, false, () -> {});
    write(b, true, () -> {});

    assertThatCode(() -> write(b, true, () -> write(a, true, () -> {}))).doesNotThrowAnyException();
    assertThatThrownBy(() -> write(a, true, () -> write(b, true, () -> {})))
        .isInstanceOf(LockMisuseException.class);
  }

  @Test
  void aWriteWhoseEndWasNotNotedIsNoChangeWithoutTheLock() {
    List<Integer> list = new ArrayList<>();
    Watch watch = checked("bare", list);
    write(watch, false, () -> watch.checker.lendBare(list, held -> held.add(1)));

    assertThatCode(() -> write(watch, true, () -> {})).doesNotThrowAnyException();
    list.add(2);
    assertThatThrownBy(() -> write(watch, true, () -> {})).hasMessageContaining("no lock held");
  }

  /** The interpreter keeps every frame, and a new JVM has classes that are yet to be set up. */
  @Test
  void anOverflowAtAnyDepthLeavesEverythingWorking() throws Exception {
    ChildJvm.run(List.of("-Xint", "-Xss256k"), OverflowingWatchTest.class);
  }

  public static void main(String[] args) {
    Threads.start(OverflowingWatchTest::firstCalls).join();
    Threads.start(OverflowingWatchTest::contendedCalls).join();
    Threads.start(OverflowingWatchTest::nestedCalls).join();
    Threads.start(OverflowingWatchTest::comingAndGoing).join();
  }

  /** Tries an action with no stack left, then with a frame more each time, until it succeeds. */
  @SuppressWarnings("InfiniteRecursion")
  private static void atEveryDepth(Runnable action) {
    try {
      atEveryDepth(action);
    } catch (StackOverflowError tooDeep) {
      action.run();
    }
  }

  private static void firstCalls() {
    Watch watch = new Watch("first", lock(LockKind.MONITOR), new Object(), true, null);
    atEveryDepth(
        () -> {
          WatchedCall call = watch.arriveBriefly(READ);
          call.enter();
          call.leave(true);
          call.end();
        });
    long reads = watch.meter.reads();
    watch.count(READ);
    assertThat(watch.meter.reads()).isEqualTo(reads + 1);
    assertThat(watch.occupants().waiters).isEmpty();
    watch.close();
  }

  private static void contendedCalls() {
    Watch watch = new Watch("contended", lock(LockKind.MUTEX), null, true, null);
    watch.lock.unlock(watch.lock.lockWrite());
    int[] token = {READ};
    atEveryDepth(() -> token[0] = watch.lockContended(WRITE));
    assertThat(token[0]).as("the token of the first hold that was taken").isEqualTo(FREE);
    watch.close();
  }

  private static void nestedCalls() {
    Watch outer = checked("outer", null);
    write(outer, true, () -> write(checked("warm", null), true, () -> {}));
    Watch inner = checked("inner", null);
    write(outer, true, () -> atEveryDepth(() -> inner.arrive(WRITE, false)));
    Threads.start(
            () ->
                assertThatThrownBy(() -> write(inner, true, () -> write(outer, true, () -> {})))
                    .isInstanceOf(LockMisuseException.class))
        .join();
  }

  private static void comingAndGoing() {
    Set<Meter> known = ConcurrentHashMap.newKeySet();
    new Subscription(
            new MeterListener() {
              @Override
              public void added(Meter meter) {
                known.add(meter);
              }

              @Override
              public void removed(Meter meter) {
                known.remove(meter);
              }
            })
        .setOpen(true);
    ContainerLock lock = lock(LockKind.MUTEX);
    new Watch("warm", lock, null, true, null).close();

    Watch[] made = {null};
    atEveryDepth(() -> made[0] = new Watch("deep", lock, null, true, null));
    Threads.until(
        () -> {
          System.gc(); // The locks whose making overflowed are garbage.
          return WatchRegistry.meters().get(0).containers() == 1;
        });
    assertThat(known).containsExactly(made[0].meter);

    atEveryDepth(made[0]::close);
    assertThat(Threads.call(WatchRegistry::meters).join()).isEmpty();
    assertThat(known).isEmpty();
  }
}
