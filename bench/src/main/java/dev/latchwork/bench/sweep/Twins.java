package dev.latchwork.bench.sweep;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.keyed.CacheMap;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.lockfree.LockFreeStack;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One of Latchwork's containers, and the one that a user of the JDK would have in its place. */
@SuppressWarnings("JdkObsolete") // LinkedList is the twin of a linked list.
public record Twins(String name, Supplier<Object> ours, Supplier<Object> jdk) {
  /** More than the sweep ever stores, so that a bounded container never evicts or refuses. */
  private static final int ROOM = 1 << 22;

  /** Every pair that the sweep covers. */
  public static final List<Twins> ALL =
      Stream.of(
              wrappers("monitor", Locks.monitor()), wrappers("adaptive", Locks.adaptive()), bare())
          .flatMap(List::stream)
          .toList();

  private static List<Twins> wrappers(String strategy, LockStrategy lock) {
    return List.of(
        new Twins(
            strategy + "-HashMap",
            () -> Locked.map(new HashMap<>(), lock),
            () -> Collections.synchronizedMap(new HashMap<>())),
        new Twins(
            strategy + "-TreeMap",
            () -> Locked.navigableMap(new TreeMap<>(), lock),
            () -> Collections.synchronizedNavigableMap(new TreeMap<>())),
        new Twins(
            strategy + "-HashSet",
            () -> Locked.set(new HashSet<>(), lock),
            () -> Collections.synchronizedSet(new HashSet<>())),
        new Twins(
            strategy + "-TreeSet",
            () -> Locked.navigableSet(new TreeSet<>(), lock),
            () -> Collections.synchronizedNavigableSet(new TreeSet<>())),
        new Twins(
            strategy + "-ArrayList",
            () -> Locked.list(new ArrayList<>(), lock),
            () -> Collections.synchronizedList(new ArrayList<>())),
        new Twins(
            strategy + "-LinkedList",
            () -> Locked.list(new LinkedList<>(), lock),
            () -> Collections.synchronizedList(new LinkedList<>())),
        new Twins(
            strategy + "-ArrayDeque",
            () -> Locked.deque(new ArrayDeque<>(), lock),
            LinkedBlockingDeque::new),
        new Twins(
            strategy + "-PriorityQueue",
            () -> Locked.queue(new PriorityQueue<>(), lock),
            PriorityBlockingQueue::new),
        new Twins(
            strategy + "-blockingQueue",
            () -> Locked.blockingQueue(new ArrayDeque<>(), ROOM, lock),
            () -> new LinkedBlockingQueue<>(ROOM)),
        new Twins(
            strategy + "-blockingDeque",
            () -> Locked.blockingDeque(new ArrayDeque<>(), ROOM, lock),
            () -> new LinkedBlockingDeque<>(ROOM)));
  }

  private static List<Twins> bare() {
    return List.of(
        new Twins("OpenHashMap", OpenHashMap::new, HashMap::new),
        new Twins("BTreeMap", BTreeMap::new, TreeMap::new),
        new Twins("RadixTrie", RadixTrie::new, TreeMap::new),
        new Twins("ArrayVector", ArrayVector::new, ArrayList::new),
        new Twins("HandleList", HandleList::new, LinkedList::new),
        new Twins("HandleList-deque", () -> new HandleList<>().asDeque(), LinkedList::new),
        new Twins("LockFreeHashMap", LockFreeHashMap::new, ConcurrentHashMap::new),
        new Twins("CacheMap", CacheMap::new, ConcurrentHashMap::new),
        new Twins("bounded-CacheMap", () -> new CacheMap<>(ROOM), ConcurrentHashMap::new),
        new Twins("ConcurrentBTreeMap", ConcurrentBTreeMap::new, ConcurrentSkipListMap::new),
        new Twins("LockFreeQueue", LockFreeQueue::new, ConcurrentLinkedQueue::new),
        new Twins("LockFreeList", LockFreeList::new, ConcurrentLinkedQueue::new),
        new Twins(
            "LockFreeStack",
            LockFreeStack::new,
            () -> Collections.asLifoQueue(new ConcurrentLinkedDeque<>())),
        new Twins("ClosableQueue", () -> new ClosableQueue<>(), LinkedBlockingQueue::new));
  }

  static Twins named(String name) {
    return ALL.stream().filter(twins -> twins.name.equals(name)).findAny().orElseThrow();
  }
}
