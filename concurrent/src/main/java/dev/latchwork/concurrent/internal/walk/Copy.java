package dev.latchwork.concurrent.internal.walk;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.internal.Capacity;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A flat copy of a container's first elements, or of all of them. It never changes. */
final class Copy {
  /** The size of a range, which would have to be counted. */
  static final int UNKNOWN = -1;

  /** The start of a snapshot that has read nothing. */
  static final Copy NOTHING_YET = new Copy(new Object[0], null, null, UNKNOWN);

  /** A collection's elements, or a map's keys. */
  final @Nullable Object[] keys;

  /** A map's values, or the same array as {@link #keys}. */
  final @Nullable Object[] values;

  /** The container's size, or {@link #UNKNOWN}. */
  final int size;

  /** The map's own entries, where a put might count as an access. */
  private final @Nullable Object @Nullable [] entries;

  private Copy(
      @Nullable Object[] keys,
      @Nullable Object @Nullable [] values,
      @Nullable Object @Nullable [] entries,
      int size) {
    this.keys = keys;
    this.values = values == null ? keys : values;
    this.entries = entries;
    this.size = size;
  }

  /** Returns the copy that consists of this array, which nobody else may keep. */
  static Copy of(@Nullable Object[] elements) {
    return new Copy(elements, null, null, elements.length);
  }

  boolean isWhole() {
    return keys.length == size;
  }

  boolean startsWith(@Nullable Object key) {
    return keys.length != 0 && keys[0] == key;
  }

  @SuppressWarnings("unchecked")
  <K, V> Map.@Nullable Entry<K, V> entry(int index) {
    return entries == null ? null : (Map.Entry<K, V>) entries[index];
  }

  void forEach(int from, BiConsumer<@Nullable Object, @Nullable Object> action) {
    @Nullable Object[] keys = this.keys;
    @Nullable Object[] values = this.values;
    for (int i = from; i < keys.length; i++) {
      action.accept(keys[i], values[i]);
    }
  }

  /** Whether the other copy begins with the very same keys as this one holds. */
  boolean isStartOf(Copy other) {
    for (int i = 0; i < keys.length; i++) {
      if (i == other.keys.length || !Instances.same(keys[i], other.keys[i])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns a whole copy that begins with this one, and goes on with whatever else {@code all} has.
   * A walk that has shown these elements can go on from there, even if the order has changed.
   */
  Copy continuedIn(Copy all) {
    if (isStartOf(all)) {
      return all;
    }
    Builder joined = Builder.ofMappings(all.keys.length).addAll(this);
    IntPredicate unseen = Instances.unseen(all.keys, keys);
    for (int i = 0; i < all.keys.length; i++) {
      if (unseen.test(i)) {
        joined.accept(all.keys[i], all.values[i]);
      }
    }
    return joined.whole();
  }

  /** Returns the elements from one index to another, inclusive, going backwards if need be. */
  Copy between(int first, int last) {
    Builder part = Builder.ofMappings(Math.abs(last - first) + 1);
    int step = first <= last ? 1 : -1;
    for (int i = first; i != last + step; i += step) {
      part.accept(keys[i], values[i]);
    }
    return part.whole();
  }

  /** Gathers a copy. It allows for a container that has more or less than its size said. */
  static final class Builder implements BiConsumer<@Nullable Object, @Nullable Object> {
    private @Nullable Object[] keys;
    private @Nullable Object @Nullable [] values;
    private @Nullable Object @Nullable [] entries;
    private int count;

    private Builder(int expected, boolean hasValues, boolean hasEntries) {
      keys = new Object[expected];
      values = hasValues ? new Object[expected] : null;
      entries = hasEntries ? new Object[expected] : null;
    }

    static Builder ofElements(int expected) {
      return new Builder(expected, false, false);
    }

    static Builder ofMappings(int expected) {
      return new Builder(expected, true, false);
    }

    static Builder ofLiveEntries(int expected) {
      return new Builder(expected, true, true);
    }

    int count() {
      return count;
    }

    /** Adds a collection's element. */
    void add(@Nullable Object element) {
      accept(element, element);
    }

    /** Adds a mapping. */
    @Override
    public void accept(@Nullable Object key, @Nullable Object value) {
      int index = count;
      if (index == keys.length) {
        resize(Capacity.grow(index, index + 1L));
      }
      count = index + 1;
      keys[index] = key;
      if (values != null) {
        values[index] = value;
      }
    }

    /** Adds a mapping, and keeps the map's own entry for it. */
    void addLive(Map.Entry<?, ?> entry) {
      accept(entry.getKey(), entry.getValue());
      requireNonNull(entries)[count - 1] = entry;
    }

    Builder addAll(Copy copy) {
      copy.forEach(0, this);
      return this;
    }

    private void resize(int length) {
      keys = Arrays.copyOf(keys, length);
      values = values == null ? null : Arrays.copyOf(values, length);
      entries = entries == null ? null : Arrays.copyOf(entries, length);
    }

    Copy whole() {
      return startOf(count);
    }

    /** Returns what has been added, as the start of a container of this size. */
    Copy startOf(int size) {
      if (count != keys.length) {
        resize(count);
      }
      return new Copy(keys, values, entries, size);
    }
  }
}
