package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.AbstractMap;
import java.util.NavigableMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A locked navigable map, from {@link Locked#navigableMap}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
@SuppressWarnings("serial")
public final class LockedNavigableMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractLockedSortedMap<K, V, NavigableMap<K, V>> implements NavigableMap<K, V> {

  LockedNavigableMap(NavigableMap<K, V> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedNavigableMap(NavigableMap<K, V> view, Guard guard) {
    super(view, guard);
  }

  @Override
  Shape shape() {
    return Shape.NAVIGABLE_MAP;
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return lookup(this, key, (self, k) -> self.map.lowerKey(k));
  }

  @Override
  public @Nullable K floorKey(K key) {
    return lookup(this, key, (self, k) -> self.map.floorKey(k));
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return lookup(this, key, (self, k) -> self.map.ceilingKey(k));
  }

  @Override
  public @Nullable K higherKey(K key) {
    return lookup(this, key, (self, k) -> self.map.higherKey(k));
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return query(map, key, (m, k) -> detach(m.lowerEntry(k)));
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return query(map, key, (m, k) -> detach(m.floorEntry(k)));
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return query(map, key, (m, k) -> detach(m.ceilingEntry(k)));
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return query(map, key, (m, k) -> detach(m.higherEntry(k)));
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return query(map, m -> detach(m.firstEntry()));
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return query(map, m -> detach(m.lastEntry()));
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return change(map, m -> detach(m.pollFirstEntry()));
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return change(map, m -> detach(m.pollLastEntry()));
  }

  @Override
  public LockedNavigableSet<K> navigableKeySet() {
    return new LockedNavigableSet<>(reading(NavigableMap::navigableKeySet), guard);
  }

  @Override
  public LockedNavigableSet<K> descendingKeySet() {
    return new LockedNavigableSet<>(reading(NavigableMap::descendingKeySet), guard);
  }

  @Override
  public LockedNavigableMap<K, V> descendingMap() {
    return view(NavigableMap::descendingMap);
  }

  @Override
  public NavigableMap<K, V> reversed() {
    return descendingMap();
  }

  @Override
  public LockedNavigableMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return view(m -> m.subMap(from, fromInclusive, to, toInclusive));
  }

  @Override
  public LockedNavigableMap<K, V> headMap(K to, boolean inclusive) {
    return view(m -> m.headMap(to, inclusive));
  }

  @Override
  public LockedNavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return view(m -> m.tailMap(from, inclusive));
  }

  private LockedNavigableMap<K, V> view(UnaryOperator<NavigableMap<K, V>> range) {
    return new LockedNavigableMap<>(reading(range::apply), guard);
  }

  // Not every map returns a copy here, and a live entry would be read with no lock.
  private static <K, V> @Nullable Entry<K, V> detach(@Nullable Entry<K, V> entry) {
    return entry == null || entry instanceof AbstractMap.SimpleImmutableEntry
        ? entry
        : new AbstractMap.SimpleImmutableEntry<>(entry);
  }
}
