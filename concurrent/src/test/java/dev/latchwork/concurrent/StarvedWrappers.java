package dev.latchwork.concurrent;

import static dev.latchwork.testing.Starvation.needsNoMemory;
import static dev.latchwork.testing.Starvation.starve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.testing.Starvation.Trial;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The program in which wrappers run out of memory. */
final class StarvedWrappers {
  /** More than there are stripes for, on any machine. */
  private static final int CROWD = 130;

  private static Object[] ballast;

  private StarvedWrappers() {}

  public static void main(String[] arguments) {
    // First, while the code that unlocks has never run, and so may need memory to be linked.
    for (Strategy strategy : Strategy.values()) {
      blocksThatFillTheHeap(strategy, strategy.recipe());
    }
    blocksThatFillTheHeap(Strategy.ADAPTIVE, Locks.adaptive().metered());

    for (Strategy strategy : Strategy.values()) {
      starve("growth under " + strategy, () -> growth(strategy));
    }
    starve("growth of every shape", StarvedWrappers::growthOfEveryShape);
    for (Strategy strategy :
        List.of(Strategy.MONITOR, Strategy.ADAPTIVE_STRIPED, Strategy.CALLBACK)) {
      starve("a snapshot under " + strategy, () -> snapshot(strategy));
    }
    // Not ReentrantReadWriteLock, which counts a second reader in and then allocates.
    for (Strategy strategy :
        List.of(Strategy.READ_WRITE, Strategy.ADAPTIVE, Strategy.USER_READ_WRITE_NOT_REENTRANT)) {
      starve("stripes under " + strategy, () -> stripes(strategy));
    }
    for (Strategy strategy : List.of(Strategy.FAIR, Strategy.ADAPTIVE)) {
      starve("a wait under " + strategy, () -> waiting(strategy));
    }
    starve("an iterator's add", StarvedWrappers::iteratorAdd);
    starve("a metered poll", StarvedWrappers::meteredPoll);
    starve("a joint write", StarvedWrappers::jointWrite);
    // The first run leaves the second thread an id that has no cached box.
    needsNoMemory("the end of a read in a crowd", StarvedWrappers::readInACrowd);
    Threads.start(
            () -> needsNoMemory("the end of a late thread's read", StarvedWrappers::readInACrowd))
        .join();
  }

  private static void blocksThatFillTheHeap(Strategy strategy, LockStrategy recipe) {
    LockedMap<Integer, Integer> map =
        strategy.ready(Locked.map(new OpenHashMap<>(Map.of(1, 1)), recipe));
    Consumer<Object> block = contents -> fillTheHeap();
    for (Runnable call : List.<Runnable>of(() -> map.update(block), () -> map.inspect(block))) {
      try {
        call.run();
      } catch (OutOfMemoryError expected) {
        ballast = null;
      }
      assertThat(AbstractGuarded.guardOf(map).isHeld()).as("held under %s", strategy).isFalse();
      strategy.assertUnlocked(map);
      assertThat(map).isEqualTo(Map.of(1, 1));
    }
    map.destroy(); // While a lock is metered, each collection sends a notice, which takes memory.
  }

  private static void fillTheHeap() {
    // The shortest come several times, because an error that has been caught is garbage itself.
    for (int shift = 16; shift >= -8; shift -= 4) {
      try {
        fillWith(1 << Math.max(0, shift));
      } catch (OutOfMemoryError noneOfThatLength) {
        // Shorter arrays may still fit.
      }
    }
    fillWith(1);
  }

  private static void fillWith(int length) {
    while (true) {
      Object[] link = new Object[length];
      link[0] = ballast;
      ballast = link;
    }
  }

  /** A map's put locks in place, and a list's add goes through a step. */
  private static Trial growth(Strategy strategy) {
    LockedMap<Integer, Integer> map = strategy.map(new TreeMap<>());
    LockedList<Integer> list = strategy.listOf(0, 1);
    return new Trial(
        () -> {
          map.put(1, 1);
          list.add(2);
        },
        completed -> {
          strategy.assertUnlocked(map);
          strategy.assertUnlocked(list);
          assertThat(list).isEqualTo(completed ? List.of(0, 1, 2) : List.of(0, 1));
          assertThat(map).isIn(Map.of(1, 1), completed ? Map.of(1, 1) : Map.of());
        });
  }

  @SuppressWarnings("JdkObsolete") // An ArrayDeque is itself broken by a failure to grow.
  private static Trial growthOfEveryShape() {
    LockStrategy lock = Locks.adaptive();
    List<Collection<Integer>> collections =
        List.of(
            Locked.collection(new ArrayList<>(), lock),
            Locked.list(new ArrayVector<>(), lock),
            Locked.handleList(new HandleList<>(), lock),
            Locked.set(new TreeSet<>(), lock),
            Locked.sortedSet(new TreeSet<>(), lock),
            Locked.navigableSet(new TreeSet<>(), lock),
            Locked.queue(new LinkedList<>(), lock),
            Locked.deque(new LinkedList<>(), lock),
            Locked.blockingQueue(new LinkedList<>(), 9, lock),
            Locked.blockingDeque(new LinkedList<Integer>(), Integer::longValue, 9, lock));
    List<Map<Integer, Integer>> maps =
        List.of(
            Locked.map(new HashMap<>(), lock),
            Locked.sortedMap(new TreeMap<>(), lock),
            Locked.navigableMap(new BTreeMap<>(), lock));
    List<Runnable> additions = new ArrayList<>();
    collections.forEach(collection -> additions.add(() -> collection.add(1)));
    maps.forEach(map -> additions.add(() -> map.put(1, 1)));
    List<Collection<Integer>> contents =
        Stream.concat(collections.stream(), maps.stream().map(Map::keySet)).toList();
    boolean[] added = new boolean[additions.size()];
    return new Trial(
        () -> {
          // Each gets its turn, even once the memory is gone.
          OutOfMemoryError failure = null;
          for (int i = 0; i < added.length; i++) {
            try {
              additions.get(i).run();
              added[i] = true;
            } catch (OutOfMemoryError e) {
              failure = e;
            }
          }
          if (failure != null) {
            throw failure;
          }
        },
        completed -> {
          for (int i = 0; i < added.length; i++) {
            Strategy.ADAPTIVE.assertUnlocked((Guarded<?>) contents.get(i));
            assertThat(List.copyOf(contents.get(i))).isEqualTo(added[i] ? List.of(1) : List.of());
          }
        });
  }

  private static Trial snapshot(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(0, 1, 2);
    Consumer<Integer> action = element -> {};
    return new Trial(() -> list.forEach(action), completed -> assertUsable(strategy, list));
  }

  private static Trial stripes(Strategy strategy) {
    LockedList<Integer> list = strategy.listOf(0, 1, 2);
    Holder reader = Holder.reading(list).parked();
    int[] size = {0};
    return new Trial(
        () -> size[0] = list.size(),
        completed -> {
          reader.release();
          assertThat(size[0]).isEqualTo(completed ? 3 : 0);
          assertUsable(strategy, list);
        });
  }

  /** The writer leaves once the call has parked or failed, since either may follow. */
  private static Trial waiting(Strategy strategy) {
    // Growing this takes more memory than the writer's end gives back.
    LockedList<Integer> list = strategy.list(new ArrayList<>(Collections.nCopies(500, 0)));
    Thread caller = Thread.currentThread();
    AtomicBoolean begun = new AtomicBoolean();
    Consumer<Object> hold =
        contents -> {
          while (!begun.get() || caller.getState() == Thread.State.RUNNABLE) {
            LockSupport.parkNanos(1_000_000);
          }
        };
    Threads.Running<Void> writer = Threads.start(() -> list.update(hold)).awaitBlocked();
    return new Trial(
        () -> {
          begun.set(true);
          list.add(3);
        },
        completed -> {
          writer.join();
          strategy.assertUnlocked(list);
          assertThat(list.remove((Object) 3)).isEqualTo(completed);
          assertThat(list).isEqualTo(Collections.nCopies(500, 0));
        });
  }

  private static Trial readInACrowd() {
    LockedList<Integer> list = Strategy.READ_WRITE_STRIPED.listOf(0, 1, 2);
    List<Holder> crowd = Stream.generate(() -> Holder.reading(list).parked()).limit(CROWD).toList();
    ContainerLock lock = AbstractGuarded.guardOf(list).lock;
    int token = lock.lockRead();
    return new Trial(
        () -> lock.unlock(token),
        completed -> {
          crowd.forEach(Holder::release);
          assertThat(completed).as("the unlock needs no memory").isTrue();
          assertUsable(Strategy.READ_WRITE, list);
        });
  }

  private static void assertUsable(Strategy strategy, LockedList<Integer> list) {
    strategy.assertUnlocked(list);
    assertThat(list).containsExactly(0, 1, 2);
  }

  private static Trial iteratorAdd() {
    List<Integer> backing = new ArrayList<>(100);
    backing.addAll(List.of(1, 2));
    LockedList<Integer> list = Strategy.MUTEX.list(backing);
    ListIterator<Integer> iterator = list.listIterator();
    return new Trial(
        () -> iterator.add(0),
        completed -> {
          assertThat(iterator.next()).isEqualTo(1);
          iterator.remove();
          assertThat(list).isEqualTo(completed ? List.of(0, 2) : List.of(2));
        });
  }

  private static Trial meteredPoll() {
    LockedDeque<Integer> deque =
        Locked.deque(
            new HandleList<>(List.of(1)).asDeque(), Locks.mutex().named("polled").metered());
    Integer[] polled = {null};
    return new Trial(
        () -> polled[0] = deque.poll(),
        completed -> {
          assertThat(polled[0] == null ? deque.poll() : polled[0]).isEqualTo(1);
          assertThat(deque).isEmpty();
          deque.destroy();
        });
  }

  private static Trial jointWrite() {
    List<Integer> disposed = new ArrayList<>(4);
    LockedList<Integer> first = Strategy.MUTEX.list(new HandleList<>(disposed::add));
    LockedList<Integer> second = Strategy.MONITOR.list(new HandleList<>(disposed::add));
    first.add(1);
    second.add(2);
    return new Trial(
        () ->
            Locked.writeAll(first, second, (a, b) -> a.remove((Object) 1) && b.remove((Object) 2)),
        completed ->
            assertThat(Stream.of(List.copyOf(disposed), first, second).flatMap(List::stream))
                .containsExactlyInAnyOrder(1, 2));
  }
}
