package dev.latchwork.core.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.MapCursor;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.StoredEntries;
import dev.latchwork.core.internal.Traits;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A hash map that keeps its entries in one array, with no object per entry.
 *
 * <p>{@code get}, {@code put} and {@code remove} take constant expected time, and allocate only to
 * grow or to index colliding keys. The table grows with the number of keys present at once, however
 * many come and go, and gets smaller only through {@link #shrink}. A walk, which is in no
 * particular order, and {@code clear} take time in proportion to the present size, whatever the
 * {@link #capacity}. Null keys and values are allowed. Hashes are not stored, so growing calls
 * {@code hashCode} again on every key.
 *
 * <p><b>Colliding keys</b> are searched in turn, by {@code equals} alone, until several dozen share
 * one hash code. From then on they cost logarithmic time if they have an order, so strangers cannot
 * stall the map by choosing its keys. The order is the {@link KeyEquality}'s, if the map has one.
 * Otherwise it is that of a non-generic class that is the JDK's or, as {@code HashMap} requires,
 * itself declares {@code C implements Comparable<C>}. An order that the class inherits is used once
 * over a thousand keys share the hash code. As in {@code HashMap}, a key in such a crowd may be
 * missed unless equal keys compare as zero.
 *
 * <p>With a {@link KeyEquality}, {@code equals} and {@code hashCode} of the map and its views keep
 * their contracts only if the equality agrees with the keys' own, as with a {@code TreeMap} and its
 * comparator.
 *
 * <p>Iterators fail fast. The package describes <a href="package-summary.html#ownership">which
 * calls dispose of a value</a> and <a href="package-summary.html#serial">serialization</a>, which
 * leaves out the disposer.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 * Under the adaptive strategy, {@code get}, {@code getOrDefault}, {@code containsKey}, {@code size}
 * and {@code isEmpty} may be optimistic.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public final class OpenHashMap<K extends @Nullable Object, V extends @Nullable Object>
    extends OwningMap<K, V> {
  @Serial private static final long serialVersionUID = 1;

  static {
    Traits.register(OpenHashMap.class, map -> map.traits(Traits.Reads.OPTIMISTIC));
  }

  // Plain: a racing query reads it once, and either table shows it its final fields. HashTable
  // explains why the rest of the query is safe.
  private transient HashTable table;
  private transient int size;
  private transient int modCount;

  /** Creates an empty map. */
  public OpenHashMap() {
    this(null, null);
  }

  /**
   * Creates an empty map with room for some entries.
   *
   * @param minCapacity how many entries it can take without growing
   * @throws IllegalArgumentException if that is negative
   */
  public OpenHashMap(int minCapacity) {
    this();
    reserve(minCapacity);
  }

  /**
   * Creates a map with another's entries, which compares keys by their own {@code equals}.
   *
   * @param source the entries
   */
  public OpenHashMap(Map<? extends K, ? extends V> source) {
    this(source.size());
    putAll(source);
  }

  /**
   * Creates an empty map that owns its values.
   *
   * @param disposer releases the values that the map drops, or null for none
   */
  public OpenHashMap(@Nullable Disposer<? super V> disposer) {
    this(null, disposer);
  }

  /**
   * Creates an empty map with its own idea of equal keys.
   *
   * @param equality compares and hashes keys, or null to use their own methods
   */
  public OpenHashMap(@Nullable KeyEquality<? super K> equality) {
    this(equality, null);
  }

  /**
   * Creates an empty map with its own idea of equal keys, that owns its values.
   *
   * @param equality compares and hashes keys, or null to use their own methods
   * @param disposer releases the values that the map drops, or null for none
   */
  @SuppressWarnings("unchecked") // A query with a key of another type throws ClassCastException.
  public OpenHashMap(
      @Nullable KeyEquality<? super K> equality, @Nullable Disposer<? super V> disposer) {
    super(disposer);
    table = new HashTable(0, (KeyEquality<Object>) equality);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return slotOf(table, key) >= 0;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return getOrDefault(key, null);
  }

  @Override
  public @Nullable V getOrDefault(@Nullable Object key, @Nullable V fallback) {
    HashTable current = table;
    int slot = slotOf(current, key);
    return slot < 0 ? fallback : valueAt(current, slot);
  }

  @Override
  public @Nullable V put(K key, V value) {
    return put(key, value, /* replace= */ true);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return put(key, value, /* replace= */ false);
  }

  private @Nullable V put(K key, V value, boolean replace) {
    HashTable current = table;
    Object masked = StoredKeys.mask(key);
    long hash = current.hash(masked);
    int slot = current.find(masked, hash);
    if (slot >= 0) {
      V old = valueAt(current, slot);
      if (replace || old == null) {
        current.slots[slot + 1] = value;
      }
      return old;
    }
    add(masked, hash, value);
    return null;
  }

  private void add(Object masked, long hash, V value) {
    if (size == table.capacity()) {
      resize(size + 1);
    }
    table.add(masked, hash, value);
    size++;
    modCount++;
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    HashTable current = table;
    Object masked = StoredKeys.mask(key);
    long hash = current.hash(masked);
    int slot = current.find(masked, hash);
    if (slot < 0) {
      return null;
    }
    V old = valueAt(current, slot);
    removeAt(slot, hash);
    return old;
  }

  // The calls below do what OwningMap's do, with one search and no entry object.

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    Object masked = StoredKeys.mask(key);
    long hash = table.hash(masked);
    int slot = table.find(masked, hash);
    int version = modCount;
    if (slot < 0 || !Objects.equals(valueAt(table, slot), value)) {
      return false;
    }
    settle(masked, hash, slot, version, null);
    return true;
  }

  @Override
  public @Nullable V replace(K key, V value) {
    int slot = slotOf(table, key);
    if (slot < 0) {
      return null;
    }
    V old = valueAt(table, slot);
    table.slots[slot + 1] = value;
    return old;
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    int slot = slotOf(table, key);
    int version = modCount;
    if (slot < 0 || !MapCursor.isEqual(valueAt(table, slot), expected)) {
      return false;
    }
    checkUnchanged(version);
    reserveDrops(1);
    V old = valueAt(table, slot);
    table.slots[slot + 1] = value;
    dropUnlessSame(old, value);
    flush();
    return true;
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    requireNonNull(function, "function");
    Object masked = StoredKeys.mask(key);
    long hash = table.hash(masked);
    int slot = table.find(masked, hash);
    V value = valueOrNull(slot);
    if (value == null) {
      value = applyUnchanged(function, key);
      if (value != null) {
        settle(masked, hash, slot, modCount, value);
      }
    }
    return value;
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    Object masked = StoredKeys.mask(key);
    long hash = table.hash(masked);
    int slot = table.find(masked, hash);
    V old = valueOrNull(slot);
    return old == null ? null : settle(masked, hash, slot, modCount, function.apply(key, old));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    Object masked = StoredKeys.mask(key);
    long hash = table.hash(masked);
    int slot = table.find(masked, hash);
    return settle(masked, hash, slot, modCount, function.apply(key, valueOrNull(slot)));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    Object masked = StoredKeys.mask(key);
    long hash = table.hash(masked);
    int slot = table.find(masked, hash);
    V old = valueOrNull(slot);
    return settle(masked, hash, slot, modCount, old == null ? value : function.apply(old, value));
  }

  private @Nullable V valueOrNull(int slot) {
    return slot < 0 ? null : valueAt(table, slot);
  }

  /**
   * Stores a value where a search ended, or drops the key if that is null.
   *
   * @param version what the count of changes was before any function ran
   */
  private @Nullable V settle(Object masked, long hash, int slot, int version, @Nullable V value) {
    checkUnchanged(version);
    if (slot >= 0) {
      reserveDrops(1);
      V old = valueAt(table, slot); // The function may have put another.
      if (value == null) {
        removeAt(slot, hash);
      } else {
        table.slots[slot + 1] = value;
      }
      dropValue(old == value ? null : old);
      flush();
    } else if (value != null) {
      add(masked, hash, value);
    }
    return value;
  }

  /**
   * Returns how many entries the map can hold before it grows.
   *
   * @return the capacity
   */
  public int capacity() {
    return table.capacity();
  }

  /**
   * Grows the table now, if need be, so that it can hold this many entries.
   *
   * @param minCapacity the least capacity wanted
   * @throws IllegalArgumentException if that is negative
   * @throws OutOfMemoryError if it is more than the largest table holds, about 700 million
   */
  public void reserve(int minCapacity) {
    if (minCapacity < 0) {
      throw new IllegalArgumentException("capacity " + minCapacity + " is less than 0");
    }
    if (minCapacity > capacity()) {
      resize(minCapacity);
    }
  }

  /** Moves the entries to the smallest table that holds them, if that is smaller. */
  public void shrink() {
    if (HashTable.capacityFor(size) < capacity()) {
      resize(size);
    }
  }

  /**
   * Returns a map with the same equality, keys and values, and no disposer.
   *
   * @return the copy
   */
  public OpenHashMap<K, V> copy() {
    return copy(UnaryOperator.identity(), null);
  }

  /**
   * Returns a map with the same equality, keys and disposer, and a copy of each value. Nulls stay
   * null. If the copier throws, the copies made so far are disposed of.
   *
   * @param copier copies a value
   * @return the copy
   */
  public OpenHashMap<K, V> copy(UnaryOperator<V> copier) {
    return copy(copier, disposer);
  }

  private OpenHashMap<K, V> copy(UnaryOperator<V> copier, @Nullable Disposer<? super V> owner) {
    OpenHashMap<K, V> copy = new OpenHashMap<>(table.equality, owner);
    copy.reserve(size);
    return copyInto(copy, copier, copy::put);
  }

  /**
   * Checks every invariant, which takes about as long as looking up every key.
   *
   * @throws IllegalStateException if the map is corrupt, as it may be after a key was changed or
   *     after unguarded use by several threads
   */
  public void checkStructure() {
    table.check(size);
  }

  @Nullable KeyEquality<Object> equality() {
    return table.equality;
  }

  private void resize(int minCapacity) {
    table = table.resized(minCapacity);
    modCount++;
  }

  void removeAt(int slot, long hash) {
    table.remove(slot, hash);
    size--;
    modCount++;
  }

  private static int slotOf(HashTable table, @Nullable Object key) {
    Object masked = StoredKeys.mask(key);
    return table.find(masked, table.hash(masked));
  }

  @SuppressWarnings("unchecked")
  V valueAt(HashTable table, int slot) {
    return (V) table.slots[slot + 1];
  }

  LiveEntry<K, V> entryAt(int slot) {
    return new LiveEntry.InArray<>(
        this, StoredKeys.unmask(table.slots[slot]), table.slots, slot + 1);
  }

  @Override
  @Nullable LiveEntry<K, V> find(@Nullable Object key) {
    int slot = slotOf(table, key);
    return slot < 0 ? null : entryAt(slot);
  }

  @Override
  int modCount() {
    return modCount;
  }

  @Override
  int characteristics() {
    return Spliterator.SIZED;
  }

  @Override
  void forgetAll() {
    if (size != 0) {
      table.clear();
      size = 0;
      modCount++;
    }
  }

  @Override
  FailFastCursor<K, V> cursor() {
    return new SlotCursor<>(this, table, 0, table.slots.length);
  }

  /**
   * Writes this container.
   *
   * @serialData the key equality or null, the size (int), then each key and its value
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(table.equality);
    StoredEntries.writeCounted(out, this);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    table = new HashTable(0, null);
    SerialForms.read(in, () -> readContents(in));
  }

  @SuppressWarnings("unchecked") // The equality was written with these keys.
  void readContents(ObjectInputStream in) throws IOException, ClassNotFoundException {
    KeyEquality<Object> equality = (KeyEquality<Object>) in.readObject();
    table = new HashTable(0, equality);
    StoredEntries.<K, V>readCounted(in)
        .fillHashed(in, this, equality == null ? null : equality::hash, this::forgetAll);
  }
}
