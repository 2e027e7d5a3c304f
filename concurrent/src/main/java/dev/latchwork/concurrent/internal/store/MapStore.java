package dev.latchwork.concurrent.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a concurrent map. A subclass supplies a read and a conditional write, and this
 * class builds the rest of {@link java.util.concurrent.ConcurrentMap}'s calls on one key from them.
 *
 * <p>A map clears itself by switching to a new store. Calls that are still at work on the old one
 * all began before the switch, so they are linearized just before it, in their own order.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public abstract class MapStore<K, V> {
  /** What {@link #swapCounted} returns if another thread changed the slot first. */
  protected static final long LOST = Long.MIN_VALUE;

  private static final Object ANY = new Object();
  private static final Object PRESENT = new Object();

  /** The number of entries. It follows each insertion and removal, so it may lag. */
  private final StripedCount count = new StripedCount();

  /** What a stack overflow kept out of the count. An atomic update would need a call. */
  private volatile int uncounted;

  private volatile boolean retired;

  /** Creates an empty store. */
  protected MapStore() {}

  /** Returns a key's value, or null. Refuses a null key. */
  public abstract @Nullable V get(Object key);

  /**
   * In one step, finds a key's value and, if {@link #changes} says so, replaces it. Null stands for
   * an absent key, both in the value to store and in the one returned. Refuses a null key.
   *
   * @return the value found
   */
  protected abstract @Nullable V exchange(Object key, @Nullable Object expected, @Nullable V value);

  /** Returns whether an {@link #exchange} that has found {@code found} must write. */
  protected static boolean changes(
      @Nullable Object found, @Nullable Object expected, @Nullable Object value) {
    if (expected != ANY && (expected == PRESENT ? found == null : found != expected)) {
      return false;
    }
    // A value is stored even over itself: whoever reads it next must see the caller's earlier
    // writes.
    return found != null || value != null;
  }

  /**
   * Swaps a slot as {@link Slots#swap} does, and counts the entry that this inserts or removes.
   *
   * @param change 1 for an insertion, and -1 for a removal
   * @return {@link #LOST}, or else what {@link StripedCount#add} returned
   */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  protected final long swapCounted(
      @Nullable Object[] slots,
      int index,
      @Nullable Object expected,
      @Nullable Object content,
      int change) {
    if (!Slots.swap(slots, index, expected, content)) {
      return LOST;
    }
    try {
      return count.add(change);
    } catch (StackOverflowError noRoom) {
      uncounted += change;
      return 0;
    }
  }

  /** Brings the store back into shape after a key has come or gone. It is sound without that. */
  protected abstract void reshape(Object key);

  /** Calls {@link #reshape}. A removal has to hand its value back, even if that fails. */
  protected final void reshapeAfter(Object key, boolean removal) {
    try {
      reshape(key);
    } catch (OutOfMemoryError | StackOverflowError leftToALaterWrite) {
      if (!removal) {
        throw leftToALaterWrite;
      }
    }
  }

  /** Returns the number of entries, which is exact when no write is under way. */
  public final int size() {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, count.sum() + uncounted));
  }

  /** Ends the walks over this store, because its map has moved on to another. */
  public final void retire() {
    retired = true;
  }

  /** Returns whether {@link #retire} has been called. */
  public final boolean isRetired() {
    return retired;
  }

  /** As {@link Map#put}. */
  public final @Nullable V put(K key, V value) {
    return exchange(key, ANY, requireNonNull(value, "value"));
  }

  /** As {@link Map#putIfAbsent}. */
  public final @Nullable V putIfAbsent(K key, V value) {
    return exchange(key, null, requireNonNull(value, "value"));
  }

  /** As {@link Map#remove(Object)}. */
  public final @Nullable V remove(Object key) {
    return exchange(key, ANY, null);
  }

  /** As {@link Map#remove(Object, Object)}. */
  public final boolean remove(Object key, @Nullable Object expected) {
    requireNonNull(key, "key");
    return expected != null && exchangeIfEqual(key, expected, null);
  }

  /** Removes a key if its value is this very instance, and returns whether it was. */
  @SuppressWarnings("ReferenceEquality")
  public final boolean removeInstance(K key, V value) {
    return exchange(key, value, null) == value;
  }

  /** As {@link Map#replace(Object, Object)}. */
  public final @Nullable V replace(K key, V value) {
    return exchange(key, PRESENT, requireNonNull(value, "value"));
  }

  /** As {@link Map#replace(Object, Object, Object)}. */
  public final boolean replace(K key, V expected, V value) {
    return exchangeIfEqual(
        key, requireNonNull(expected, "expected value"), requireNonNull(value, "value"));
  }

  private boolean exchangeIfEqual(Object key, Object expected, @Nullable V value) {
    V seen = get(key);
    while (seen != null && (seen == expected || expected.equals(seen))) {
      V found = exchange(key, seen, value);
      if (found == seen) {
        return true;
      }
      seen = found;
    }
    return false;
  }

  /** As {@link Map#computeIfAbsent}. The function runs once at most. */
  public final @Nullable V computeIfAbsent(
      K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V found = get(key);
    if (found != null) {
      return found;
    }
    V value = function.apply(key);
    found = value == null ? null : exchange(key, null, value);
    return found == null ? value : found;
  }

  /** As {@link Map#computeIfPresent}. */
  public final @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return update(key, old -> old == null ? null : function.apply(key, old));
  }

  /** As {@link Map#compute}. */
  public final @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return update(key, old -> function.apply(key, old));
  }

  /** As {@link Map#merge}. */
  public final @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    return update(key, old -> old == null ? value : function.apply(old, value));
  }

  /** Compares by identity: a result made from one value never replaces another that equals it. */
  private @Nullable V update(K key, UnaryOperator<@Nullable V> function) {
    V seen = get(key);
    while (true) {
      V value = function.apply(seen);
      V found = exchange(key, seen, value);
      if (found == seen) {
        return value;
      }
      seen = found;
    }
  }
}
