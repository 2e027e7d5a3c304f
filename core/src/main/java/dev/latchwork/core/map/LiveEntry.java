package dev.latchwork.core.map;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An entry that reads and writes through to its map. It goes straight to the value's place until
 * the map gains or loses a key, and after that looks its key up, so it never hits another entry.
 * While its key is absent, it holds the value that it was created with or last given.
 */
abstract class LiveEntry<K extends @Nullable Object, V extends @Nullable Object>
    implements Map.Entry<K, V> {
  private final OwningMap<K, V> map;
  private final int modCount;
  private final K key;
  private V remembered;

  LiveEntry(OwningMap<K, V> map, K key, V value) {
    this.map = map;
    this.modCount = map.modCount();
    this.key = key;
    this.remembered = value;
  }

  abstract V read();

  abstract void write(V value);

  @Override
  public final K getKey() {
    return key;
  }

  @Override
  public final V getValue() {
    LiveEntry<K, V> place = locate();
    return place == null ? remembered : place.read();
  }

  @Override
  public final V setValue(V value) {
    LiveEntry<K, V> place = locate();
    V old = remembered;
    if (place != null) {
      old = place.read();
      place.write(value);
    }
    remembered = value;
    return old;
  }

  private @Nullable LiveEntry<K, V> locate() {
    return modCount == map.modCount() ? this : map.find(key);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Map.Entry<?, ?> entry
        && Objects.equals(key, entry.getKey())
        && Objects.equals(getValue(), entry.getValue());
  }

  @Override
  public final int hashCode() {
    return Objects.hashCode(key) ^ Objects.hashCode(getValue());
  }

  @Override
  public final String toString() {
    return key + "=" + getValue();
  }

  /** An entry whose value is an element of an array. */
  @SuppressWarnings("unchecked")
  static final class InArray<K extends @Nullable Object, V extends @Nullable Object>
      extends LiveEntry<K, V> {
    private final @Nullable Object[] values;
    private final int index;

    InArray(OwningMap<K, V> map, K key, @Nullable Object[] values, int index) {
      super(map, key, (V) values[index]);
      this.values = values;
      this.index = index;
    }

    @Override
    V read() {
      return (V) values[index];
    }

    @Override
    void write(V value) {
      values[index] = value;
    }
  }
}
