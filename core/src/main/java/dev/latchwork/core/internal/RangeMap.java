package dev.latchwork.core.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A sub-range or descending view of a sorted map, with all of its own views.
 *
 * <p>Each call on one key is a range check and one call on the whole map, so it is as atomic as
 * that call. The whole map implements its point operations, {@code firstEntry}, {@code lastEntry}
 * and the four nearest-entry searches itself, and takes its views from a {@code RangeMap} over
 * {@link Range#all}. A subclass supplies {@link #view}, {@link #poll}, and from {@link MapSource}
 * {@code cursor}, {@code drop} and {@code characteristics}, each of which must respect {@link
 * #range}. It inherits {@code replaceAll} from its interface.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 * @param <M> the interface that narrower views are returned as
 */
public abstract class RangeMap<
        K extends @Nullable Object, V extends @Nullable Object, M extends NavigableMap<K, V>>
    extends AbstractMap<K, V> implements NavigableMap<K, V>, MapSource<K, V> {
  /** The keys that this view shows. */
  protected Range<K> range;

  private M whole;

  /**
   * This view's reverse, once either has been made from the other. A thread that does not see it
   * merely makes an equal view.
   */
  private @Nullable M reverse;

  // Readers may race to fill these. Any winner will do, and a view has only final fields.
  private @Nullable NavigableSet<K> keys;
  private @Nullable Collection<V> values;
  private @Nullable Set<Entry<K, V>> entries;

  /** Creates a view of part of {@code whole}. */
  protected RangeMap(M whole, Range<K> range) {
    this.whole = whole;
    this.range = range;
    SerialForms.freeze();
  }

  /** For deserialization, which goes on with {@link #readView}. */
  @SuppressWarnings("NullAway.Init")
  protected RangeMap() {}

  /** Writes the range, as {@link Range#write} does, and then the whole map. */
  protected final void writeView(ObjectOutputStream out) throws IOException {
    range.write(out);
    out.writeObject(whole);
  }

  /** Reads what {@link #writeView} wrote, and returns the whole map. */
  @SuppressWarnings("unchecked") // The caller checks its class.
  protected final M readView(ObjectInputStream in) throws IOException, ClassNotFoundException {
    range = Range.read(in);
    whole = Objects.requireNonNull((M) in.readObject(), "map");
    return whole;
  }

  /** Returns a new view, of this class, of another range of the same map. */
  protected abstract M view(Range<K> range);

  /** Returns a new view of the same keys in the other direction. */
  @SuppressWarnings("unchecked")
  final RangeMap<K, V, M> newReversedView() {
    return (RangeMap<K, V, M>) view(range.reversed());
  }

  /** Removes and hands back the range's lowest or highest entry, in the whole map's order. */
  protected abstract @Nullable Entry<K, V> poll(boolean lowest);

  /** Removes the view's first or last key. A map with a disposer overrides it to drop the value. */
  protected @Nullable K pollKey(boolean first) {
    return keyOrNull(first ? pollFirstEntry() : pollLastEntry());
  }

  /** Returns the range's lowest or highest entry, in the whole map's order. */
  protected final @Nullable Entry<K, V> end(boolean lowest) {
    Range.Bound<K> bound = lowest ? range.low() : range.high();
    if (bound != null) {
      return search(bound.key(), lowest, bound.inclusive());
    }
    return clip(lowest ? whole.firstEntry() : whole.lastEntry(), lowest);
  }

  private @Nullable Entry<K, V> nearest(K key, boolean forward, boolean inclusive) {
    boolean up = forward != range.descending();
    return (up ? range.tooLow(key) : range.tooHigh(key)) ? end(up) : search(key, up, inclusive);
  }

  private @Nullable Entry<K, V> search(K key, boolean up, boolean inclusive) {
    if (up) {
      return clip(inclusive ? whole.ceilingEntry(key) : whole.higherEntry(key), true);
    }
    return clip(inclusive ? whole.floorEntry(key) : whole.lowerEntry(key), false);
  }

  private @Nullable Entry<K, V> clip(@Nullable Entry<K, V> found, boolean up) {
    return found == null || (up ? range.tooHigh(found.getKey()) : range.tooLow(found.getKey()))
        ? null
        : found;
  }

  private @Nullable K keyOrNull(@Nullable Entry<K, V> entry) {
    return entry == null ? null : entry.getKey();
  }

  private K keyOrThrow(@Nullable Entry<K, V> entry) {
    if (entry == null) {
      throw new NoSuchElementException("no key in " + range);
    }
    return entry.getKey();
  }

  @Override
  public final Map<K, V> map() {
    return this;
  }

  @Override
  public int size() {
    if (range.isAll()) {
      return whole.size();
    }
    int count = 0;
    for (MapCursor<K, V> cursor = cursor(); cursor.hasNext() && count < Integer.MAX_VALUE; ) {
      cursor.advance();
      count++;
    }
    return count;
  }

  /** Only an upper limit. A subclass that can place its bounds in the whole map does better. */
  @Override
  public long estimateSize() {
    return whole.size();
  }

  @Override
  public boolean isEmpty() {
    return range.isAll() ? whole.isEmpty() : end(true) == null;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return range.contains(key) && whole.containsKey(key);
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return anyValueEquals(value);
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return range.contains(key) ? whole.get(key) : null;
  }

  @Override
  public @Nullable V getOrDefault(@Nullable Object key, @Nullable V fallback) {
    return range.contains(key) ? whole.getOrDefault(key, fallback) : fallback;
  }

  @Override
  public @Nullable V put(K key, V value) {
    return whole.put(range.require(key), value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return whole.putIfAbsent(range.require(key), value);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    // Every key is checked first, so that one out of range changes nothing.
    Map<K, V> checked = new TreeMap<>(range.order());
    source.forEach((key, value) -> checked.put(range.require(key), value));
    whole.putAll(checked);
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    return range.contains(key) ? whole.remove(key) : null;
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return range.contains(key) && whole.remove(key, value);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return range.contains(key) ? whole.replace(key, value) : null;
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    return range.contains(key) && whole.replace(key, expected, value);
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    return range.contains(key)
        ? whole.computeIfAbsent(key, function)
        : refuse(key, function.apply(key));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return range.contains(key) ? whole.computeIfPresent(key, function) : null;
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return range.contains(key)
        ? whole.compute(key, function)
        : refuse(key, function.apply(key, null));
  }

  /** As in TreeMap, a key out of range is an error only if there is a value to store under it. */
  private @Nullable V refuse(K key, @Nullable V value) {
    if (value != null) {
      range.require(key);
    }
    return null;
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return whole.merge(range.require(key), value, function);
  }

  @Override
  public void clear() {
    if (range.isAll()) {
      whole.clear();
    } else {
      keySet().removeIf(key -> true);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return hasEntriesOf(other);
  }

  @Override
  public int hashCode() {
    return hashEntries();
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    visitEach(action);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return range.viewOrder();
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return end(!range.descending());
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return end(range.descending());
  }

  @Override
  public K firstKey() {
    return keyOrThrow(firstEntry());
  }

  @Override
  public K lastKey() {
    return keyOrThrow(lastEntry());
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return poll(!range.descending());
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return poll(range.descending());
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return nearest(key, /* forward= */ false, /* inclusive= */ false);
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return keyOrNull(lowerEntry(key));
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return nearest(key, /* forward= */ false, /* inclusive= */ true);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return keyOrNull(floorEntry(key));
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return nearest(key, /* forward= */ true, /* inclusive= */ true);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return keyOrNull(ceilingEntry(key));
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return nearest(key, /* forward= */ true, /* inclusive= */ false);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return keyOrNull(higherEntry(key));
  }

  @Override
  public NavigableSet<K> keySet() {
    NavigableSet<K> view = keys;
    if (view == null) {
      view = new NavigableKeys<>(this, null);
      keys = view;
    }
    return view;
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return keySet();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return keySet().descendingSet();
  }

  @Override
  public Collection<V> values() {
    Collection<V> view = values;
    if (view == null) {
      view = MapViews.values(this);
      values = view;
    }
    return view;
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    Set<Entry<K, V>> view = entries;
    if (view == null) {
      view = MapViews.entries(this);
      entries = view;
    }
    return view;
  }

  @Override
  @SuppressWarnings("unchecked") // Every view of one map is both an M and a RangeMap.
  public M descendingMap() {
    M known = reverse;
    if (known != null) {
      return known;
    }
    RangeMap<K, V, M> reversed = newReversedView();
    reversed.reverse = range.isAll() && !range.descending() ? whole : (M) this;
    reverse = (M) reversed;
    return (M) reversed;
  }

  @Override
  public M subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return view(range.sub(from, fromInclusive, to, toInclusive));
  }

  @Override
  public M subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public M headMap(K to, boolean inclusive) {
    return view(range.head(to, inclusive));
  }

  @Override
  public M headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public M tailMap(K from, boolean inclusive) {
    return view(range.tail(from, inclusive));
  }

  @Override
  public M tailMap(K from) {
    return tailMap(from, true);
  }
}
