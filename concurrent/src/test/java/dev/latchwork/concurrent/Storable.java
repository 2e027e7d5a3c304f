package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.keyed.CacheMap;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One of each container that a program could hand to a mapper, holding the same three names. */
final class Storable {
  /** In neither sorted nor hash order, nor that of a heap. */
  static final List<String> NAMES = List.of("pear", "fig", "apple");

  private Storable() {}

  static <M extends Map<String, String>> M filled(M map) {
    NAMES.forEach(name -> map.put(name, name + "s"));
    return map;
  }

  static <C extends Collection<String>> C filled(C collection) {
    collection.addAll(NAMES);
    return collection;
  }

  static List<Guarded<?>> wrappers(LockStrategy lock) {
    LockedNavigableMap<String, String> sorted = filled(Locked.navigableMap(new TreeMap<>(), lock));
    LockedMap<String, String> map = filled(Locked.map(new LinkedHashMap<>(), lock));
    LockedList<String> list = Locked.list(new ArrayList<>(NAMES), lock);
    return Stream.<Object>of(
            Locked.collection(new ArrayList<>(NAMES), lock),
            list,
            list.subList(0, 2),
            list.reversed(),
            Locked.list(new LinkedList<>(NAMES), lock),
            Locked.handleList(new HandleList<>(NAMES), lock),
            Locked.handleList(new HandleList<>(NAMES), lock).asDeque(),
            Locked.set(new LinkedHashSet<>(NAMES), lock),
            Locked.sortedSet(new TreeSet<>(NAMES), lock),
            Locked.navigableSet(new TreeSet<>(NAMES), lock),
            Locked.queue(new ArrayDeque<>(NAMES), lock),
            Locked.queue(new PriorityQueue<>(NAMES), lock),
            Locked.deque(new ArrayDeque<>(NAMES), lock),
            Locked.blockingQueue(new ArrayDeque<>(NAMES), 9, lock),
            Locked.blockingQueue(new PriorityQueue<>(NAMES), 9, lock),
            Locked.blockingDeque(new ArrayDeque<>(NAMES), 9, lock),
            Locked.blockingDeque(new ArrayDeque<>(NAMES), 9, lock).reversed(),
            map,
            map.keySet(),
            map.values(),
            filled(Locked.sortedMap(new TreeMap<>(), lock)),
            sorted,
            sorted.headMap("g"),
            sorted.keySet())
        .<Guarded<?>>map(wrapper -> (Guarded<?>) wrapper)
        .toList();
  }

  static List<Object> others() {
    return List.of(
        new ArrayVector<>(NAMES),
        new HandleList<>(NAMES),
        new HandleList<>(NAMES).asDeque(),
        filled(new SortedList<String>()),
        filled(new OpenHashMap<String, String>()),
        filled(new BTreeMap<String, String>()),
        filled(new RadixTrie<String>()),
        filled(new LockFreeHashMap<String, String>()),
        filled(new CacheMap<String, String>()),
        filled(new ConcurrentBTreeMap<String, String>()),
        filled(LockFreeHashMap.<String>newKeySet()),
        filled(CacheMap.<String>newKeySet()),
        filled(ConcurrentBTreeMap.<String>newKeySet()),
        filled(new LockFreeQueue<String>()),
        filled(new LockFreeList<String>()),
        filled(new ClosableQueue<String>()));
  }

  /** Checks a copy's class and contents, their order, and that a wrapper locks its own monitor. */
  static void assertMapped(Object read, Object original) {
    assertThat(read).hasSameClassAs(original).hasToString(original.toString());
    if (read instanceof Guarded<?> wrapper) {
      assertThat(wrapper.<Boolean>write(contents -> Thread.holdsLock(wrapper))).isTrue();
    }
  }
}
