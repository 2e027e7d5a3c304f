package dev.latchwork.concurrent.keyed;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Finds the one live lock of each key that is in use. No call waits for another thread. */
final class LockTable {
  /*
   * Few keys are in use at once, so a key's lock usually has a slot of a small array to itself, and
   * comes and goes with one swap each. Any second use of the slot first turns it into a Crowd, so a
   * maker whose swap takes its lock out again knows that nobody has joined it. The first lock stays
   * in the crowd, and all others go to the overflow map.
   *
   * A crowd counts one user for its first lock, and one for each use of a lock in the overflow. So
   * its slot cannot empty, and take a second lock for a key, while any of those is live.
   */

  /** Unused slots at each end, which keep swaps off the cache lines of the array's neighbours. */
  private static final int MARGIN = 32;

  private static final int SLOTS =
      Math.min(4096, 128 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors()));

  static {
    // Linking a call needs far more stack than running it. A deep recursion would otherwise let go
    // of a key for the first time at the very end of the stack.
    LockTable table = new LockTable(Recipe.builtIn(LockKind.MUTEX));
    Listed first = table.join("Aa", WRITE);
    Listed colliding = table.join("BB", FREE);
    colliding.unlock(colliding.lock(WRITE, null));
    table.leave(colliding);
    table.leave(first);
  }

  private final Recipe recipe;
  private final AtomicReferenceArray<@Nullable UseCount> slots =
      new AtomicReferenceArray<>(SLOTS + 2 * MARGIN);
  private final LockFreeHashMap<Object, Listed> overflow = new LockFreeHashMap<>();

  LockTable(Recipe recipe) {
    this.recipe = recipe;
  }

  /** A lock, and where it is listed. */
  static final class Listed extends KeyLock {
    final Object key;
    private final int hash;
    private final boolean inOverflow;

    private Listed(Recipe recipe, int hold, Object key, int hash, boolean inOverflow) {
      super(recipe, hold);
      this.key = key;
      this.hash = hash;
      this.inOverflow = inOverflow;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean isFor(Object other, int otherHash) {
      return hash == otherHash && (key == other || other.equals(key));
    }
  }

  private static final class Crowd extends UseCount {
    /** Null once that lock is dead, so that its key can be collected. */
    volatile @Nullable Listed first;

    Crowd(Listed first) {
      this.first = first;
    }
  }

  private static int indexOf(int hash) {
    return MARGIN + ((hash ^ (hash >>> 16) ^ (hash >>> 8)) & (SLOTS - 1));
  }

  /**
   * Joins a key's lock, or else makes one, founded with this hold. The caller has to {@link
   * #leave}.
   */
  Listed join(Object key, int hold) {
    int hash = requireNonNull(key, "key").hashCode();
    Listed fresh = new Listed(recipe, hold, key, hash, /* inOverflow= */ false);
    // No read first: that would fetch the slot's cache line twice.
    return slots.compareAndSet(indexOf(hash), null, fresh) ? fresh : joinOccupied(fresh, hold);
  }

  private Listed joinOccupied(Listed fresh, int hold) {
    int index = indexOf(fresh.hash);
    while (true) {
      UseCount occupant = slots.get(index);
      if (occupant == null || !occupant.isLive()) {
        if (slots.compareAndSet(index, occupant, fresh)) {
          return fresh;
        }
      } else if (occupant instanceof Listed lock) {
        slots.compareAndSet(index, lock, new Crowd(lock));
      } else if (occupant.join()) {
        return joinInCrowd((Crowd) occupant, fresh.key, fresh.hash, hold);
      }
    }
  }

  private Listed joinInCrowd(Crowd crowd, Object key, int hash, int hold) {
    boolean staysInCrowd = false;
    try {
      Listed first = crowd.first;
      if (first != null && first.isFor(key, hash) && first.join()) {
        return first;
      }
      Listed lock = joinOverflow(new Listed(recipe, hold, key, hash, /* inOverflow= */ true));
      staysInCrowd = true;
      return lock;
    } finally {
      if (!staysInCrowd) {
        leaveCrowd(crowd, indexOf(hash));
      }
    }
  }

  private Listed joinOverflow(Listed fresh) {
    try {
      Listed found;
      while ((found = overflow.putIfAbsent(fresh.key, fresh)) != null && !found.join()) {
        overflow.remove(fresh.key, found);
      }
      return found == null ? fresh : found;
    } catch (Throwable failure) {
      leaveOverflow(fresh); // The map may have stored it, and then failed to grow.
      throw failure;
    }
  }

  /** Ends a use that {@link #join} began. The last one takes the lock off the table. */
  void leave(Listed lock) {
    int index = indexOf(lock.hash);
    if (!slots.compareAndSet(index, lock, null)) {
      leaveInCrowd(lock, (Crowd) requireNonNull(slots.get(index)), index);
    }
  }

  private void leaveInCrowd(Listed lock, Crowd crowd, int index) {
    if (lock.inOverflow) {
      try {
        leaveOverflow(lock);
      } finally {
        leaveCrowd(crowd, index);
      }
    } else if (lock.leave()) {
      crowd.first = null;
      leaveCrowd(crowd, index);
    }
  }

  private void leaveOverflow(Listed lock) {
    if (lock.leave()) {
      try {
        overflow.remove(lock.key, lock);
      } catch (OutOfMemoryError | StackOverflowError noRoom) {
        // The key is free, and its next use removes the dead lock.
      }
    }
  }

  private void leaveCrowd(Crowd crowd, int index) {
    if (crowd.leave()) {
      slots.compareAndSet(index, crowd, null);
    }
  }

  /** Returns the number of locks, which is exact when none is coming or going. */
  int size() {
    int size = overflow.size();
    for (int index = MARGIN; index < MARGIN + SLOTS; index++) {
      UseCount occupant = slots.get(index);
      if ((occupant instanceof Crowd crowd ? crowd.first : occupant) != null) {
        size++;
      }
    }
    return size;
  }
}
