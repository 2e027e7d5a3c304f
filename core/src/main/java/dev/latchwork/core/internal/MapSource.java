package dev.latchwork.core.internal;

import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link MapViews} need from a map beyond its public methods.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public interface MapSource<K extends @Nullable Object, V extends @Nullable Object> {
  /** Returns the map that the views show. */
  Map<K, V> map();

  /** Starts a walk in the map's order. */
  MapCursor<K, V> cursor();

  /** Removes a key and queues its value for disposal. Returns whether the key was present. */
  boolean drop(@Nullable Object key);

  /**
   * Returns those of {@code Spliterator.ORDERED}, {@code CONCURRENT}, {@code NONNULL}, {@code
   * SIZED} and {@code SUBSIZED} that hold for every view.
   *
   * <p>{@code SIZED} says that {@link #estimateSize} is exact, and {@code SUBSIZED} that {@link
   * MapCursor#split} takes exactly half, rounded down. A {@code SortedMap} adds {@code SORTED}, for
   * its keys and entries, and so does another map whose keys come in natural order.
   */
  int characteristics();

  /** Returns about how many entries there are, without walking them. */
  default long estimateSize() {
    return map().size();
  }

  /** Returns where dropped values wait, or null if the map has no disposer. */
  default @Nullable Disposal disposal() {
    return null;
  }

  /** Disposes of the values that have been dropped. */
  default void flush() {
    Disposal disposal = disposal();
    if (disposal != null) {
      disposal.flush();
    }
  }

  /** Returns the key set's iterator. */
  default Iterator<K> keyIterator() {
    return new CursorIterator<>(this) {
      @Override
      public K next() {
        cursor.advance();
        return cursor.key();
      }
    };
  }

  /** Returns the values' iterator. */
  default Iterator<V> valueIterator() {
    return new CursorIterator<>(this) {
      @Override
      public V next() {
        cursor.advance();
        return cursor.value();
      }
    };
  }

  /** Returns the entry set's iterator. */
  default Iterator<Map.Entry<K, V>> entryIterator() {
    return new CursorIterator<>(this) {
      @Override
      public Map.Entry<K, V> next() {
        cursor.advance();
        return cursor.entry();
      }
    };
  }

  /** Does {@code Map.containsValue}. */
  default boolean anyValueEquals(@Nullable Object value) {
    return cursor().findsValue(value);
  }

  /** Does {@code Map.hashCode}, without making an entry for each key. */
  default int hashEntries() {
    return cursor().hashAll();
  }

  /** Does {@code Map.equals}, without making an entry for each key. */
  default boolean hasEntriesOf(@Nullable Object other) {
    if (other == map() || !(other instanceof Map<?, ?> theirs) || theirs.size() != map().size()) {
      return other == map();
    }
    try {
      for (MapCursor<K, V> cursor = cursor(); cursor.hasNext(); ) {
        cursor.advance();
        V value = cursor.value();
        if (!MapCursor.isEqual(value, theirs.get(cursor.key()))
            || (value == null && !theirs.containsKey(cursor.key()))) {
          return false;
        }
      }
      return true;
    } catch (ClassCastException | NullPointerException notOneOfTheirs) {
      return false;
    }
  }

  /** Does {@code Map.forEach}. */
  default void visitEach(BiConsumer<? super K, ? super V> action) {
    cursor().visitAll(Objects.requireNonNull(action, "action"));
  }

  /** Runs a change that drops values, then disposes of them even if the change failed midway. */
  default boolean dropping(BooleanSupplier change) {
    Disposal disposal = disposal();
    if (disposal == null) {
      return change.getAsBoolean();
    }
    boolean changed;
    try {
      changed = change.getAsBoolean();
    } catch (Throwable failure) {
      disposal.flush(failure);
      throw failure;
    }
    disposal.flush();
    return changed;
  }
}
