package dev.latchwork.concurrent.internal.store;

import java.util.AbstractMap;
import java.util.Map;

/**
 * An entry that a walk of a concurrent map has shown. Its {@code setValue} is a {@code put}.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
@SuppressWarnings("serial") // It is written as a plain entry, without its map.
public final class WriteThroughEntry<K, V> extends AbstractMap.SimpleEntry<K, V> {
  private final Map<K, V> map;

  /** Creates an entry of this map. */
  public WriteThroughEntry(Map<K, V> map, K key, V value) {
    super(key, value);
    this.map = map;
  }

  @Override
  public V setValue(V value) {
    map.put(getKey(), value);
    return super.setValue(value);
  }

  private Object writeReplace() {
    return new AbstractMap.SimpleEntry<>(this);
  }
}
