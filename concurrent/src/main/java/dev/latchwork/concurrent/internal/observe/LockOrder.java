package dev.latchwork.concurrent.internal.observe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One checked lock's place in the order in which such locks have been nested. A cycle in that order
 * is a deadlock waiting for the right timing, as in Linux's lockdep.
 */
final class LockOrder {
  /** Guards every {@link #takenInside}. Only a thread that nests locks takes it. */
  private static final ReentrantLock GRAPH = new ReentrantLock();

  /** The locks that a thread holds, outermost first. Removed when it holds none. */
  private static final ThreadLocal<@Nullable List<LockOrder>> HELD = new ThreadLocal<>();

  private final String label;

  /** The locks that were taken while this one was held, and where that first happened. */
  private final Map<LockOrder, Site> takenInside = new WeakHashMap<>();

  LockOrder(String label) {
    this.label = label;
  }

  /** Notes that this thread is about to wait for the lock, and reports any cycle that closes. */
  void arrive(BiConsumer<String, Site> report) {
    List<LockOrder> held = HELD.get();
    if (held == null) {
      HELD.remove();
      return;
    }
    for (int i = held.size() - 1; i >= 0; i--) {
      LockOrder outer = held.get(i);
      Cycle cycle = linkFrom(outer, false);
      if (cycle != null) {
        report.accept(cycle.message(), cycle.opposite());
        linkFrom(outer, true); // The handler let it pass, so it is not told again.
      }
    }
  }

  private record Cycle(String message, Site opposite) {}

  private @Nullable Cycle linkFrom(LockOrder outer, boolean despiteCycle) {
    GRAPH.lock();
    try {
      if (outer.takenInside.containsKey(this)) {
        return null;
      }
      List<LockOrder> path = despiteCycle ? List.of() : pathTo(outer);
      if (path.isEmpty()) {
        outer.takenInside.put(this, new Site(label + " was locked inside " + outer.label));
        return null;
      }
      return new Cycle(
          "lock-order cycle: locking "
              + label
              + " inside "
              + outer.label
              + " can deadlock with the earlier order "
              + path.stream().map(lock -> lock.label).collect(Collectors.joining(" -> "))
              + "; always nest them one way, or use Locked.writeAll",
          sites(path));
    } finally {
      GRAPH.unlock();
    }
  }

  /** Returns the shortest chain of nestings from this lock to another, or an empty list. */
  private List<LockOrder> pathTo(LockOrder goal) {
    Map<LockOrder, LockOrder> reachedFrom = new HashMap<>(Map.of(this, this));
    Deque<LockOrder> frontier = new ArrayDeque<>(List.of(this));
    while (!frontier.isEmpty() && !reachedFrom.containsKey(goal)) {
      LockOrder outer = frontier.remove();
      for (LockOrder inner : outer.takenInside.keySet()) {
        if (reachedFrom.putIfAbsent(inner, outer) == null) {
          frontier.add(inner);
        }
      }
    }
    List<LockOrder> path = new ArrayList<>();
    if (reachedFrom.containsKey(goal)) {
      for (LockOrder lock = goal; lock != null && lock != this; lock = reachedFrom.get(lock)) {
        path.add(lock);
      }
      path.add(this);
      Collections.reverse(path);
    }
    return path;
  }

  /** Returns where the first link of a chain was made, with the other links suppressed. */
  @SuppressWarnings("NullAway") // Each lock on the path was reached from the one before.
  private static Site sites(List<LockOrder> path) {
    Site first = path.get(0).takenInside.get(path.get(1)).copy();
    for (int i = 2; i < path.size(); i++) {
      first.addSuppressed(path.get(i - 1).takenInside.get(path.get(i)));
    }
    return first;
  }

  void enter() {
    List<LockOrder> held = HELD.get();
    if (held == null) {
      held = new ArrayList<>();
      HELD.set(held);
    }
    held.add(this);
  }

  void leave() {
    List<LockOrder> held = HELD.get();
    if (held == null || (held.remove(this) && held.isEmpty())) {
      HELD.remove();
    }
  }
}
