package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.reverse.Reversal;
import dev.latchwork.concurrent.internal.serial.ViewPath;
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
public abstract sealed class AbstractLockedSortedMap<
        K extends @Nullable Object, V extends @Nullable Object, M extends SortedMap<K, V>>
    extends AbstractLockedMap<K, V, M> implements SortedMap<K, V>
    permits LockedNavigableMap, LockedSortedMap {
  private static final long serialVersionUID = 1;

  AbstractLockedSortedMap(M container, Recipe recipe) {
    super(container, recipe);
  }

  AbstractLockedSortedMap(M view, Guard guard, ViewPath path) {
    super(view, guard, path);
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
    return range(path().tail(from, true).head(to, false), m -> m.subMap(from, to));
  }

  @Override
  public SortedMap<K, V> headMap(K to) {
    return range(path().head(to, false), m -> m.headMap(to));
  }

  @Override
  public SortedMap<K, V> tailMap(K from) {
    return range(path().tail(from, true), m -> m.tailMap(from));
  }

  /**
   * Returns a view in reverse order. Before JDK 21, the wrapped map must be navigable.
   *
   * @return the view, which shares this map's lock
   */
  public SortedMap<K, V> reversed() {
    return reading(
        m -> mirror(() -> new LockedSortedMap<>(Reversal.of(m), guard, path().reversed())));
  }

  private SortedMap<K, V> range(ViewPath path, Step.Nullary<M, SortedMap<K, V>> bounds) {
    SortedMap<K, V> view = guard.query(map, bounds);
    return view instanceof NavigableMap<K, V> navigable
        ? new LockedNavigableMap<>(navigable, guard, path)
        : new LockedSortedMap<>(view, guard, path);
  }
}
