package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The methods of {@link SortedMap} up to JDK 21's, each as one atomic step. */
@SuppressWarnings("serial")
abstract class AbstractLockedSortedMap<
        K extends @Nullable Object, V extends @Nullable Object, M extends SortedMap<K, V>>
    extends AbstractLockedMap<K, V, M> implements SortedMap<K, V> {

  AbstractLockedSortedMap(M container, Recipe recipe) {
    super(container, recipe);
  }

  AbstractLockedSortedMap(M view, Guard guard) {
    super(view, guard);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return reading(SortedMap::comparator);
  }

  @Override
  public K firstKey() {
    return lookup(this, self -> self.map.firstKey());
  }

  @Override
  public K lastKey() {
    return lookup(this, self -> self.map.lastKey());
  }

  @Override
  public SortedMap<K, V> subMap(K from, K to) {
    return view(m -> m.subMap(from, to));
  }

  @Override
  public SortedMap<K, V> headMap(K to) {
    return view(m -> m.headMap(to));
  }

  @Override
  public SortedMap<K, V> tailMap(K from) {
    return view(m -> m.tailMap(from));
  }

  /**
   * Returns a view in reverse order. Before JDK 21, the wrapped map must be navigable.
   *
   * @return the view, which shares this map's lock
   */
  public SortedMap<K, V> reversed() {
    return view(Reversal::of);
  }

  private SortedMap<K, V> view(Function<M, SortedMap<K, V>> range) {
    SortedMap<K, V> view = reading(range::apply);
    return view instanceof NavigableMap<K, V> navigable
        ? new LockedNavigableMap<>(navigable, guard)
        : new LockedSortedMap<>(view, guard);
  }
}
