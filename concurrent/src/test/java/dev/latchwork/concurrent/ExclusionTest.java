package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Who waits for whom. */
class ExclusionTest {
  @Strategy.Locking
  void aWriterKeepsOutReadersAndWriters(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(1);
    Holder writer = Holder.writing(list);
    Running<Integer> reader = Threads.call(() -> list.get(0)).awaitBlocked();
    Running<Boolean> adder = Threads.call(() -> list.add(2)).awaitBlocked();

    writer.release();

    assertThat(reader.join()).isEqualTo(1);
    assertThat(adder.join()).isTrue();
  }

  @Strategy.Locking
  void aReaderKeepsOutWriters(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder reader = Holder.reading(list);
    Running<Boolean> adder = Threads.call(() -> list.add(1)).awaitBlocked();

    reader.release();

    assertThat(adder.join()).isTrue();
  }

  @Strategy.Sharing
  void aWriterWaitsForTheLastOfManyReaders(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    List<Holder> readers = Stream.generate(() -> Holder.reading(list)).limit(20).toList();
    Running<Boolean> adder = Threads.call(() -> list.add(1));

    for (Holder reader : readers) {
      adder.awaitBlocked();
      reader.release();
    }

    assertThat(adder.join()).isTrue();
  }

  @Strategy.Locking
  void eachContainerHasALockOfItsOwn(Strategy strategy) {
    LockStrategy recipe = strategy.recipe();
    LockedList<Integer> held = Locked.list(new ArrayList<>(), recipe);
    LockedList<Integer> free = Locked.list(new ArrayList<>(), recipe);
    Holder writer = Holder.writing(held);

    assertThat(Threads.call(() -> free.add(1)).join()).isTrue();

    writer.release();
  }

  @Strategy.Locking
  void noUpdateIsLostAndNoReaderSeesHalfOfOne(Strategy strategy) {
    LockedList<Integer> pair = strategy.listOf(0, 0);
    AtomicInteger writes = new AtomicInteger();

    Threads.race(
        6,
        thread -> {
          Random random = new Random(thread);
          for (int i = 0; i < 12_000; i++) {
            // Phases of few and many writes make an adaptive lock change its mind.
            if (random.nextInt(i / 3_000 % 2 == 0 ? 300 : 2) == 0) {
              pair.replaceAll(n -> n + 1);
              writes.incrementAndGet();
            } else if (pair.read(p -> p.get(0) - p.get(1)) != 0) {
              throw new AssertionError("saw half of a write");
            }
          }
        });

    assertThat(pair).containsExactly(writes.get(), writes.get());
  }

  @Test
  void fairServesInOrderOfArrival() {
    LockedList<Integer> list = Strategy.FAIR.listOf();
    List<Running<Boolean>> waiters = new ArrayList<>();

    list.update(
        contents ->
            IntStream.range(0, 8)
                .forEach(i -> waiters.add(Threads.call(() -> list.add(i)).awaitBlocked())));
    list.add(8);

    waiters.forEach(Running::join);
    assertThat(list).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "MUTEX", "FAIR", "READ_WRITE", "ADAPTIVE"})
  void aThreadDumpNamesTheOwner(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf();
    Holder writer = Holder.writing(list);
    Running<Boolean> waiter = Threads.call(() -> list.add(1)).awaitBlocked();
    waiter.thread().setName("waiter under " + strategy);

    Threads.until(
        () ->
            Stream.of(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false))
                .filter(info -> info.getThreadName().equals(waiter.thread().getName()))
                .anyMatch(info -> writer.thread().getName().equals(info.getLockOwnerName())));

    writer.release();
    assertThat(waiter.join()).isTrue();
  }

  @Test
  void synchronizingOnAMonitorWrapperExcludesItsMethodsAndItsViews() {
    NavigableMap<Integer, Integer> map = Locked.synchronizedNavigableMap(new TreeMap<>());
    Set<Integer> keys = map.keySet();
    Map<Integer, Integer> head = map.headMap(9);
    List<Running<Integer>> callers = new ArrayList<>();

    synchronized (map) {
      callers.add(Threads.call(() -> map.get(1)).awaitBlocked());
      callers.add(Threads.call(keys::size).awaitBlocked());
      callers.add(Threads.call(() -> head.put(1, 1)).awaitBlocked());
      map.put(1, 1);
    }

    assertThat(callers).extracting(Running::join).containsOnly(1);
  }

  @Strategy.Locking
  void viewsRangesAndEntriesShareTheirParentsLock(Strategy strategy) {
    LockedNavigableMap<Integer, Integer> map = strategy.navigableMap(new TreeMap<>(Map.of(1, 1)));
    Map.Entry<Integer, Integer> entry = map.entrySet().iterator().next();
    Collection<Integer> values = map.values();
    Set<Integer> deep = map.descendingMap().tailMap(5, true).navigableKeySet().descendingSet();
    Holder writer = Holder.writing(map);

    List<Running<Integer>> callers =
        List.of(
            Threads.call(values::size).awaitBlocked(),
            Threads.call(deep::size).awaitBlocked(),
            Threads.call(() -> entry.setValue(2)).awaitBlocked());
    writer.release();

    assertThat(callers).extracting(Running::join).containsOnly(1);
  }
}
