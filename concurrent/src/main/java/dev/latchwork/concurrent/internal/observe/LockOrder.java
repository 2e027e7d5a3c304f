package dev.latchwork.concurrent.internal.observe;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One checked lock's place in the order in which such locks have been nested. A cycle in that order
 * is a deadlock waiting for the right timing, as in Linux's lockdep.
 */
final class LockOrder {
  /**
   * Guards every {@link #takenInside}. Only a thread that nests locks takes it. It is a monitor,
   * because the JVM releases one even when the stack overflows, and no user's code runs under it.
   */
  private static final Object GRAPH = new Object();

  /**
   * The locks that a thread has taken, outermost first. A stack overflow can leave one here after
   * its release. So they are checked before use, and weak, lest a pool's thread keep our classes.
   */
  private static final ThreadLocal<List<WeakReference<LockOrder>>> TAKEN =
      ThreadLocal.withInitial(ArrayList::new);

  private final WeakReference<LockOrder> self = new WeakReference<>(this);
  private final String label;

  /** The locks that were taken while this one was held, and where that first happened. */
  private final Map<LockOrder, CapturedStack> takenInside = new WeakHashMap<>();

  /** The lock itself. Each thread that reads this has set it, and always to the same one. */
  private @Nullable ContainerLock lock;

  LockOrder(String label) {
    this.label = label;
  }

  /** Notes that this thread is about to wait for the lock, and reports any cycle that closes. */
  void arrive(BiConsumer<String, CapturedStack> report) {
    List<LockOrder> held = held();
    for (int i = held.size() - 1; i >= 0; i--) {
      LockOrder outer = held.get(i);
      Cycle cycle = linkFrom(outer, false);
      if (cycle != null) {
        report.accept(cycle.message(), cycle.opposite());
        linkFrom(outer, true); // The handler let it pass, so it is not told again.
      }
    }
  }

  private record Cycle(String message, CapturedStack opposite) {}

  private @Nullable Cycle linkFrom(LockOrder outer, boolean despiteCycle) {
    synchronized (GRAPH) {
      if (outer.takenInside.containsKey(this)) {
        return null;
      }
    }
    // A copy, since the link may outlast the application whose frames these are.
    CapturedStack here = new CapturedStack(label + " was locked inside " + outer.label).copy();
    synchronized (GRAPH) {
      List<LockOrder> path = despiteCycle ? List.of() : pathTo(outer);
      if (path.isEmpty()) {
        outer.takenInside.putIfAbsent(this, here);
        return null;
      }
      return new Cycle(
          "lock-order cycle: locking "
              + label
              + " inside "
              + outer.label
              + " can deadlock with the earlier order "
              + path.stream().map(link -> link.label).collect(Collectors.joining(" -> "))
              + "; always nest them one way, or use Locked.writeAll",
          stacksOf(path));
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
      for (LockOrder link = goal; link != null && link != this; link = reachedFrom.get(link)) {
        path.add(link);
      }
      path.add(this);
      Collections.reverse(path);
    }
    return path;
  }

  /** Returns where the first link of a chain was made, with the other links suppressed. */
  @SuppressWarnings("NullAway") // Each lock on the path was reached from the one before.
  private static CapturedStack stacksOf(List<LockOrder> path) {
    CapturedStack first = path.get(0).takenInside.get(path.get(1)).copy();
    for (int i = 2; i < path.size(); i++) {
      first.addSuppressed(path.get(i - 1).takenInside.get(path.get(i)));
    }
    return first;
  }

  /** Returns the checked locks that this thread holds, outermost first. */
  private static List<LockOrder> held() {
    List<LockOrder> held = new ArrayList<>();
    for (Iterator<WeakReference<LockOrder>> taken = TAKEN.get().iterator(); taken.hasNext(); ) {
      LockOrder order = taken.next().get();
      if (order != null && order.lock != null && order.lock.hold() != ContainerLock.FREE) {
        held.add(order);
      } else {
        taken.remove();
      }
    }
    return held;
  }

  /** Notes that this thread has taken the lock. */
  void enter(ContainerLock taken) {
    lock = taken;
    leave();
    TAKEN.get().add(self);
  }

  void leave() {
    TAKEN.get().remove(self);
  }
}
