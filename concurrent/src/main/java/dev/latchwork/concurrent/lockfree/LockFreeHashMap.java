package dev.latchwork.concurrent.lockfree;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.store.KeysAsSet;
import dev.latchwork.concurrent.internal.store.StoreCursor;
import dev.latchwork.concurrent.internal.table.HashStore;
import dev.latchwork.concurrent.internal.table.TableCursor;
import dev.latchwork.concurrent.internal.table.TableIterator;
import dev.latchwork.core.internal.MapCursor;
import dev.latchwork.core.internal.MapSource;
import dev.latchwork.core.internal.MapViews;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.StoredEntries;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A hash map for any number of threads, in which a stalled thread delays no other, even in the
 * middle of a resize. Null keys and values are refused.
 *
 * <p><b>Progress.</b> Every call on one key, and {@code clear}, is linearizable and lock-free.
 * {@code get}, {@code getOrDefault} and {@code containsKey} also write nothing and never retry.
 * {@code size} and {@code isEmpty} are exact when no write is under way, and estimates otherwise.
 * Bulk calls such as {@code putAll} are atomic for each key, not as a whole.
 *
 * <p><b>A compute function may run more than once.</b> No lock is held while it runs, so if another
 * thread changes the key meanwhile, the result is discarded and the function runs again. It should
 * have no side effects, and return a new value instead of changing the old one. It may use the map,
 * but must not change its own key. Where a function must run exactly once, or alone, use {@link
 * java.util.concurrent.ConcurrentHashMap}.
 *
 * <p><b>Iteration</b> is weakly consistent, in no particular order. It shows each entry that is
 * there throughout exactly once, shows no key twice, and may or may not show concurrent changes.
 * {@code Iterator.remove} and {@code Entry.setValue} write through.
 *
 * <p><b>Costs.</b> Calls on one key take expected constant time, amortized for writes: the write
 * that starts a resize moves the entries, while other calls carry on. Keys with colliding hash
 * codes cost O(log n) if they are strings, or all of one class {@code C} that implements {@code
 * Comparable<C>}, whose equal keys must then compare as zero. The table shrinks as well as grows,
 * and once the calls under way have returned, only an open iterator can hold a removed key or
 * value.
 *
 * <p>The map is serializable if its entries are.
 *
 * <p><b>Thread safety:</b> Thread-safe. Each iterator is for one thread.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public final class LockFreeHashMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentMap<K, V>, Serializable {
  private static final long serialVersionUID = 1;

  private transient volatile HashStore<K, V> store;

  /** Creates an empty map. */
  public LockFreeHashMap() {
    this(HashStore.DEFAULT_ROOM);
  }

  /**
   * Creates an empty map that holds {@code expectedSize} entries without resizing, and never
   * shrinks below that.
   *
   * @throws IllegalArgumentException if {@code expectedSize} is negative
   */
  public LockFreeHashMap(int expectedSize) {
    if (expectedSize < 0) {
      throw new IllegalArgumentException("expected size " + expectedSize + " is less than 0");
    }
    store = HashStore.withRoomFor(expectedSize);
  }

  /** Creates a map with the entries of another. */
  public LockFreeHashMap(Map<? extends K, ? extends V> entries) {
    this();
    putAll(entries);
  }

  /** Returns an empty set with the guarantees and costs of one of these maps. */
  public static <K> Set<K> newKeySet() {
    return newKeySet(HashStore.DEFAULT_ROOM);
  }

  /**
   * Like {@link #newKeySet()}, with room for {@code expectedSize} elements.
   *
   * @throws IllegalArgumentException if {@code expectedSize} is negative
   */
  public static <K> Set<K> newKeySet(int expectedSize) {
    return new KeySet<>(new LockFreeHashMap<>(expectedSize));
  }

  @Override
  public @Nullable V get(Object key) {
    return store.get(key);
  }

  @Override
  public boolean containsKey(Object key) {
    return store.get(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return new ViewSource().anyValueEquals(requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V put(K key, V value) {
    return store.put(key, value);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    store.reserve(source.size());
    super.putAll(source);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return store.putIfAbsent(key, value);
  }

  @Override
  public @Nullable V remove(Object key) {
    return store.remove(key);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    return store.remove(key, value);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return store.replace(key, value);
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    return store.replace(key, expected, value);
  }

  /**
   * Returns a key's value, first storing the function's result if there is none. Threads that race
   * for one key may each run their function. One result is stored, and they all return it.
   */
  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    return store.computeIfAbsent(key, function);
  }

  /** Atomically replaces or removes a key's value. The function may run more than once. */
  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return store.computeIfPresent(key, function);
  }

  /** Atomically sets or removes a key's value. The function may run more than once. */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return store.compute(key, function);
  }

  /** Atomically stores a value or combines it with the old. The function may run more than once. */
  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return store.merge(key, value, function);
  }

  /** Returns the number of entries in constant time. It is exact when no write is under way. */
  @Override
  public int size() {
    return store.size();
  }

  /** Removes every entry in one atomic step. */
  @Override
  public void clear() {
    HashStore<K, V> old = store;
    store = old.emptyCopy();
    old.retire();
  }

  @Override
  public int hashCode() {
    return new ViewSource().hashEntries();
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    new ViewSource().visitEach(action);
  }

  @Override
  public Set<K> keySet() {
    return MapViews.keys(new ViewSource());
  }

  @Override
  public Collection<V> values() {
    return MapViews.values(new ViewSource());
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return MapViews.entries(new ViewSource());
  }

  private final class ViewSource implements MapSource<K, V> {
    @Override
    public Map<K, V> map() {
      return LockFreeHashMap.this;
    }

    @Override
    public MapCursor<K, V> cursor() {
      return new TableCursor<>(map(), store);
    }

    @Override
    public Iterator<K> keyIterator() {
      return new TableIterator<>(map(), store) {
        @Override
        public K next() {
          advance();
          return key();
        }
      };
    }

    @Override
    public Iterator<V> valueIterator() {
      return new TableIterator<>(map(), store) {
        @Override
        public V next() {
          advance();
          return value();
        }
      };
    }

    @Override
    public Iterator<Entry<K, V>> entryIterator() {
      return new TableIterator<>(map(), store) {
        @Override
        public Entry<K, V> next() {
          advance();
          return entry();
        }
      };
    }

    @Override
    public boolean drop(@Nullable Object key) {
      return remove(requireNonNull(key, "key")) != null;
    }

    @Override
    public int characteristics() {
      return StoreCursor.CHARACTERISTICS;
    }
  }

  /**
   * Writes this container.
   *
   * @serialData each key and its value, then null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    StoredEntries.writeTerminated(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    store = HashStore.withRoomFor(HashStore.DEFAULT_ROOM);
    SerialForms.read(in, () -> readContents(in));
  }

  private void readContents(ObjectInputStream in) throws IOException, ClassNotFoundException {
    StoredEntries.<K, V>readTerminated(in).fillHashed(in, this, null, this::clear);
  }

  /** Not final, so that Jackson's default typing names it even at the root. */
  private static class KeySet<K> extends KeysAsSet<K> {
    private static final long serialVersionUID = 1;

    /** For mappers such as Jackson, which make an empty container and then fill it. */
    KeySet() {
      this(new LockFreeHashMap<>());
    }

    KeySet(LockFreeHashMap<K, Boolean> map) {
      super(map);
    }
  }

  /** What older streams hold in place of the map. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private static final class SerialForm implements Serializable {
    private static final long serialVersionUID = 1;

    private transient LockFreeHashMap<?, ?> map = new LockFreeHashMap<>();

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      map = new LockFreeHashMap<>();
      SerialForms.read(in, () -> map.readContents(in));
    }

    private Object readResolve() {
      return map;
    }
  }
}
