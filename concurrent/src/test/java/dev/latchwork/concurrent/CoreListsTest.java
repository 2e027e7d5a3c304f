package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.IntrusiveList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.LongVector;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each core list, and each view that can be wrapped by itself, behind a lock. */
class CoreListsTest {
  private final List<String> disposed = new ArrayList<>();

  /** Where disposers prove that the lock is free; null once it is being destroyed. */
  private Guarded<?> probed;

  interface Wrapping {
    AbstractLockedCollection<String, ?> wrap(Disposer<String> disposer, LockStrategy strategy);
  }

  static Stream<Named<Wrapping>> owners() {
    return Stream.of(
        Named.of("HandleList", (d, s) -> Locked.handleList(new HandleList<String>(d), s)),
        Named.of("deque view", (d, s) -> Locked.deque(new HandleList<String>(d).asDeque(), s)),
        Named.of("sublist", (d, s) -> Locked.list(new HandleList<String>(d).subList(0, 0), s)),
        Named.of("ArrayVector", (d, s) -> Locked.list(new ArrayVector<String>(d), s)),
        Named.of(
            "vector's sublist", (d, s) -> Locked.list(new ArrayVector<String>(d).subList(0, 0), s)),
        Named.of("SortedList", (d, s) -> Locked.collection(new SortedList<String>(null, d), s)),
        Named.of("SortedList as a list", (d, s) -> Locked.list(new SortedList<String>(null, d), s)),
        Named.of("KeyedList", (d, s) -> Locked.list(new KeyedList<String, String>(d), s)),
        Named.of(
            "IntrusiveList",
            (d, s) -> Locked.list(new IntrusiveList<String>(e -> new IntrusiveList.Link(), d), s)));
  }

  private void dispose(String element) {
    if (probed != null) {
      Threads.start(() -> probed.update(contents -> {})).join();
    }
    disposed.add(element);
  }

  @ParameterizedTest
  @MethodSource("owners")
  void disposersRunAfterTheUnlock(Wrapping wrapping) {
    for (LockStrategy strategy : List.of(Locks.monitor(), Locks.mutex(), Locks.adaptive())) {
      AbstractLockedCollection<String, ?> list = wrapping.wrap(this::dispose, strategy);
      probed = list;
      list.addAll(List.of("a", "b", "c", "d", "e"));
      list.remove("a");
      list.removeIf("b"::equals);
      Iterator<String> walk = list.iterator();
      walk.next();
      walk.remove();
      list.update(contents -> contents.retainAll(List.of("e")));
      probed = null;
      list.destroy();
      assertThat(disposed).containsExactly("a", "b", "c", "d", "e");
      disposed.clear();
    }
  }

  @ParameterizedTest
  @MethodSource("owners")
  void readsAreShared(Wrapping wrapping) {
    checkSharedReads(wrapping.wrap(this::dispose, Locks.readWrite()));
  }

  /** Two threads can meet inside read blocks only if the lock lets both in. */
  private static void checkSharedReads(Guarded<?> guarded) {
    CountDownLatch inside = new CountDownLatch(2);
    Threads.race(
        2,
        unused ->
            guarded.inspect(
                contents -> {
                  inside.countDown();
                  Threads.await(inside);
                }));
  }

  @Test
  void primitiveVectorsShareReadsAndLoseNoWrite() {
    Guarded<IntVector> ints = Locked.guard(new IntVector(), Locks.readWrite());
    LockedList<Long> longs = Locked.list(new LongVector().asList(), Locks.readWrite());
    checkSharedReads(ints);
    checkSharedReads(longs);
    checkSharedReads(Locked.guard(new LongVector(), Locks.readWrite()));
    Threads.race(
        2,
        me -> {
          for (int i = 0; i < 1_000; i++) {
            ints.update(vector -> vector.add(me));
            longs.add((long) me);
          }
        });
    int[] values = ints.read(IntVector::toArray);
    assertThat(values).hasSize(2_000);
    assertThat(longs.stream().mapToLong(value -> value).sum()).isEqualTo(1_000);
  }

  @Test
  void guardReachesAListsOwnMethods() {
    Guarded<KeyedList<String, String>> keyed =
        Locked.guard(new KeyedList<>(this::dispose), Locks.adaptive());
    probed = keyed;
    keyed.update(list -> list.put("key", "value"));
    keyed.update(list -> list.delete("key"));
    assertThat(disposed).containsExactly("value");
  }

  @Test
  void readOnlyListCanBeDestroyed() {
    LockedHandleList<String> list =
        Locked.handleList(new HandleList<String>(this::dispose), Locks.mutex());
    list.add("a");
    list.setReadOnly(true);
    list.destroy();
    assertThat(disposed).containsExactly("a");
  }
}
