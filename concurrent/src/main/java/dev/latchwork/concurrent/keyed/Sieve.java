package dev.latchwork.concurrent.keyed;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.core.internal.Traits.Reads;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what a bounded cache evicts, by SIEVE (Zhang, Yang, Yue, Vigfusson and Rashmi, NSDI
 * 2024).
 *
 * <p>Entries queue in order of arrival, and never move. A hand goes from old to new and round
 * again. It clears the mark of each entry that has been used, and evicts the first that has none.
 * So a hit only sets a mark. The queue has a lock, under which no code of the user's runs.
 */
final class Sieve<K, V> {
  private final ContainerLock lock = Recipe.builtIn(LockKind.MUTEX).newLock(Reads.EXCLUSIVE);
  private final int capacity;

  // Guarded by the lock. A null hand stands for the oldest entry.
  private @Nullable CacheEntry<K, V> oldest;
  private @Nullable CacheEntry<K, V> newest;
  private @Nullable CacheEntry<K, V> hand;
  private int length;

  /**
   * The length, as the last holder of the lock left it. It exceeds the capacity only if the hand
   * found every entry in use. That thread writes this and then looks again, while the users change
   * their entries and then read this. All four are volatile, so one of them evicts the excess.
   */
  private volatile int size;

  /** An entry that has been killed, and the value that it had. */
  record Eviction<K, V>(CacheEntry<K, V> entry, V value) {}

  Sieve(int capacity) {
    this.capacity = capacity;
  }

  int capacity() {
    return capacity;
  }

  int size() {
    return size;
  }

  /**
   * Queues an entry if it has a value, and unqueues it if not. Calls may come in any order, since
   * each goes by the entry's present state. Returns what it evicted to make room, if anything.
   */
  @Nullable Eviction<K, V> update(CacheEntry<K, V> entry) {
    int token = lock.lockWrite();
    try {
      Eviction<K, V> eviction = null;
      boolean present = entry.value() != null;
      if (present && !entry.queued) {
        try {
          eviction = evictAbove(capacity - 1, entry);
        } finally {
          enqueue(entry); // Even if memory ran out. The next write then evicts the excess.
        }
      } else if (!present && entry.queued) {
        unqueue(entry);
      }
      return eviction;
    } finally {
      publishAndUnlock(token);
    }
  }

  /** Evicts one entry, other than the one spared, if there are too many and one is not in use. */
  @Nullable Eviction<K, V> trim(CacheEntry<K, V> spared) {
    if (size <= capacity) {
      return null;
    }
    int token = lock.lockWrite();
    try {
      return evictAbove(capacity, spared);
    } finally {
      publishAndUnlock(token);
    }
  }

  private void publishAndUnlock(int token) {
    if (size != length) {
      size = length;
    }
    lock.unlockQuickly(token);
  }

  /** Goes round twice at most. The second time it ignores marks, which readers may keep setting. */
  @SuppressWarnings({"unchecked", "ReferenceEquality"})
  private @Nullable Eviction<K, V> evictAbove(int limit, CacheEntry<K, V> spared) {
    long lap = length;
    for (long step = 0; length > limit && step < 2 * lap; step++) {
      CacheEntry<K, V> entry = hand == null ? oldest : hand;
      if (entry == null) {
        break;
      }
      hand = entry.newer;
      Object state = entry.state();
      if (state == null) {
        unqueue(entry); // Its remover is still on the way here.
      } else if (entry.visited && step < lap) {
        entry.visited = false;
      } else if (entry != spared && !(state instanceof Claim)) {
        Eviction<K, V> eviction = new Eviction<>(entry, (V) state);
        if (entry.swap(state, null)) {
          unqueue(entry);
          return eviction;
        }
      }
    }
    return null;
  }

  private void enqueue(CacheEntry<K, V> entry) {
    entry.older = newest;
    if (newest == null) {
      oldest = entry;
    } else {
      newest.newer = entry;
    }
    newest = entry;
    entry.queued = true;
    length++;
  }

  @SuppressWarnings("ReferenceEquality")
  private void unqueue(CacheEntry<K, V> entry) {
    if (hand == entry) {
      hand = entry.newer;
    }
    if (entry.older == null) {
      oldest = entry.newer;
    } else {
      entry.older.newer = entry.newer;
    }
    if (entry.newer == null) {
      newest = entry.older;
    } else {
      entry.newer.older = entry.older;
    }
    // An iterator may still hold this entry, and must not keep others alive through it.
    entry.older = null;
    entry.newer = null;
    entry.queued = false;
    length--;
  }
}
