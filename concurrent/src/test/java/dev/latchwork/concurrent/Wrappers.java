package dev.latchwork.concurrent;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.core.list.HandleList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** One wrapper of each kind, holding the elements or keys 0 to 3. */
final class Wrappers {
  private static final List<Integer> ELEMENTS = List.of(0, 1, 2, 3);
  private static final Map<Integer, Integer> ENTRIES = Map.of(0, 0, 1, 1, 2, 2, 3, 3);

  private Wrappers() {}

  @SuppressWarnings("JdkObsolete")
  static List<Guarded<?>> ofEveryKind(LockStrategy strategy) {
    return List.of(
        Locked.collection(new ArrayList<>(ELEMENTS), strategy),
        Locked.list(new ArrayList<>(ELEMENTS), strategy),
        Locked.list(new LinkedList<>(ELEMENTS), strategy),
        Locked.handleList(new HandleList<>(ELEMENTS), strategy),
        Locked.set(new HashSet<>(ELEMENTS), strategy),
        Locked.sortedSet(new TreeSet<>(ELEMENTS), strategy),
        Locked.navigableSet(new TreeSet<>(ELEMENTS), strategy),
        Locked.queue(new ArrayDeque<>(ELEMENTS), strategy),
        Locked.deque(new ArrayDeque<>(ELEMENTS), strategy),
        Locked.blockingQueue(new ArrayDeque<>(ELEMENTS), 100, strategy),
        Locked.blockingDeque(new ArrayDeque<>(ELEMENTS), 100, strategy),
        Locked.map(new HashMap<>(ENTRIES), strategy),
        Locked.sortedMap(new TreeMap<>(ENTRIES), strategy),
        Locked.navigableMap(new TreeMap<>(ENTRIES), strategy));
  }
}
