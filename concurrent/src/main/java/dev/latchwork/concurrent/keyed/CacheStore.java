package dev.latchwork.concurrent.keyed;

import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.concurrent.internal.store.StripedCount;
import dev.latchwork.concurrent.internal.table.HashStore;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The entries of a {@link CacheMap} or a {@link ResourceCache}. Null stands for an absent key. */
final class CacheStore<K, V> {
  /*
   * The table has at most one entry for a key. An entry's state is one word:
   *
   *   a value  A plain write swaps it, and is linearized there.
   *   a Claim  A function runs or is awaited. Reads take the value from the claim, and writes join
   *            it. Each is linearized where it publishes its result in the claim. Once the last has
   *            left, any thread may swap the claim's value back into the entry.
   *   null     Dead for good. Any thread may take the entry out of the table.
   *
   * A discard does not wait for a function, but makes its publication fail. The function is then
   * linearized just before the discard, so nobody else could have seen its result.
   *
   * The count or the sieve hears of a change afterwards, when the key is no longer held.
   */

  /** In place of a capacity. */
  static final int UNBOUNDED = 0;

  static {
    // Linking a call needs far more stack than running it. A deep recursion would otherwise let go
    // of a key for the first time at the very end of the stack.
    for (int capacity : new int[] {UNBOUNDED, 1}) {
      CacheStore<String, String> store = new CacheStore<>(capacity, dropped -> {});
      store.update("Aa", absent -> "kept");
      store.update("BB", absent -> "evicts it");
      store.discard("BB");
    }
  }

  /** Its entries may have no value. Other classes only walk it. */
  final HashStore<K, CacheEntry<K, V>> table = HashStore.withRoomFor(HashStore.DEFAULT_ROOM);

  private final Consumer<? super V> onDrop;
  private final @Nullable Sieve<K, V> sieve;

  /** The number of values, if there is no sieve to count them. */
  private final StripedCount count = new StripedCount();

  /**
   * Creates an empty store.
   *
   * @param onDrop gets each value that is evicted or discarded, once. It may be called while a key
   *     is held, and must neither wait nor throw
   */
  CacheStore(int capacity, Consumer<? super V> onDrop) {
    this.onDrop = onDrop;
    sieve = capacity == UNBOUNDED ? null : new Sieve<>(capacity);
  }

  /** Returns a capacity that a user gave, or refuses it. */
  static int checkCapacity(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("capacity " + capacity + " is less than 1");
    }
    return capacity;
  }

  int capacity() {
    return sieve == null ? UNBOUNDED : sieve.capacity();
  }

  int size() {
    return sieve != null
        ? sieve.size()
        : (int) Math.max(0, Math.min(Integer.MAX_VALUE, count.sum()));
  }

  /** Returns a key's value, and notes the use. */
  @Nullable V get(Object key) {
    CacheEntry<K, V> entry = table.get(key);
    V value = entry == null ? null : entry.value();
    if (entry != null && value != null) {
      entry.visit();
    }
    return value;
  }

  /** Returns a key's entry, which may have no value. */
  @Nullable CacheEntry<K, V> find(Object key) {
    return table.get(key);
  }

  /**
   * In one step, finds a key's value and replaces it if that meets a condition. Waits for a
   * function that holds the key.
   *
   * @param condition may be asked more than once, and is not the user's
   * @return the value found
   */
  @SuppressWarnings("unchecked")
  @Nullable V exchange(K key, Predicate<@Nullable V> condition, @Nullable V value) {
    StackRoom.require();
    while (true) {
      CacheEntry<K, V> entry = table.get(key);
      Object state = entry == null ? null : entry.state();
      if (state instanceof Claim) {
        return exchangeInTurn(key, condition, value);
      }
      V found = (V) state;
      if (!condition.test(found) || (found == null && value == null)) {
        return found;
      }
      if (entry == null) {
        if (value != null && insert(key, value)) {
          return null;
        }
      } else if (found == null) {
        table.removeInstance(key, entry);
      } else if (entry.swap(found, value)) {
        entry.visit();
        settle(entry, value == null ? -1 : 0);
        return found;
      }
    }
  }

  @SuppressWarnings("unchecked")
  private @Nullable V exchangeInTurn(K key, Predicate<@Nullable V> condition, @Nullable V value) {
    @Nullable Object[] found = new Object[1];
    update(
        key,
        present -> {
          found[0] = present;
          return condition.test(present) ? value : present;
        });
    return (V) found[0];
  }

  private boolean insert(K key, V value) {
    CacheEntry<K, V> entry = new CacheEntry<>(key);
    entry.begin(value);
    try {
      if (table.putIfAbsent(key, entry) != null) {
        return false;
      }
    } catch (Throwable failure) {
      // The table may have stored the entry, and then failed to grow. If another thread has changed
      // it since, it has to stay.
      settle(entry, entry.swap(value, null) ? 0 : 1);
      throw failure;
    }
    settle(entry, 1);
    return true;
  }

  /**
   * Runs a function once on a key's value, holding that key, and stores and returns its result.
   *
   * @throws IllegalStateException if waiting for the key would never end
   */
  @Nullable V update(K key, UnaryOperator<@Nullable V> function) {
    StackRoom.require();
    Claim<K, V> claim = join(key);
    int change = 0;
    try {
      int token = claim.acquire();
      try {
        V before = claim.open();
        if (before != null) {
          claim.entry.visit();
        }
        V after = function.apply(before);
        if (claim.publish(before, after)) {
          change = (after == null ? 0 : 1) - (before == null ? 0 : 1);
        } else if (after != null && after != before) {
          onDrop.accept(after);
        }
        return after;
      } finally {
        claim.release(token);
      }
    } finally {
      leave(claim, change);
    }
  }

  /** Joins a key's claim, or else founds one. */
  private Claim<K, V> join(K key) {
    while (true) {
      CacheEntry<K, V> entry = table.get(key);
      Object state = entry == null ? null : entry.state();
      Claim<K, V> claim = null;
      if (entry == null) {
        claim = claimAbsent(key);
      } else if (state == null) {
        table.removeInstance(key, entry);
      } else if (state instanceof Claim) {
        claim = joinOrRestore(state);
      } else {
        Claim<K, V> fresh = new Claim<>(entry, state);
        claim = entry.swap(state, fresh) ? fresh : null;
      }
      if (claim != null) {
        return claim;
      }
    }
  }

  private @Nullable Claim<K, V> claimAbsent(K key) {
    CacheEntry<K, V> entry = new CacheEntry<>(key);
    Claim<K, V> claim = new Claim<>(entry, null);
    entry.begin(claim);
    try {
      return table.putIfAbsent(key, entry) == null ? claim : null;
    } catch (Throwable failure) {
      leave(claim, 0); // The table may have stored the entry, and then failed to grow.
      throw failure;
    }
  }

  @SuppressWarnings("unchecked")
  private @Nullable Claim<K, V> joinOrRestore(Object state) {
    Claim<K, V> claim = (Claim<K, V>) state;
    if (claim.join()) {
      return claim;
    }
    claim.entry.swap(claim, claim.value());
    return null;
  }

  private void leave(Claim<K, V> claim, int change) {
    if (claim.leave()) {
      claim.entry.swap(claim, claim.value());
    }
    settle(claim.entry, change);
  }

  /** Drops a key's value, and the result of a function that holds the key. It does not wait. */
  void discard(Object key) {
    CacheEntry<K, V> entry = table.get(key);
    if (entry != null) {
      discardEntry(entry);
    }
  }

  /** Discards each key in turn. */
  void discardAll() {
    table.forEachValue(this::discardEntry);
  }

  @SuppressWarnings("unchecked")
  private void discardEntry(CacheEntry<K, V> entry) {
    StackRoom.require();
    for (Object state = entry.state(); state != null; state = entry.state()) {
      if (state instanceof Claim) {
        Claim<K, V> claim = joinOrRestore(state);
        if (claim != null) {
          V value = claim.discard();
          if (value != null) {
            onDrop.accept(value);
          }
          leave(claim, value == null ? 0 : -1);
          return;
        }
      } else if (entry.swap(state, null)) {
        onDrop.accept((V) state);
        settle(entry, -1);
        return;
      }
    }
  }

  /** Follows each write: counts the value that came (1) or went (-1), evicts, and tidies up. */
  private void settle(CacheEntry<K, V> entry, int change) {
    if (sieve != null) {
      Sieve.Eviction<K, V> eviction = change == 0 ? null : sieve.update(entry);
      while (eviction != null || (eviction = sieve.trim(entry)) != null) {
        onDrop.accept(eviction.value());
        forget(eviction.entry());
        eviction = null;
      }
    } else if (change != 0) {
      count.add(change);
    }
    if (entry.state() == null) {
      forget(entry);
    }
  }

  private void forget(CacheEntry<K, V> dead) {
    try {
      table.removeInstance(dead.key, dead);
    } catch (OutOfMemoryError | StackOverflowError noRoom) {
      // The call has had its effect, and must return. The key's next insertion removes the entry.
    }
  }
}
