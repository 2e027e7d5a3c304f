package dev.latchwork.concurrent.keyed;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.core.internal.Traits.Reads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows which thread waits for which key, and refuses the wait that would close a cycle. */
final class WaitGraph {
  /*
   * No cycle is missed: a thread lists its wait before it looks at the others, so the last to be
   * listed sees them all.
   *
   * None is invented. The search reads its edges at different times, so what it finds is checked
   * again, backwards. The last key is the searcher's own, so a thread that still waits for it is
   * stuck. What that thread still holds therefore stays held, and so on round the cycle. A stuck
   * thread can only be freed by a refusal, and those take turns, so a cycle costs one thread's call.
   */

  /** The number of no thread. */
  static final long NOBODY = 0;

  private final LockFreeHashMap<Long, Wait> waits = new LockFreeHashMap<>();

  /** Taken only once a cycle has been sighted. No code of the user's runs under it. */
  private final ContainerLock refusing = Recipe.builtIn(LockKind.MUTEX).newLock(Reads.EXCLUSIVE);

  /** What a thread can wait for. */
  interface Held {
    /** Returns the number of the thread that has it, or {@link #NOBODY}. */
    long holder();
  }

  /** One wait of one thread. */
  static final class Wait {
    private final Long thread;

    /** Null once the wait is over. */
    private volatile @Nullable Held awaited;

    Wait(long thread, Held awaited) {
      this.thread = thread;
      this.awaited = awaited;
    }

    private long blocker() {
      Held held = awaited;
      return held == null ? NOBODY : held.holder();
    }
  }

  /** Lists a wait, and returns whether it can end. Either way the caller must call {@link #end}. */
  boolean begin(Wait own) {
    waits.put(own.thread, own);
    List<Wait> cycle = findCycle(own);
    if (cycle == null) {
      return true;
    }
    int token = refusing.lockWrite();
    try {
      if (!isStuck(cycle)) {
        return true;
      }
      own.awaited = null;
      return false;
    } finally {
      refusing.unlock(token);
    }
  }

  /** Returns the waits that seem to lead from this one back to its thread, or null. */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable List<Wait> findCycle(Wait own) {
    List<Wait> path = new ArrayList<>();
    for (Wait wait = own; wait != null; wait = waits.get(wait.blocker())) {
      if (wait == own && !path.isEmpty()) {
        return path;
      }
      // Brent's test for a loop that this thread only leads into. One of its own members breaks it.
      if (!path.isEmpty() && wait == path.get(Integer.highestOneBit(path.size()) - 1)) {
        break;
      }
      path.add(wait);
    }
    return null;
  }

  private static boolean isStuck(List<Wait> cycle) {
    long stuck = cycle.get(0).thread;
    for (int i = cycle.size() - 1; i >= 0; i--) {
      Wait wait = cycle.get(i);
      if (wait.blocker() != stuck) {
        return false;
      }
      stuck = wait.thread;
    }
    return true;
  }

  /** Takes a wait off the list. It throws nothing, since the caller may have got its key. */
  void end(Wait own) {
    own.awaited = null;
    try {
      waits.remove(own.thread);
    } catch (OutOfMemoryError | StackOverflowError noRoom) {
      // A wait that is over leads nowhere, and the thread's next one replaces it.
    }
  }
}
