package dev.latchwork.concurrent;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A copy of one mapping, whose {@code setValue} writes through for as long as its key is there. */
final class LockedEntry<K extends @Nullable Object, V extends @Nullable Object>
    implements Map.Entry<K, V> {
  private final AbstractLockedMap<K, V, ?> owner;
  private final K key;
  private V value;

  /** The map's own entry if it is a linked map's, where a put might count as an access. */
  private final Map.@Nullable Entry<K, V> linked;

  /** Called under the lock. */
  LockedEntry(AbstractLockedMap<K, V, ?> owner, Map.Entry<K, V> source) {
    this.owner = owner;
    key = source.getKey();
    value = source.getValue();
    linked = owner.map instanceof LinkedHashMap ? source : null;
  }

  /** Copies all of a map's entries. Called under the lock. */
  static <K extends @Nullable Object, V extends @Nullable Object> List<Map.Entry<K, V>> allOf(
      AbstractLockedMap<K, V, ?> owner) {
    List<Map.Entry<K, V>> entries = new ArrayList<>(owner.map.size());
    for (Map.Entry<K, V> entry : owner.map.entrySet()) {
      entries.add(new LockedEntry<>(owner, entry));
    }
    return entries;
  }

  @Override
  public K getKey() {
    return key;
  }

  @Override
  public V getValue() {
    return value;
  }

  @Override
  public V setValue(V newValue) {
    return owner.writing(
        map -> {
          V previous = store(map, newValue);
          value = newValue;
          return previous;
        });
  }

  @SuppressWarnings("NullAway") // Null only if the map holds null, or in the one case explained.
  private V store(Map<K, V> map, V newValue) {
    if (!map.containsKey(key)) {
      // Whoever removed the key owns its value, so that must not be handed back a second time.
      return owner.guard.disposes() ? null : value;
    }
    if (linked != null && map.entrySet().contains(linked)) {
      V previous = linked.setValue(newValue);
      if (map.entrySet().contains(linked)) {
        return previous;
      }
    }
    return map.put(key, newValue);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Map.Entry<?, ?> that
        && Objects.equals(key, that.getKey())
        && Objects.equals(value, that.getValue());
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(key) ^ Objects.hashCode(value);
  }

  @Override
  public String toString() {
    return key + "=" + value;
  }
}
