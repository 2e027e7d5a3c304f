package dev.latchwork.concurrent.keyed;

import static java.time.Duration.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.testing.GcFinalization;
import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.diagnostics.LockStats;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.Threads;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KeyedLocksTest {
  private static final Duration LONG = Duration.ofMinutes(5);

  /** Keys with one hash code. */
  private static final List<String> COLLIDING = List.of("AaAa", "AaBB", "BBAa", "BBBB");

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @MethodSource({"exclusive", "sharing"})
  @interface UnderEachStrategy {}

  static Stream<LockStrategy> exclusive() {
    return Stream.of(
        Locks.mutex(), Locks.fair(), Locks.spin(), Locks.of(() -> new StampedLock().asWriteLock()));
  }

  static Stream<LockStrategy> sharing() {
    return Stream.of(
        Locks.readWrite(),
        Locks.adaptive(),
        Locks.adaptive().metered(),
        Locks.ofReadWrite(ReentrantReadWriteLock::new));
  }

  @UnderEachStrategy
  void equalHashesInOppositeOrdersBothFinish(LockStrategy strategy) {
    KeyedLocks<String> locks = new KeyedLocks<>(strategy);
    List<List<String>> orders = List.of(List.of("Aa", "BB"), List.of("BB", "Aa", "BB"));
    int[] count = {0};
    Threads.race(
        2,
        thread ->
            IntStream.range(0, 3_000)
                .forEach(i -> locks.writeAll(orders.get(thread), () -> count[0]++)));
    assertThat(count[0]).isEqualTo(6_000);
    assertThat(locks.size()).isZero();
  }

  /** In the callers' own orders, the first would take Aa next and the second would have BB. */
  @Test
  void writeAllTakesKeysInOneOrder() {
    KeyedLocks<String> locks = new KeyedLocks<>(Locks.fair());
    Stall holder = Stall.in(stall -> locks.write("Aa", () -> stall.here(0)));
    var first = Threads.call(() -> locks.writeAll(List.of("Aa", "BB"), () -> 1)).awaitBlocked();
    var second = Threads.call(() -> locks.writeAll(List.of("BB", "Aa"), () -> 2)).awaitBlocked();
    assertThat(locks.size()).isEqualTo(2);
    holder.finish();
    assertThat(List.of(first.join(), second.join())).isEqualTo(List.of(1, 2));
    assertThat(locks.size()).isZero();
  }

  @UnderEachStrategy
  void eachKeyExcludesItsWritersAmongCollidingKeys(LockStrategy strategy) {
    KeyedLocks<String> locks = new KeyedLocks<>(strategy);
    int[][] pairs = new int[COLLIDING.size()][2];
    Threads.race(
        4,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < 5_000; i++) {
            int at = random.nextInt(pairs.length);
            int[] pair = pairs[at];
            String key = COLLIDING.get(at);
            Supplier<Integer> step = () -> ++pair[0] - ++pair[1];
            int gap =
                i % 4 == 0
                    ? locks.writeAll(List.of(COLLIDING.get(0), key), step)
                    : locks.write(key, step);
            assertThat(gap | locks.read(key, () -> pair[0] - pair[1])).isZero();
          }
        });
    assertThat(Stream.of(pairs).mapToInt(pair -> pair[0]).sum()).isEqualTo(20_000);
    assertThat(locks.size()).isZero();
  }

  @Test
  void aMillionKeysLeaveNothingBehind() {
    KeyedLocks<Object> locks = new KeyedLocks<>(Locks.mutex());
    List<WeakReference<Object>> samples = new ArrayList<>();
    Threads.start(
            () -> {
              List<Object> many = new ArrayList<>();
              for (int i = 0; i < 1_000_000; i++) {
                Object key = new Object();
                locks.write(key, () -> null);
                if (i % 10 == 9) {
                  many.add(key);
                  samples.add(new WeakReference<>(key));
                }
              }
              assertThat(locks.size()).isZero();
              assertThat(locks.<Integer>writeAll(many, locks::size)).isEqualTo(100_000);
            })
        .join();
    GcFinalization.awaitDone(() -> samples.stream().allMatch(key -> key.refersTo(null)));
    assertThat(locks.size()).isZero();
  }

  @UnderEachStrategy
  void onlyAnEqualKeyWaits(LockStrategy strategy) throws Exception {
    KeyedLocks<List<String>> locks = new KeyedLocks<>(strategy);
    Stall first = Stall.in(stall -> locks.write(List.of("Aa"), () -> stall.here(0)));
    Stall second = Stall.in(stall -> locks.write(List.of("BB"), () -> stall.here(0)));
    assertThat(locks.size()).isEqualTo(2);
    assertTimesOut(() -> locks.read(List.of("Aa"), ZERO, () -> 1));
    first.finish();
    // The slot that both keys share has lost its first lock, and must still find the second.
    assertTimesOut(() -> locks.write(List.of("BB"), ZERO, () -> 1));
    assertThat(locks.<Integer>write(List.of("Aa"), ZERO, locks::size)).isEqualTo(2);
    var waiter = Threads.call(() -> locks.write(List.of("BB"), () -> 1)).awaitBlocked();
    second.finish();
    assertThat(waiter.join()).isEqualTo(1);
    assertThat(locks.size()).isZero();
  }

  @Test
  void aKeyIsLetGoWhileItsNeighbourIsStillHeld() {
    KeyedLocks<List<String>> locks = new KeyedLocks<>();
    List<WeakReference<Object>> watched = new ArrayList<>();
    Stall[] neighbour = new Stall[1];
    Threads.start(
            () -> {
              List<String> key = List.of("Aa");
              watched.add(new WeakReference<>(key));
              locks.write(
                  key,
                  () ->
                      neighbour[0] =
                          Stall.in(stall -> locks.write(List.of("BB"), () -> stall.here(0))));
            })
        .join();
    GcFinalization.awaitClear(watched.get(0));
    neighbour[0].finish();
    assertThat(locks.size()).isZero();
  }

  @ParameterizedTest
  @MethodSource("sharing")
  void readersShareAKeyAndANestedReadPassesAWaitingWriter(LockStrategy strategy) {
    KeyedLocks<String> locks = new KeyedLocks<>(strategy);
    List<Stall> readers = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      readers.add(Stall.in(stall -> locks.read("a", () -> locks.read(stall.here("a"), () -> 1))));
    }
    var writer = Threads.call(() -> locks.write("a", () -> 2)).awaitBlocked();
    assertThat(readers.get(1).finish()).isEqualTo(1);
    writer.awaitBlocked();
    assertThat(readers.get(0).finish()).isEqualTo(1);
    assertThat(writer.join()).isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("exclusive")
  void readersTakeTurnsUnderAnExclusiveStrategy(LockStrategy strategy) {
    KeyedLocks<String> locks = new KeyedLocks<>(strategy);
    Stall reader = Stall.in(stall -> locks.read("a", () -> stall.here(0)));
    assertTimesOut(() -> locks.read("a", ZERO, () -> 1));
    reader.finish();
  }

  @Test
  void fairServesAKeyInOrderOfArrival() {
    KeyedLocks<String> locks = new KeyedLocks<>(Locks.fair());
    List<Integer> served = new ArrayList<>();
    Stall holder = Stall.in(stall -> locks.write("a", () -> stall.here(0)));
    var waiters =
        IntStream.range(0, 5)
            .mapToObj(
                i -> Threads.start(() -> locks.write("a", () -> served.add(i))).awaitBlocked())
            .toList();
    holder.finish();
    waiters.forEach(Threads.Running::join);
    assertThat(served).containsExactly(0, 1, 2, 3, 4);
  }

  @UnderEachStrategy
  void aNestedBlockKeepsTheKeyWhenItEnds(LockStrategy strategy) {
    KeyedLocks<String> locks = new KeyedLocks<>(strategy);
    Supplier<Integer> nested =
        () ->
            locks.writeAll(
                List.of("a", "b"), () -> locks.write("a", () -> locks.read("a", () -> 7)));
    Stall holder = Stall.in(stall -> locks.write("a", () -> stall.here(nested.get())));
    assertTimesOut(() -> locks.read("a", ZERO, () -> 1));
    assertThat(holder.finish()).isEqualTo(7);
    assertThat(locks.size()).isZero();
  }

  @ParameterizedTest
  @MethodSource({"exclusive", "sharing", "single"})
  void aWriteInsideAReadIsRefused(LockStrategy strategy) {
    KeyedLocks<String> locks = new KeyedLocks<>(strategy.named("accounts"));
    Supplier<Integer> upgrade = () -> locks.read("a", () -> locks.write("a", () -> 1));
    for (Supplier<Integer> misuse :
        List.<Supplier<Integer>>of(
            upgrade,
            () -> locks.write("a", upgrade),
            () -> locks.writeAll(List.of("a", "b"), upgrade),
            () -> locks.read("a", () -> locks.writeAll(List.of("b", "a"), () -> 1)))) {
      assertThatIllegalStateException()
          .isThrownBy(misuse::get)
          .withMessageContaining("key a of \"accounts\" inside its own read block");
      assertThat(locks.size()).isZero();
    }
  }

  static Stream<LockStrategy> single() {
    return Stream.of(Locks.none());
  }

  @UnderEachStrategy
  void aWaiterThatGivesUpLeavesNoKeyLocked(LockStrategy strategy) throws Exception {
    KeyedLocks<String> locks = new KeyedLocks<>(strategy);
    Stall holder = Stall.in(stall -> locks.write("b", () -> stall.here(0)));
    assertTimesOut(() -> locks.writeAll(List.of("a", "b", "c"), Duration.ofMillis(1), () -> 1));
    var interrupted = Threads.call(() -> catchThrowable(() -> locks.write("b", LONG, () -> 1)));
    interrupted.awaitBlocked().thread().interrupt();
    assertThat(interrupted.join()).isInstanceOf(InterruptedException.class);
    assertThat(locks.size()).isEqualTo(1);

    var patient =
        Threads.call(() -> locks.write("b", () -> Thread.currentThread().isInterrupted()));
    patient.awaitBlocked().thread().interrupt();
    holder.finish();
    assertThat(patient.join()).isEqualTo(true);
    assertThat(locks.<Integer>writeAll(List.of("a", "b", "c"), ZERO, locks::size)).isEqualTo(3);

    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> locks.read("a", LONG, () -> 1))
        .isInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
    assertThat(locks.size()).isZero();
  }

  @UnderEachStrategy
  void whateverThrowsLeavesNoKeyLocked(LockStrategy strategy) {
    KeyedLocks<String> locks = new KeyedLocks<>(strategy);
    Supplier<Integer> failing = () -> Integer.valueOf("not a number");
    assertThatThrownBy(() -> locks.write("a", failing)).isInstanceOf(NumberFormatException.class);
    assertThatThrownBy(() -> locks.writeAll(COLLIDING, failing))
        .isInstanceOf(NumberFormatException.class);
    assertThatNullPointerException().isThrownBy(() -> locks.read(null, failing)).withMessage("key");
    assertThatNullPointerException().isThrownBy(() -> locks.read("a", null)).withMessage("block");
    assertThatNullPointerException()
        .isThrownBy(() -> locks.writeAll(Arrays.asList("a", null), failing))
        .withMessage("key");
    assertThat(locks.<Integer>writeAll(List.of(), locks::size)).isZero();
  }

  @Test
  @SuppressWarnings("serial")
  void aUsersUnlockThatThrowsHidesNothingAndStopsNoOther() {
    Supplier<ReentrantLock> faulty =
        () ->
            new ReentrantLock() {
              @Override
              public void unlock() {
                super.unlock();
                throw new IllegalMonitorStateException();
              }
            };
    KeyedLocks<String> locks = new KeyedLocks<>(Locks.of(faulty));
    Throwable thrown = catchThrowable(() -> locks.writeAll(COLLIDING, () -> Integer.valueOf("x")));
    assertThat(thrown).isInstanceOf(NumberFormatException.class);
    assertThat(thrown.getSuppressed()).hasSize(COLLIDING.size());
    assertThatThrownBy(() -> locks.write("a", () -> 1))
        .isInstanceOf(IllegalMonitorStateException.class);
    assertThat(locks.size()).isZero();
  }

  @Test
  void refusesAStrategyThatCannotServe() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new KeyedLocks<>(Locks.monitor()))
        .withMessageContaining("Locks.monitor() cannot make a lock for each key");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new KeyedLocks<>(Locks.callback((data, request) -> request)))
        .withMessageContaining("Locks.callback()");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new KeyedLocks<>(Locks.mutex().checked()))
        .withMessageContaining("checked()");
  }

  @Test
  void theMetersAddAllKeysUp() {
    KeyedLocks<String> locks = new KeyedLocks<>(Locks.mutex().named("all keys").metered());
    locks.read("a", () -> 1);
    locks.writeAll(List.of("a", "b", "a"), () -> 1);
    Stall holder = Stall.in(stall -> locks.write("c", () -> stall.here(0)));
    assertTimesOut(() -> locks.write("c", ZERO, () -> 1));
    var waiter = Threads.call(() -> locks.write("c", () -> 1)).awaitBlocked();
    assertThat(Diagnostics.dump()).contains("all keys", waiter.thread().getName());
    holder.finish();
    waiter.join();

    LockStats stats = Diagnostics.snapshot("all keys").orElseThrow();
    assertThat(List.of(stats.reads(), stats.writes(), stats.contended(), stats.timeouts()))
        .containsExactly(1L, 4L, 2L, 1L);
    assertThat(List.of(stats.waits().count(), stats.holds().count())).containsExactly(2L, 5L);
    assertThat(stats.containers()).isOne();
    assertThat(locks.size()).isZero();
  }

  @Test
  void aThreadDumpNamesTheHolder() {
    KeyedLocks<String> locks = new KeyedLocks<>();
    Stall holder = Stall.in(stall -> locks.write("a", () -> stall.here(0)));
    var waiter = Threads.call(() -> locks.write("a", () -> 1)).awaitBlocked();
    var threads = ManagementFactory.getThreadMXBean();
    Threads.until(
        () ->
            threads.getThreadInfo(waiter.thread().getId()).getLockOwnerId()
                == holder.thread().getId());
    holder.finish();
    assertThat(waiter.join()).isEqualTo(1);
  }

  private static void assertTimesOut(Threads.Action call) {
    assertThatThrownBy(call::run).isInstanceOf(TimeoutException.class);
  }
}
