package dev.latchwork.concurrent.internal.walk;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A copy of one mapping, whose {@code setValue} writes through for as long as its key is there. */
public final class LockedEntry<K extends @Nullable Object, V extends @Nullable Object>
    implements Map.Entry<K, V> {
  private final Source source;
  private final K key;
  private V value;

  /** The map's own entry if it is a linked map's, where a put might count as an access. */
  private final Map.@Nullable Entry<K, V> linked;

  // Where an iterator has shown this entry, and how to tell that iterator of a new value.
  private final int index;
  private final @Nullable Rewrite rewrite;

  /**
   * The new value of the furthest entry that has been given one, which its iterator needs in order
   * to remove it. If the iterator kept each entry instead, the compiler would have to allocate
   * them.
   */
  static final class Rewrite {
    int index = -1;
    @Nullable Object value;

    /** Made when the first value is set, if the map has any use for one. */
    private @Nullable EntryTrail trail;
  }

  private LockedEntry(Source source, K key, V value, Map.@Nullable Entry<K, V> linked) {
    this(source, key, value, linked, 0, null);
  }

  private LockedEntry(
      Source source,
      K key,
      V value,
      Map.@Nullable Entry<K, V> linked,
      int index,
      @Nullable Rewrite rewrite) {
    this.index = index;
    this.rewrite = rewrite;
    this.source = source;
    this.key = key;
    this.value = value;
    this.linked = linked;
  }

  /** Copies one of a map's own entries. Called under the lock. */
  public static <K extends @Nullable Object, V extends @Nullable Object> Map.Entry<K, V> copyOf(
      Source mappings, Map.Entry<K, V> own) {
    boolean isLinked = mappings.container() instanceof LinkedHashMap;
    return new LockedEntry<>(mappings, own.getKey(), own.getValue(), isLinked ? own : null);
  }

  static Map.Entry<?, ?> at(Source mappings, Copy copy, int index, @Nullable Rewrite rewrite) {
    return new LockedEntry<>(
        mappings, copy.keys[index], copy.values[index], copy.entry(index), index, rewrite);
  }

  /** For a map in which a put is only a put. */
  static <K extends @Nullable Object, V extends @Nullable Object> Map.Entry<K, V> of(
      Source mappings, K key, V value) {
    return new LockedEntry<>(mappings, key, value, null);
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
    return source.guard.change(this, newValue, LockedEntry::setHeld);
  }

  @SuppressWarnings("unchecked")
  private V setHeld(V newValue) {
    Map.Entry<K, V> own = followTrail();
    V previous =
        own != null ? own.setValue(newValue) : store((Map<K, V>) source.container(), newValue);
    value = newValue;
    if (rewrite != null && index >= rewrite.index) {
      rewrite.index = index;
      rewrite.value = newValue;
    }
    return previous;
  }

  private Map.@Nullable Entry<K, V> followTrail() {
    if (rewrite == null || !EntryTrail.serves(source)) {
      return null;
    }
    if (rewrite.trail == null) {
      rewrite.trail = new EntryTrail(source);
    }
    return rewrite.trail.<K, V>find(index, key);
  }

  @SuppressWarnings("NullAway") // Null only if the map holds null, or in the one case explained.
  private V store(Map<K, V> map, V newValue) {
    if (linked == null && source.walks.seesEveryChange()) {
      // In the maps that we know, this does in one search what the rest does in two.
      V previous = map.replace(key, newValue);
      if (previous != null || map.containsKey(key)) {
        return previous;
      }
    }
    if (!map.containsKey(key)) {
      // Whoever removed the key owns its value, so that must not be handed back a second time.
      return source.guard.disposes() ? null : value;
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
