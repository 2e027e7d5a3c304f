package dev.latchwork.concurrent.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.internal.Range;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.StoredEntries;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map for any number of threads, to use in place of {@link
 * java.util.concurrent.ConcurrentSkipListMap}. Null keys and values are refused.
 *
 * <p><b>Progress.</b> Every call on one key, the searches for a first, last or nearest key, the two
 * polls, {@code isEmpty} and {@code clear} are linearizable and lock-free: a stalled thread delays
 * no other, even in the middle of a split or a merge. Reads write nothing, and {@code get}, {@code
 * getOrDefault} and {@code containsKey} never retry. Writers to different leaves, which hold up to
 * 32 entries, meet only when a node above them both is being replaced, and then either can finish
 * that job. {@code size} is exact when no write is under way. Bulk calls such as {@code putAll} are
 * atomic for each key, not as a whole.
 *
 * <p><b>Views</b> give the same guarantees, with three exceptions if they have a bound. {@code
 * size} counts the entries, {@code clear} removes them one by one, and a poll is a search and then
 * a removal: no two polls get the same entry, but an earlier one may have arrived between the
 * steps.
 *
 * <p><b>A compute function may run more than once</b>, if another thread changes the key meanwhile.
 * It should have no side effects, and must not change its own key.
 *
 * <p><b>Iteration</b> is weakly consistent, in order of key. It shows each entry that is there
 * throughout exactly once, and shows no key twice. It reads a leaf at a time, so it may miss a
 * later change to the entries just ahead, even one that its own thread makes. {@code
 * Iterator.remove} and {@code setValue} on an iterator's entry write through. Entries from searches
 * are snapshots.
 *
 * <p><b>Costs.</b> Calls on one key take O(log n) time, and a write copies one leaf. Nodes merge as
 * the map empties, and once the calls under way have returned, only an open iterator can hold a
 * removed key or value.
 *
 * <p>The map is serializable if its comparator and entries are. A sub-map is serialized with the
 * whole map.
 *
 * <p><b>Thread safety:</b> Thread-safe. Each iterator is for one thread.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public final class ConcurrentBTreeMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentNavigableMap<K, V>, Serializable {
  private static final long serialVersionUID = 1;

  private transient volatile TreeStore<K, V> store;

  /** Threads may race to fill this. A view is safe to publish in a race. */
  private transient @Nullable TreeView<K, V> all;

  /** Creates an empty map in the keys' natural order. */
  public ConcurrentBTreeMap() {
    this(null, TreeShape.DEFAULT);
  }

  /** Creates an empty map in a comparator's order, or in natural order if that is null. */
  public ConcurrentBTreeMap(@Nullable Comparator<? super K> comparator) {
    this(comparator, TreeShape.DEFAULT);
  }

  /** Creates a map with the entries of another, in the keys' natural order. */
  public ConcurrentBTreeMap(Map<? extends K, ? extends V> entries) {
    this();
    putAll(entries);
  }

  /** Creates a map with the entries and the order of another. */
  public ConcurrentBTreeMap(SortedMap<K, ? extends V> entries) {
    this(entries.comparator());
    putAll(entries);
  }

  ConcurrentBTreeMap(@Nullable Comparator<? super K> comparator, TreeShape shape) {
    store = new TreeStore<>(comparator, shape);
  }

  /**
   * Returns an empty set in natural order, to use in place of {@link
   * java.util.concurrent.ConcurrentSkipListSet}. It has a map's guarantees and costs, and it and
   * its ranges can add.
   */
  public static <K> NavigableSet<K> newKeySet() {
    return newKeySet(null);
  }

  /** Like {@link #newKeySet()}, in a comparator's order, or in natural order if that is null. */
  public static <K> NavigableSet<K> newKeySet(@Nullable Comparator<? super K> comparator) {
    return new SortedKeySet<>(new ConcurrentBTreeMap<K, Boolean>(comparator));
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
    return all().containsValue(requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V put(K key, V value) {
    return store.put(key, value);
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

  @Override
  public boolean isEmpty() {
    return store.isEmpty();
  }

  /** Removes every entry in one atomic step. */
  @Override
  public void clear() {
    TreeStore<K, V> old = store;
    store = old.emptyCopy();
    old.retire();
  }

  @Override
  public int hashCode() {
    return all().hashEntries();
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    all().forEach(action);
  }

  /** Replaces each value atomically. The function may run more than once for a key. */
  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    replaceAll(Range.all(comparator()), function);
  }

  void replaceAll(Range<K> range, BiFunction<? super K, ? super V, ? extends V> function) {
    TreeStore<K, V> tree = store;
    new TreeCursor<>(this, tree, range)
        .visitAll(new ValueReplacer<>(this, tree, !range.descending(), function));
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return store.comparator;
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return store.end(/* lowest= */ true);
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return store.end(/* lowest= */ false);
  }

  @Override
  public K firstKey() {
    return all().firstKey();
  }

  @Override
  public K lastKey() {
    return all().lastKey();
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return store.poll(/* lowest= */ true);
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return store.poll(/* lowest= */ false);
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return store.nearest(requireNonNull(key, "key"), /* up= */ false, /* inclusive= */ false);
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return keyOf(lowerEntry(key));
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return store.nearest(requireNonNull(key, "key"), /* up= */ false, /* inclusive= */ true);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return keyOf(floorEntry(key));
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return store.nearest(requireNonNull(key, "key"), /* up= */ true, /* inclusive= */ true);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return keyOf(ceilingEntry(key));
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return store.nearest(requireNonNull(key, "key"), /* up= */ true, /* inclusive= */ false);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return keyOf(higherEntry(key));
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
  public Collection<V> values() {
    return all().values();
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return all().entrySet();
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return all().descendingMap();
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(
      K from, boolean fromInclusive, K to, boolean toInclusive) {
    return all().subMap(from, fromInclusive, to, toInclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
    return all().subMap(from, to);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to, boolean inclusive) {
    return all().headMap(to, inclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to) {
    return all().headMap(to);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return all().tailMap(from, inclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from) {
    return all().tailMap(from);
  }

  private TreeView<K, V> all() {
    TreeView<K, V> view = all;
    if (view == null) {
      view = new TreeView<>(this, Range.all(comparator()));
      all = view;
    }
    return view;
  }

  private @Nullable K keyOf(@Nullable Entry<K, V> entry) {
    return entry == null ? null : entry.getKey();
  }

  boolean removeInstance(Entry<K, V> entry) {
    return store.removeInstance(entry.getKey(), entry.getValue());
  }

  TreeCursor<K, V> cursor(Range<K> range) {
    return new TreeCursor<>(this, store, range);
  }

  long estimateSize(Range<K> range) {
    return range.isAll() ? size() : Math.min(size(), new RangeEstimates(store, range).size());
  }

  /** Checks the shape of a tree that no thread is writing to, and returns its height. */
  int checkStructure() {
    return store.checkStructure();
  }

  /**
   * Writes this container.
   *
   * @serialData the comparator or null, each key and its value in order, then null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(comparator());
    StoredEntries.writeTerminated(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    store = new TreeStore<>(null, TreeShape.DEFAULT);
    SerialForms.read(in, () -> readContents(in));
  }

  @SuppressWarnings("unchecked") // The comparator was written with these keys.
  private void readContents(ObjectInputStream in) throws IOException, ClassNotFoundException {
    Object order = in.readObject();
    if (order != null && !(order instanceof Comparator)) {
      throw new InvalidObjectException(
          "the map's order is a " + order.getClass().getName() + ", not a comparator");
    }
    store = new TreeStore<>((Comparator<? super K>) order, TreeShape.DEFAULT);
    all = null;
    StoredEntries.<K, V>readTerminated(in).fillSorted(in, this, comparator());
  }

  /** What older streams hold in place of the map. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private static final class SerialForm implements Serializable {
    private static final long serialVersionUID = 1;

    private transient ConcurrentBTreeMap<?, ?> map = new ConcurrentBTreeMap<>();

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      map = new ConcurrentBTreeMap<>();
      SerialForms.read(in, () -> map.readContents(in));
    }

    private Object readResolve() {
      return map;
    }
  }
}
