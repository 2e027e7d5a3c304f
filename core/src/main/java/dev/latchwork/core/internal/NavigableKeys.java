package dev.latchwork.core.internal;

import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/** The keys of a {@link RangeMap}. */
final class NavigableKeys<K extends @Nullable Object, V extends @Nullable Object>
    extends MapViews.KeySetView<K, V> implements NavigableSet<K> {
  static {
    Traits.register(NavigableKeys.class, view -> view.traits());
  }

  private final RangeMap<K, V, ?> map;

  /** This set's reverse, once either has been made from the other. Readers may race to set it. */
  private @Nullable NavigableSet<K> reverse;

  NavigableKeys(RangeMap<K, V, ?> map, @Nullable NavigableSet<K> reverse) {
    super(map);
    this.reverse = reverse;
    this.map = map;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return map.comparator();
  }

  @Override
  public K first() {
    return map.firstKey();
  }

  @Override
  public K last() {
    return map.lastKey();
  }

  @Override
  public @Nullable K lower(K key) {
    return map.lowerKey(key);
  }

  @Override
  public @Nullable K floor(K key) {
    return map.floorKey(key);
  }

  @Override
  public @Nullable K ceiling(K key) {
    return map.ceilingKey(key);
  }

  @Override
  public @Nullable K higher(K key) {
    return map.higherKey(key);
  }

  @Override
  public @Nullable K pollFirst() {
    return map.pollKey(true);
  }

  @Override
  public @Nullable K pollLast() {
    return map.pollKey(false);
  }

  @Override
  public NavigableSet<K> descendingSet() {
    NavigableSet<K> view = reverse;
    if (view == null) {
      view = new NavigableKeys<>(map.newReversedView(), this);
      reverse = view;
    }
    return view;
  }

  @Override
  public Iterator<K> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return map.subMap(from, fromInclusive, to, toInclusive).navigableKeySet();
  }

  @Override
  public NavigableSet<K> subSet(K from, K to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return map.headMap(to, inclusive).navigableKeySet();
  }

  @Override
  public NavigableSet<K> headSet(K to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return map.tailMap(from, inclusive).navigableKeySet();
  }

  @Override
  public NavigableSet<K> tailSet(K from) {
    return tailSet(from, true);
  }
}
