package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.HandleList;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Readers run together only on containers whose queries are known to write nothing. */
class SharedReadsTest {
  @Strategy.Sharing
  void knownContainersShare(Strategy strategy) {
    for (Object container :
        List.of(
            new ArrayList<>(),
            new LinkedList<>(),
            new ArrayDeque<>(),
            new HashSet<>(),
            new TreeSet<>(),
            new HashMap<>(),
            new TreeMap<>(),
            new HandleList<>())) {
      assertShared(Locked.guard(container, strategy.recipe()));
    }
    assertShared(strategy.map(new HashMap<>()));
  }

  @Strategy.Sharing
  void containersWhoseQueriesMayWriteDoNot(Strategy strategy) {
    Map<Integer, Integer> accessOrdered = new LinkedHashMap<>(4, 1, true);
    for (Map<Integer, Integer> container :
        List.of(
            accessOrdered,
            Collections.unmodifiableMap(accessOrdered),
            new WeakHashMap<Integer, Integer>(),
            new HashMap<Integer, Integer>() {})) {
      LockedMap<Integer, Integer> map = strategy.map(container);
      Holder first = Holder.reading(map);
      Running<Boolean> second = Threads.call(() -> map.containsKey(1)).awaitBlocked();
      first.release();
      assertThat(second.join()).isFalse();
    }
  }

  @Strategy.Sharing
  void theUserMayVouchForAnUnknownClass(Strategy strategy) {
    assertShared(Locked.guard(new int[1], strategy.recipe().withSharedReads()));
    assertShared(Locked.guard(new int[1], strategy.recipe().withSharedReads().named("cell")));
  }

  @Strategy.Locking
  void racingGetsLeaveAnAccessOrderedMapIntact(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new LinkedHashMap<>(16, 1, true));
    IntStream.range(0, 8).forEach(i -> map.put(i, i));

    Threads.race(
        2,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < 20_000; i++) {
            Integer key = random.nextInt(8);
            assertThat(key.equals(map.get(key))).isTrue();
          }
        });

    List<Integer> keys = map.read(m -> m.keySet().stream().limit(9).toList());
    assertThat(keys).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7);
  }

  /** A range of a TreeMap counts its entries into a field, and keeps the answer. */
  @Strategy.Sharing
  void racingReadersAgreeOnTheSizeOfARange(Strategy strategy) {
    for (Function<TreeSet<Integer>, Collection<?>> range :
        List.<Function<TreeSet<Integer>, Collection<?>>>of(
            set -> strategy.ready(Locked.navigableSet(set, strategy.recipe())).headSet(9),
            set -> strategy.set(set.headSet(9)))) {
      AtomicReference<Runnable> midCount = new AtomicReference<>(() -> {});
      TreeSet<Integer> set =
          new TreeSet<>(
              (a, b) -> {
                midCount.getAndSet(() -> {}).run();
                return a.compareTo(b);
              });
      set.addAll(List.of(1, 2, 3));
      Collection<?> view = range.apply(set);
      Holder first =
          new Holder(
              pause -> {
                midCount.set(pause);
                assertThat(view).hasSize(3);
              });
      Running<Integer> second = Threads.call(view::size);
      Threads.until(() -> second.thread().getState() != Thread.State.RUNNABLE);

      first.release();

      assertThat(second.join()).isEqualTo(3);
    }
  }

  @Strategy.Sharing
  void threadsThatClaimTheSameIdAreToldApart(Strategy strategy) throws Exception {
    LockedList<Integer> list = strategy.listOf();
    CountDownLatch leave = new CountDownLatch(1);
    Running<Boolean> reader = impostor(() -> list.inspect(l -> Threads.await(leave)));
    reader.awaitBlocked();
    Running<Boolean> writer = impostor(list::clear).awaitBlocked();

    leave.countDown();

    assertThat(reader.join() && writer.join()).isTrue();
  }

  private static Running<Boolean> impostor(Runnable work) {
    FutureTask<Boolean> outcome = new FutureTask<>(work, true);
    Thread thread =
        new Thread(outcome) {
          @Override
          @SuppressWarnings("deprecation") // From JDK 19.
          public long getId() {
            return 0;
          }
        };
    thread.setDaemon(true);
    thread.start();
    return new Running<>(thread, outcome);
  }

  private static void assertShared(Guarded<?> wrapper) {
    Holder first = Holder.reading(wrapper);
    assertThat(Threads.call(() -> wrapper.read(contents -> true)).join()).isTrue();
    first.release();
  }
}
