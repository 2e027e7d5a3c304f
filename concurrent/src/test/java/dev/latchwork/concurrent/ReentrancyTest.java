package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.latchwork.core.internal.Failures;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Calls that a thread makes while it holds the lock, and blocks that end badly. */
class ReentrancyTest {
  @Strategy.Every
  void aWriteMayHoldReadsAndWrites(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();

    list.update(
        outer -> {
          list.add(1);
          list.update(inner -> list.add(list.size() + 1));
          list.inspect(inner -> assertThat(list).containsExactly(1, 2));
          list.add(3);
        });

    assertThat(list).containsExactly(1, 2, 3);
    strategy.assertUnlocked(list);
  }

  @Strategy.Locking
  void leavingAnInnerBlockKeepsTheLock(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Function<Object, Running<Boolean>> nestThenCompete =
        contents -> {
          list.inspect(inner -> {});
          return Threads.call(() -> list.add(1)).awaitBlocked();
        };

    list.write(nestThenCompete).join();
    list.read(nestThenCompete).join();

    assertThat(list).containsExactly(1, 1);
  }

  @Strategy.Every
  void readsNestDeeply(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(7);

    assertThat(nest(Collections.nCopies(300, list), () -> list.get(0))).isEqualTo(7);

    strategy.assertUnlocked(list);
  }

  @Strategy.Every
  void aThreadMayReadManyContainersAtOnce(Strategy strategy) {
    List<LockedList<Integer>> lists = IntStream.range(0, 50).mapToObj(strategy::listOf).toList();

    int sum =
        nest(
            lists,
            () -> {
              lists.forEach(list -> assertThatIllegalStateException().isThrownBy(list::clear));
              return lists.stream().mapToInt(list -> list.get(0)).sum();
            });

    assertThat(sum).isEqualTo(49 * 50 / 2);
    lists.forEach(strategy::assertUnlocked);
  }

  @Strategy.Every
  void readingOneContainerAllowsWritingAnother(Strategy strategy) {
    LockedList<Integer> source = strategy.listOf(1, 2);
    LockedList<Integer> target = strategy.listOf();

    source.inspect(target::addAll);

    assertThat(target).containsExactly(1, 2);
  }

  @Strategy.Locking
  void aNestedReadNeverWaitsForAWriter(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1);
    Holder reader =
        new Holder(
            pause ->
                list.inspect(
                    outer -> {
                      pause.run();
                      assertThat(list.get(0)).isEqualTo(1);
                      list.inspect(inner -> assertThat(list.subList(0, 1)).containsExactly(1));
                    }));
    Running<Integer> writer = Threads.call(() -> list.set(0, 2)).awaitBlocked();

    reader.release();

    assertThat(writer.join()).isEqualTo(1);
  }

  @Strategy.Every
  void aWriteInsideAReadIsRefused(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new HashMap<>(Map.of(1, 1)));
    Iterator<Integer> keys = map.keySet().iterator();
    keys.next();
    Map.Entry<Integer, Integer> entry = map.entrySet().iterator().next();
    List<Threads.Action> writes =
        List.of(
            () -> map.put(2, 2),
            () -> map.putAll(Map.of(2, 2)),
            () -> map.merge(1, 1, Integer::sum),
            () -> map.values().clear(),
            () -> map.update(Map::clear),
            () -> map.writeWhen(m -> true, Duration.ofDays(1), m -> m.remove(1)),
            () -> Locked.writeAll(map, strategy.listOf(), (m, l) -> m.remove(1)),
            () -> entry.setValue(2),
            keys::remove,
            map::destroy);

    map.inspect(m -> writes.forEach(w -> assertThatIllegalStateException().isThrownBy(w::run)));

    assertThat(map).isEqualTo(Map.of(1, 1));
    strategy.assertUnlocked(map);
  }

  @Strategy.Every
  void aWriteInsideAReadIsRefusedWhereReadsAreExclusive(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new WeakHashMap<>());

    assertThatIllegalStateException().isThrownBy(() -> map.inspect(m -> map.put(1, 1)));

    assertThat(map).isEmpty();
  }

  @Strategy.Every
  void aWriteInsideAReadInsideAWriteIsRefused(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();

    list.update(
        outer -> {
          assertThatIllegalStateException().isThrownBy(() -> list.inspect(inner -> list.add(1)));
          list.add(2);
        });

    assertThat(list).containsExactly(2);
  }

  /** A monitor's single calls note no hold, which is what keeps them as cheap as the JDK's. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MONITOR")
  void aWriteFromAKeysOwnMethodDuringAQueryIsRefused(Strategy strategy) {
    LockedMap<Object, Integer> map = strategy.map(new HashMap<>(Map.of(1, 1)));

    assertThatIllegalStateException().isThrownBy(() -> map.get(new Tripwire(map::clear)));

    assertThat(map).hasSize(1);
  }

  @Strategy.Every
  void theRefusalNamesTheContainerAndTheWayOut(Strategy strategy) {
    LockedList<Integer> list = Locked.list(new ArrayList<>(), strategy.recipe().named("sessions"));

    assertThatIllegalStateException()
        .isThrownBy(() -> list.inspect(contents -> list.add(1)))
        .withMessageContainingAll("\"sessions\"", "write(");
  }

  @Strategy.Every
  @SuppressWarnings("ReturnValueIgnored") // The calls never return.
  void whateverUserCodeThrowsTheLockIsReleased(Strategy strategy) {
    for (Throwable thrown :
        List.of(new ArithmeticException(), new OutOfMemoryError(), new IOException())) {
      LockedMap<Object, Object> map = strategy.map(new HashMap<>(Map.of(1, 1)));
      BooleanSupplier fail =
          () -> {
            throw Failures.rethrow(thrown);
          };
      Tripwire key = new Tripwire(fail::getAsBoolean);
      List<Threads.Action> calls =
          List.of(
              () -> map.read(m -> fail.getAsBoolean()),
              () -> map.write(m -> fail.getAsBoolean()),
              () -> map.write(m -> map.write(n -> map.read(o -> fail.getAsBoolean()))),
              () -> map.writeWhen(m -> fail.getAsBoolean(), Duration.ofDays(1), m -> 0),
              () -> map.writeWhen(m -> true, Duration.ofDays(1), m -> fail.getAsBoolean()),
              () -> map.compute(1, (k, v) -> fail.getAsBoolean()),
              () -> map.forEach((k, v) -> fail.getAsBoolean()),
              () -> map.keySet().removeIf(k -> fail.getAsBoolean()),
              () -> map.put(key, 1),
              () -> map.remove(map.get(key)));

      for (Threads.Action call : calls) {
        assertThatThrownBy(call::run).isSameAs(thrown);
        strategy.assertUnlocked(map);
        assertThat(map).isEqualTo(Map.of(1, 1));
      }
    }
  }

  @Strategy.Locking
  void aStackOverflowInsideABlockLeavesNoHold(Strategy strategy) {
    for (int padding = 0; padding < 16; padding++) {
      LockedList<Integer> list = strategy.listOf(1);
      AtomicInteger overflows = new AtomicInteger();
      int frames = padding;
      Runnable work =
          () -> {
            for (Consumer<Consumer<Object>> block :
                List.<Consumer<Consumer<Object>>>of(list::inspect, list::update)) {
              Throwable thrown = catchThrowable(() -> block.accept(l -> descend(list, frames)));
              overflows.addAndGet(thrown instanceof StackOverflowError ? 1 : 0);
            }
          };
      Thread shallow = new Thread(null, work, "shallow", 160 * 1024);
      shallow.setDaemon(true);
      shallow.start();
      Threads.until(() -> !shallow.isAlive());

      assertThat(overflows).hasValue(2);
      strategy.assertUnlocked(list);
    }
  }

  /** Reads at every depth, so that the stack runs out somewhere inside the lock's own code. */
  @SuppressWarnings("InfiniteRecursion")
  private static int descend(List<Integer> list, int padding) {
    return (padding > 0 ? 0 : list.get(0)) + descend(list, padding - 1);
  }

  private static int nest(List<? extends Guarded<?>> wrappers, Supplier<Integer> innermost) {
    return wrappers.isEmpty()
        ? innermost.get()
        : wrappers.get(0).read(c -> nest(wrappers.subList(1, wrappers.size()), innermost));
  }
}
