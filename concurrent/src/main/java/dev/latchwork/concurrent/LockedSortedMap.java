package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.AbstractMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A locked sorted map, from {@link Locked#sortedMap}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public non-sealed class LockedSortedMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractLockedSortedMap<K, V, SortedMap<K, V>> {
  private static final long serialVersionUID = 1;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedSortedMap() {
    this(new TreeMap<>(), monitor());
  }

  LockedSortedMap(SortedMap<K, V> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedSortedMap(SortedMap<K, V> view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  Shape shape() {
    return Shape.SORTED_MAP;
  }

  /**
   * Returns the entry with the least key.
   *
   * @return a copy of the entry, or null if the map is empty
   */
  public @Nullable Entry<K, V> firstEntry() {
    return reading(m -> end(m, SortedMap::firstKey, Map::get));
  }

  /**
   * Returns the entry with the greatest key.
   *
   * @return a copy of the entry, or null if the map is empty
   */
  public @Nullable Entry<K, V> lastEntry() {
    return reading(m -> end(m, SortedMap::lastKey, Map::get));
  }

  /**
   * Removes the entry with the least key.
   *
   * @return a copy of the entry, or null if the map is empty
   */
  public @Nullable Entry<K, V> pollFirstEntry() {
    return writing(m -> end(m, SortedMap::firstKey, Map::remove));
  }

  /**
   * Removes the entry with the greatest key.
   *
   * @return a copy of the entry, or null if the map is empty
   */
  public @Nullable Entry<K, V> pollLastEntry() {
    return writing(m -> end(m, SortedMap::lastKey, Map::remove));
  }

  private @Nullable Entry<K, V> end(
      SortedMap<K, V> held,
      Function<SortedMap<K, V>, K> endKey,
      BiFunction<Map<K, V>, K, @Nullable V> value) {
    if (held.isEmpty()) {
      return null;
    }
    K key = endKey.apply(held);
    return new AbstractMap.SimpleImmutableEntry<>(key, value.apply(held, key));
  }
}
