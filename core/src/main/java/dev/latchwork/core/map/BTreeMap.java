package dev.latchwork.core.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Range;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.StoredEntries;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.map.BTree.Place;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.SortedMap;
import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map in a B+tree, which keeps up to 64 entries in a node and no object per entry.
 *
 * <p>Searches, insertions and removals take logarithmic time. Keys that arrive in ascending order
 * above all others cost one comparison each, so sorted input loads in linear time, through {@code
 * put}, {@code putAll} or a constructor. Nodes merge as the map shrinks. The {@code size} of a
 * sub-range counts its nodes.
 *
 * <p>It behaves as {@link java.util.TreeMap} does. Null values are allowed, and a null key if the
 * comparator takes one. Entries from an iterator write through, and those from {@code firstEntry}
 * and the like are snapshots. The order should agree with {@code equals}.
 *
 * <p>Iterators fail fast. The package describes <a href="package-summary.html#ownership">which
 * calls dispose of a value</a> and <a href="package-summary.html#serial">serialization</a>, which
 * leaves out the disposer.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query changes what another reader sees, so a wrapper
 * lets readers share it. Under the adaptive strategy, {@code get}, {@code getOrDefault}, {@code
 * containsKey}, {@code size}, {@code isEmpty} and the methods that return one key may be
 * optimistic.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public final class BTreeMap<K extends @Nullable Object, V extends @Nullable Object>
    extends OwningMap<K, V> implements NavigableMap<K, V> {
  @Serial private static final long serialVersionUID = 1;

  static {
    // BTree explains why a racing query is safe.
    Traits.register(BTreeMap.class, map -> map.traits(Traits.Reads.OPTIMISTIC));
  }

  transient BTree tree;

  /** Readers may race to fill this. A view is safe to publish in a race. */
  private transient @Nullable BTreeView<K, V> all;

  /** Creates an empty map in the keys' natural order. */
  public BTreeMap() {
    this(null, null);
  }

  /**
   * Creates an empty map in a given order.
   *
   * @param comparator orders the keys, or null for their natural order
   */
  public BTreeMap(@Nullable Comparator<? super K> comparator) {
    this(comparator, null);
  }

  /**
   * Creates an empty map in the keys' natural order, that owns its values.
   *
   * @param disposer releases the values that the map drops, or null for none
   */
  public BTreeMap(@Nullable Disposer<? super V> disposer) {
    this(null, disposer);
  }

  /**
   * Creates an empty map in a given order, that owns its values.
   *
   * @param comparator orders the keys, or null for their natural order
   * @param disposer releases the values that the map drops, or null for none
   */
  @SuppressWarnings("unchecked") // A query with a key of another type throws ClassCastException.
  public BTreeMap(
      @Nullable Comparator<? super K> comparator, @Nullable Disposer<? super V> disposer) {
    super(disposer);
    tree = new BTree((Comparator<Object>) comparator);
    SerialForms.freeze();
  }

  /**
   * Creates a map with another's entries, in the keys' natural order.
   *
   * @param source the entries
   */
  public BTreeMap(Map<? extends K, ? extends V> source) {
    this();
    putAll(source);
  }

  /**
   * Creates a map with another's entries and order, in linear time.
   *
   * @param source the entries and their order
   */
  public BTreeMap(SortedMap<K, ? extends V> source) {
    this(source.comparator(), null);
    putAll(source);
  }

  @Override
  public int size() {
    return tree.size;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return tree.comparator;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return tree.find(tree.leafFor(key), key) >= 0;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return getOrDefault(key, null);
  }

  @Override
  public @Nullable V getOrDefault(@Nullable Object key, @Nullable V fallback) {
    BTreeNode leaf = tree.leafFor(key);
    int index = tree.find(leaf, key);
    return index < 0 ? fallback : valueAt(leaf, index);
  }

  @Override
  @SuppressWarnings("unchecked")
  public @Nullable V put(K key, V value) {
    return (V) tree.put(key, value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    BTreeNode leaf = tree.leafFor(key);
    int index = tree.search(leaf, key);
    V present = valueOrNull(leaf, index);
    if (present == null) {
      tree.putAt(leaf, index, key, value);
    }
    return present;
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    requireNonNull(function, "function");
    BTreeNode leaf = tree.leafFor(key);
    int index = tree.search(leaf, key);
    V value = valueOrNull(leaf, index);
    if (value != null) {
      return value;
    }
    value = applyUnchanged(function, key);
    return value == null ? null : settle(key, leaf, index, tree.modCount, value);
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    BTreeNode leaf = tree.leafFor(key);
    int index = tree.find(leaf, key);
    V old = valueOrNull(leaf, index);
    return old == null ? null : settle(key, leaf, index, tree.modCount, function.apply(key, old));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    BTreeNode leaf = tree.leafFor(key);
    int index = tree.search(leaf, key);
    return settle(key, leaf, index, tree.modCount, function.apply(key, valueOrNull(leaf, index)));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    BTreeNode leaf = tree.leafFor(key);
    int index = tree.search(leaf, key);
    V old = valueOrNull(leaf, index);
    return settle(
        key, leaf, index, tree.modCount, old == null ? value : function.apply(old, value));
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    BTreeNode leaf = tree.leafFor(key);
    int index = tree.find(leaf, key);
    int version = tree.modCount;
    if (index < 0 || !Objects.equals(valueAt(leaf, index), value)) {
      return false;
    }
    settle(key, leaf, index, version, null);
    return true;
  }

  /**
   * Stores a value where a search ended, or drops the key if that is null.
   *
   * @param version what the count of changes was before any function ran
   */
  private @Nullable V settle(
      @Nullable Object key, BTreeNode leaf, int index, int version, @Nullable V value) {
    checkUnchanged(version);
    reserveDrops(index < 0 ? 0 : 1);
    V old = valueOrNull(leaf, index); // The function may have put another.
    if (value != null) {
      tree.putAt(leaf, index, key, value);
    } else if (index >= 0) {
      tree.remove(leaf, index);
    }
    dropValue(old == value ? null : old);
    flush();
    return value;
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    BTreeNode leaf = tree.leafFor(key);
    int index = tree.find(leaf, key);
    if (index < 0) {
      return null;
    }
    V old = valueAt(leaf, index);
    tree.remove(leaf, index);
    return old;
  }

  @Override
  public K firstKey() {
    return keyOrThrow(tree.end(true));
  }

  @Override
  public K lastKey() {
    return keyOrThrow(tree.end(false));
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return snapshot(tree.end(true));
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return snapshot(tree.end(false));
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return poll(tree.end(true));
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return poll(tree.end(false));
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return keyOrNull(tree.nearest(key, /* up= */ false, /* inclusive= */ false));
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return snapshot(tree.nearest(key, /* up= */ false, /* inclusive= */ false));
  }

  @Override
  public @Nullable K floorKey(K key) {
    return keyOrNull(tree.nearest(key, /* up= */ false, /* inclusive= */ true));
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return snapshot(tree.nearest(key, /* up= */ false, /* inclusive= */ true));
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return keyOrNull(tree.nearest(key, /* up= */ true, /* inclusive= */ true));
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return snapshot(tree.nearest(key, /* up= */ true, /* inclusive= */ true));
  }

  @Override
  public @Nullable K higherKey(K key) {
    return keyOrNull(tree.nearest(key, /* up= */ true, /* inclusive= */ false));
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return snapshot(tree.nearest(key, /* up= */ true, /* inclusive= */ false));
  }

  /**
   * Returns whichever of {@link #floorEntry} and {@link #ceilingEntry} is closer to a key, and the
   * floor if they are equally close.
   *
   * @param key the key to look near
   * @param distance measures from {@code key} to a key in the map; its sign is ignored
   * @return a snapshot of the entry, or null if the map is empty
   */
  public @Nullable Entry<K, V> closestEntry(
      K key, ToDoubleBiFunction<? super K, ? super K> distance) {
    requireNonNull(distance, "distance");
    Entry<K, V> floor = floorEntry(key);
    Entry<K, V> ceiling = ceilingEntry(key);
    if (floor == null || ceiling == null) {
      return floor == null ? ceiling : floor;
    }
    double below = Math.abs(distance.applyAsDouble(key, floor.getKey()));
    double above = Math.abs(distance.applyAsDouble(key, ceiling.getKey()));
    return above < below ? ceiling : floor;
  }

  @Override
  public NavigableSet<K> keySet() {
    return all().keySet();
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return all().navigableKeySet();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return all().descendingKeySet();
  }

  @Override
  public NavigableMap<K, V> descendingMap() {
    return all().descendingMap();
  }

  @Override
  public NavigableMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return all().subMap(from, fromInclusive, to, toInclusive);
  }

  @Override
  public NavigableMap<K, V> subMap(K from, K to) {
    return all().subMap(from, to);
  }

  @Override
  public NavigableMap<K, V> headMap(K to, boolean inclusive) {
    return all().headMap(to, inclusive);
  }

  @Override
  public NavigableMap<K, V> headMap(K to) {
    return all().headMap(to);
  }

  @Override
  public NavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return all().tailMap(from, inclusive);
  }

  @Override
  public NavigableMap<K, V> tailMap(K from) {
    return all().tailMap(from);
  }

  /**
   * Returns a map with the same order, keys and values, and no disposer, in linear time.
   *
   * @return the copy
   */
  public BTreeMap<K, V> copy() {
    BTreeMap<K, V> copy = new BTreeMap<>(comparator(), null);
    forEach(copy.tree::append);
    return copy;
  }

  /**
   * Returns a map with the same order, keys and disposer, and a copy of each value. Nulls stay
   * null. If the copier throws, the copies made so far are disposed of.
   *
   * @param copier copies a value
   * @return the copy
   */
  public BTreeMap<K, V> copy(UnaryOperator<V> copier) {
    BTreeMap<K, V> copy = new BTreeMap<>(comparator(), disposer);
    return copyInto(copy, copier, copy.tree::append);
  }

  /**
   * Checks every invariant, in linear time.
   *
   * @throws IllegalStateException if the map is corrupt, as it may be after a key was changed or
   *     after unguarded use by several threads
   */
  public void checkStructure() {
    tree.check();
  }

  private BTreeView<K, V> all() {
    BTreeView<K, V> view = all;
    if (view == null) {
      view = new BTreeView<>(this, Range.all(comparator()));
      all = view;
    }
    return view;
  }

  private K keyOrThrow(Place place) {
    if (!place.exists()) {
      throw new NoSuchElementException("the map is empty");
    }
    return StoredKeys.unmask(place.key());
  }

  private @Nullable K keyOrNull(Place place) {
    return place.exists() ? StoredKeys.unmask(place.key()) : null;
  }

  private @Nullable Entry<K, V> snapshot(Place place) {
    return place.exists()
        ? new SimpleImmutableEntry<>(
            StoredKeys.unmask(place.key()), valueAt(place.leaf(), place.index()))
        : null;
  }

  @Nullable Entry<K, V> poll(Place place) {
    Entry<K, V> entry = snapshot(place);
    if (entry != null) {
      tree.remove(place.leaf(), place.index());
    }
    return entry;
  }

  @SuppressWarnings("unchecked")
  V valueAt(BTreeNode leaf, int index) {
    return (V) leaf.items[index];
  }

  private @Nullable V valueOrNull(BTreeNode leaf, int found) {
    return found < 0 ? null : valueAt(leaf, found);
  }

  @Override
  @Nullable LiveEntry<K, V> find(@Nullable Object key) {
    BTreeNode leaf = tree.leafFor(key);
    int index = tree.find(leaf, key);
    return index < 0
        ? null
        : new LiveEntry.InArray<>(this, StoredKeys.unmask(leaf.keys[index]), leaf.items, index);
  }

  @Override
  FailFastCursor<K, V> cursor() {
    return BTreeCursor.overAll(this);
  }

  @Override
  int modCount() {
    return tree.modCount;
  }

  @Override
  int characteristics() {
    return Spliterator.ORDERED | Spliterator.SORTED | Spliterator.SIZED;
  }

  @Override
  void forgetAll() {
    tree.clear();
  }

  /**
   * Writes this container.
   *
   * @serialData the comparator or null, the size (int), then each key and its value, in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(comparator());
    StoredEntries.writeCounted(out, this);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    tree = new BTree(null);
    SerialForms.read(in, () -> readContents(in));
  }

  @SuppressWarnings("unchecked") // The comparator was written with these keys.
  void readContents(ObjectInputStream in) throws IOException, ClassNotFoundException {
    tree = new BTree((Comparator<Object>) in.readObject());
    all = null;
    StoredEntries.<K, V>readCounted(in).fillSorted(in, this, comparator());
  }
}
