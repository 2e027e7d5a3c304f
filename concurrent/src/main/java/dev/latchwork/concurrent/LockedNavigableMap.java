package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.AbstractMap;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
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
public non-sealed class LockedNavigableMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractLockedSortedMap<K, V, NavigableMap<K, V>> implements NavigableMap<K, V> {
  private static final long serialVersionUID = 1;

  /** Made on first use. A race merely makes one twice. */
  private transient @Nullable LockedNavigableSet<K> keys;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedNavigableMap() {
    this(new TreeMap<>(), monitor());
  }

  LockedNavigableMap(NavigableMap<K, V> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedNavigableMap(NavigableMap<K, V> view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  Shape shape() {
    return Shape.NAVIGABLE_MAP;
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return guard.lookup(this, key, (self, k) -> self.map.lowerKey(k));
  }

  @Override
  public @Nullable K floorKey(K key) {
    return guard.lookup(this, key, (self, k) -> self.map.floorKey(k));
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return guard.lookup(this, key, (self, k) -> self.map.ceilingKey(k));
  }

  @Override
  public @Nullable K higherKey(K key) {
    return guard.lookup(this, key, (self, k) -> self.map.higherKey(k));
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return guard.query(map, key, (m, k) -> detach(m.lowerEntry(k)));
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return guard.query(map, key, (m, k) -> detach(m.floorEntry(k)));
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return guard.query(map, key, (m, k) -> detach(m.ceilingEntry(k)));
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return guard.query(map, key, (m, k) -> detach(m.higherEntry(k)));
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return guard.query(map, m -> detach(m.firstEntry()));
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return guard.query(map, m -> detach(m.lastEntry()));
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return guard.change(map, m -> detach(m.pollFirstEntry()));
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return guard.change(map, m -> detach(m.pollLastEntry()));
  }

  @Override
  public LockedNavigableSet<K> navigableKeySet() {
    return guard.query(this, LockedNavigableMap::keysHeld);
  }

  private LockedNavigableSet<K> keysHeld() {
    LockedNavigableSet<K> view = keys;
    if (view == null) {
      view =
          new LockedNavigableSet<>(
              map.navigableKeySet(), guard, path().showing(ViewPath.Part.KEYS));
      keys = view;
    }
    return view;
  }

  @Override
  public LockedNavigableSet<K> descendingKeySet() {
    return guard.query(this, self -> self.keysHeld().descendingHeld());
  }

  @Override
  public LockedNavigableMap<K, V> descendingMap() {
    return reading(
        m -> mirror(() -> new LockedNavigableMap<>(m.descendingMap(), guard, path().reversed())));
  }

  @Override
  public NavigableMap<K, V> reversed() {
    return descendingMap();
  }

  @Override
  public LockedNavigableMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return range(
        path().tail(from, fromInclusive).head(to, toInclusive),
        m -> m.subMap(from, fromInclusive, to, toInclusive));
  }

  @Override
  public LockedNavigableMap<K, V> headMap(K to, boolean inclusive) {
    return range(path().head(to, inclusive), m -> m.headMap(to, inclusive));
  }

  @Override
  public LockedNavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return range(path().tail(from, inclusive), m -> m.tailMap(from, inclusive));
  }

  // The superclass would have to find out that each of these is navigable.

  @Override
  public SortedMap<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public SortedMap<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public SortedMap<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  private LockedNavigableMap<K, V> range(
      ViewPath path, Step.Nullary<NavigableMap<K, V>, NavigableMap<K, V>> bounds) {
    return new LockedNavigableMap<>(guard.query(map, bounds), guard, path);
  }

  // Not every map returns a copy here, and a live entry would be read with no lock.
  private static <K, V> @Nullable Entry<K, V> detach(@Nullable Entry<K, V> entry) {
    return entry == null || entry instanceof AbstractMap.SimpleImmutableEntry
        ? entry
        : new AbstractMap.SimpleImmutableEntry<>(entry);
  }
}
