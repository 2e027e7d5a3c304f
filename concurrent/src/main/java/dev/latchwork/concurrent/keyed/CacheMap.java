package dev.latchwork.concurrent.keyed;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.store.KeysAsSet;
import dev.latchwork.concurrent.internal.store.StoreCursor;
import dev.latchwork.core.internal.MapCursor;
import dev.latchwork.core.internal.MapSource;
import dev.latchwork.core.internal.MapViews;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.StoredEntries;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A concurrent map that loads each key once and holds up no other key meanwhile, with an optional
 * bound on its size. Null keys and values are refused. It has no expiry, refresh or weights: for
 * those, use Caffeine.
 *
 * <p><b>Functions.</b> The {@code compute} methods and {@code merge} run their function at most
 * once, holding only that key. Writes to that key wait for it, and ignore interrupts. Reads, walks,
 * {@code clear} and calls on other keys never do. A function may use other keys, of this map or
 * another. If it would wait for its own key, directly or through a cycle of threads that are all
 * waiting for keys of such maps, that inner call throws {@link IllegalStateException}. A function
 * that throws stores nothing, and the next waiter runs its own.
 *
 * <p><b>Atomicity.</b> Every call on one key is linearizable. Bulk calls, {@code clear} among them,
 * are atomic for each key, and not as a whole. {@code size} and {@code isEmpty} are exact when no
 * write is under way, and do not count a key whose first value is still being made.
 *
 * <p><b>Eviction.</b> A bounded map evicts by SIEVE, which favours entries that have been used
 * since they came. Reading or writing a key's value is a use. {@code containsKey} and walks are
 * not. An entry is not evicted while its function runs. The map may exceed its capacity by one
 * entry for each write that is under way, and is within it once they have returned.
 *
 * <p><b>Iteration</b> is weakly consistent, in no particular order. {@code Iterator.remove} and
 * {@code Entry.setValue} write through.
 *
 * <p><b>Costs.</b> Calls on one key take expected constant time, amortized for writes. A hit takes
 * no lock. In a bounded map, adding or removing a key takes one short lock that all keys share.
 *
 * <p>The map is serializable if its entries are. The capacity travels too, but not the record of
 * use.
 *
 * <p><b>Thread safety:</b> Thread-safe. Each iterator is for one thread.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public final class CacheMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentMap<K, V>, Serializable {
  private static final long serialVersionUID = 1;

  private transient CacheStore<K, V> store;

  /** Creates an empty map that never evicts. */
  public CacheMap() {
    store = new CacheStore<>(CacheStore.UNBOUNDED, dropped -> {});
    SerialForms.freeze();
  }

  /**
   * Creates an empty map that evicts to keep within {@code capacity} entries. That is a bound, not
   * the hint that {@code ConcurrentHashMap} takes, and no memory is set aside for it.
   *
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public CacheMap(int capacity) {
    store = new CacheStore<>(CacheStore.checkCapacity(capacity), dropped -> {});
    SerialForms.freeze();
  }

  /** Creates a map that never evicts, with the entries of another. */
  public CacheMap(Map<? extends K, ? extends V> entries) {
    this();
    putAll(entries);
  }

  /** Returns an empty, thread-safe and serializable set, backed by a map that never evicts. */
  public static <K> Set<K> newKeySet() {
    return new KeySet<>(new CacheMap<>());
  }

  /**
   * Returns an empty, thread-safe and serializable set that evicts to keep within {@code capacity}
   * elements. Adding an element again is a use of it, and {@code contains} is not.
   *
   * @throws IllegalArgumentException if {@code capacity} is less than 1
   */
  public static <K> Set<K> newKeySet(int capacity) {
    return new KeySet<>(new CacheMap<>(capacity));
  }

  /** Returns a key's value, or null. While a function runs, that is the value from before it. */
  @Override
  public @Nullable V get(Object key) {
    return store.get(key);
  }

  @Override
  public boolean containsKey(Object key) {
    CacheEntry<K, V> entry = store.find(key);
    return entry != null && entry.value() != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return new Views().anyValueEquals(requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V put(K key, V value) {
    return store.exchange(key, found -> true, requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    requireNonNull(value, "value");
    V found = store.get(key);
    return found != null ? found : store.exchange(key, Objects::isNull, value);
  }

  /** Removes a key. It waits for a load of that key, and so removes what was loaded. */
  @Override
  @SuppressWarnings("unchecked") // The key is only looked up, or equals one that is there.
  public @Nullable V remove(Object key) {
    return store.exchange((K) key, found -> true, null);
  }

  @Override
  @SuppressWarnings("unchecked") // As above.
  public boolean remove(Object key, @Nullable Object value) {
    requireNonNull(key, "key");
    return value != null && replaceIfEqual((K) key, value, null);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return store.exchange(key, Objects::nonNull, requireNonNull(value, "value"));
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    requireNonNull(expected, "expected value");
    return replaceIfEqual(key, expected, requireNonNull(value, "value"));
  }

  private boolean replaceIfEqual(K key, Object expected, @Nullable V value) {
    while (true) {
      V seen = store.get(key);
      if (seen == null || !Objects.equals(expected, seen)) {
        return false;
      }
      if (store.exchange(key, found -> found == seen, value) == seen) {
        return true;
      }
    }
  }

  /**
   * Returns a key's value, first storing the function's result if there is none. Of the threads
   * that race for one key, one runs its function, and the others wait for that value.
   *
   * @throws IllegalStateException if the wait would never end
   */
  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V found = store.get(key);
    return found != null
        ? found
        : store.update(key, old -> old != null ? old : function.apply(key));
  }

  /**
   * Replaces or removes a key's value, holding that key while the function runs.
   *
   * @throws IllegalStateException if the wait for the key would never end
   */
  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return store.find(key) == null
        ? null
        : store.update(key, old -> old == null ? null : function.apply(key, old));
  }

  /**
   * Sets or removes a key's value, holding that key while the function runs.
   *
   * @throws IllegalStateException if the wait for the key would never end
   */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return store.update(key, old -> function.apply(key, old));
  }

  /**
   * Stores a value or combines it with the old, holding that key while the function runs.
   *
   * @throws IllegalStateException if the wait for the key would never end
   */
  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    return store.update(key, old -> old == null ? value : function.apply(old, value));
  }

  /** Returns the number of entries in constant time. It is exact when no write is under way. */
  @Override
  public int size() {
    return store.size();
  }

  /**
   * Removes each key in turn, in linear time. It does not wait for a function that is running. That
   * one's caller still gets the result, but the map does not keep it.
   */
  @Override
  public void clear() {
    store.discardAll();
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    new Views().visitEach(action);
  }

  @Override
  public Set<K> keySet() {
    return MapViews.keys(new Views());
  }

  @Override
  public Collection<V> values() {
    return MapViews.values(new Views());
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return MapViews.entries(new Views());
  }

  @Override
  public int hashCode() {
    return new Views().hashEntries();
  }

  private final class Views implements MapSource<K, V> {
    @Override
    public MapCursor<K, V> cursor() {
      return new CacheCursor<>(map(), store.table);
    }

    @Override
    public Iterator<K> keyIterator() {
      return new CacheCursor.Walk<>(map(), store.table) {
        @Override
        public K next() {
          advance();
          return key();
        }
      };
    }

    @Override
    public Iterator<V> valueIterator() {
      return new CacheCursor.Walk<>(map(), store.table) {
        @Override
        public V next() {
          advance();
          return value();
        }
      };
    }

    @Override
    public Iterator<Entry<K, V>> entryIterator() {
      return new CacheCursor.Walk<>(map(), store.table) {
        @Override
        public Entry<K, V> next() {
          advance();
          return entry();
        }
      };
    }

    @Override
    public Map<K, V> map() {
      return CacheMap.this;
    }

    @Override
    public int characteristics() {
      return StoreCursor.CHARACTERISTICS;
    }

    @Override
    public boolean drop(@Nullable Object key) {
      return remove(requireNonNull(key, "key")) != null;
    }
  }

  /**
   * Writes this container.
   *
   * @serialData the capacity or zero (int), each key and its value, then null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(store.capacity());
    StoredEntries.writeTerminated(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.read(in, () -> readContents(in));
  }

  private void readContents(ObjectInputStream in) throws IOException, ClassNotFoundException {
    int capacity = in.readInt();
    if (capacity < 0) {
      throw new InvalidObjectException("the stream's capacity " + capacity + " is below 0");
    }
    Runnable empty = () -> store = new CacheStore<>(capacity, dropped -> {});
    empty.run();
    StoredEntries.<K, V>readTerminated(in).fillHashed(in, this, null, empty);
  }

  /** Not final, so that Jackson's default typing names it even at the root. */
  private static class KeySet<K> extends KeysAsSet<K> {
    private static final long serialVersionUID = 1;

    /** For mappers such as Jackson, which make an empty container and then fill it. */
    KeySet() {
      this(new CacheMap<>());
    }

    KeySet(CacheMap<K, Boolean> map) {
      super(map);
    }
  }

  /** What older streams hold in place of the map. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private static final class StoredCache implements Serializable {
    private static final long serialVersionUID = 1;

    private transient CacheMap<?, ?> map = new CacheMap<>();

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      map = new CacheMap<>();
      SerialForms.read(in, () -> map.readContents(in));
    }

    private Object readResolve() {
      return map;
    }
  }
}
