package dev.latchwork.concurrent.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.store.Slots;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The body of a {@code replaceAll}, which is shown the entries in order. Each new value is a write
 * of its own, as {@link ConcurrentMap#replace(Object, Object, Object)} would make it. But the next
 * key is mostly in the leaf that was just written, and then needs no search.
 */
final class ValueReplacer<K, V> implements BiConsumer<K, V> {
  private final ConcurrentMap<K, V> map;
  private final TreeStore<K, V> tree;
  private final int step;
  private final BiFunction<? super K, ? super V, ? extends V> function;

  /** The leaf that was written last, or null if the next key has to be searched for. */
  private @Nullable LeafPosition position;

  /** Where the next key should be in that leaf. */
  private int at;

  ValueReplacer(
      ConcurrentMap<K, V> map,
      TreeStore<K, V> tree,
      boolean up,
      BiFunction<? super K, ? super V, ? extends V> function) {
    this.map = map;
    this.tree = tree;
    this.step = up ? 1 : -1;
    this.function = requireNonNull(function, "function");
  }

  @Override
  public void accept(K key, V shown) {
    V old = shown;
    while (old != null) {
      V value = requireNonNull(function.apply(key, old), "value");
      if (swapInPlace(key, old, value) || map.replace(key, old, value)) {
        return;
      }
      old = map.get(key);
    }
  }

  private boolean swapInPlace(K key, V old, V value) {
    LeafPosition place = position;
    position = null;
    if (place == null || !holds(place.leaf, key, old)) {
      place = tree.descend(key, /* up= */ true, /* inclusive= */ true);
      at = tree.start(place);
    }
    // The function may have cleared the map, which leaves this tree as it was.
    if (!holds(place.leaf, key, old) || tree.isRetired()) {
      return false;
    }
    Object[] changed = old == value ? place.leaf : Leaves.replacing(place.leaf, at, value);
    if (!Slots.swap(tree.slotsOf(place), place.index, place.leaf, changed)) {
      return false;
    }
    place.leaf = changed;
    position = place;
    at += step;
    return true;
  }

  private boolean holds(Object[] leaf, K key, V value) {
    return at >= 0
        && at < Leaves.size(leaf)
        && Leaves.key(leaf, at) == key
        && Leaves.value(leaf, at) == value;
  }
}
