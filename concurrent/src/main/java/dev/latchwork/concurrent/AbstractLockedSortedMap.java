package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.reverse.Reversal;
import dev.latchwork.concurrent.internal.walk.Extent;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of the wrappers of sorted maps. Each method is one atomic step, JDK 21's included.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 * @param <M> the type of the wrapped map
 */
@SuppressWarnings("serial")
public abstract sealed class AbstractLockedSortedMap<
        K extends @Nullable Object, V extends @Nullable Object, M extends SortedMap<K, V>>
    extends AbstractLockedMap<K, V, M> implements SortedMap<K, V>
    permits LockedNavigableMap, LockedSortedMap {

  AbstractLockedSortedMap(M container, Recipe recipe) {
    super(container, recipe);
  }

  AbstractLockedSortedMap(M view, Guard guard, Extent extent) {
    super(view, guard, extent);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return guard.query(map, SortedMap::comparator);
  }

  @Override
  public K firstKey() {
    return guard.lookup(this, self -> self.map.firstKey());
  }

  @Override
  public K lastKey() {
    return guard.lookup(this, self -> self.map.lastKey());
  }

  @Override
  public SortedMap<K, V> subMap(K from, K to) {
    return range(m -> m.subMap(from, to));
  }

  @Override
  public SortedMap<K, V> headMap(K to) {
    return range(m -> m.headMap(to));
  }

  @Override
  public SortedMap<K, V> tailMap(K from) {
    return range(m -> m.tailMap(from));
  }

  /**
   * Returns a view in reverse order. Before JDK 21, the wrapped map must be navigable.
   *
   * @return the view, which shares this map's lock
   */
  public SortedMap<K, V> reversed() {
    return reading(m -> mirror(() -> new LockedSortedMap<>(Reversal.of(m), guard, extent())));
  }

  private SortedMap<K, V> range(Step.Nullary<M, SortedMap<K, V>> bounds) {
    SortedMap<K, V> view = guard.query(map, bounds);
    return view instanceof NavigableMap<K, V> navigable
        ? new LockedNavigableMap<>(navigable, guard, Extent.RANGE)
        : new LockedSortedMap<>(view, guard, Extent.RANGE);
  }
}
