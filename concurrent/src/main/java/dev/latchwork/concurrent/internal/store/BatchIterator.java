package dev.latchwork.concurrent.internal.store;

import java.util.Iterator;
import java.util.Map;

/**
 * An iterator that takes a whole batch at a time from a {@link StoreCursor}. The cursor is passed
 * to other methods, and this is not, so the compiler can keep its place in registers.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 * @param <T> what it shows of an entry
 */
@SuppressWarnings("unchecked") // A batch holds only keys and values of these types.
public abstract class BatchIterator<K, V, T> implements Iterator<T> {
  private final StoreCursor<K, V> cursor;
  private final int step;
  private Object[] batch = StoreCursor.NONE;
  private int current;
  private int last;
  private boolean removable;

  private BatchIterator(StoreCursor<K, V> cursor) {
    this.cursor = cursor;
    step = cursor.step;
  }

  /** Returns the keys of a walk that has not begun. */
  public static <K, V> Iterator<K> keys(StoreCursor<K, V> walk) {
    return new BatchIterator<K, V, K>(walk) {
      @Override
      public K next() {
        advance();
        return key();
      }
    };
  }

  /** Returns the values of a walk that has not begun. */
  public static <K, V> Iterator<V> values(StoreCursor<K, V> walk) {
    return new BatchIterator<K, V, V>(walk) {
      @Override
      public V next() {
        advance();
        return value();
      }
    };
  }

  /** Returns the entries of a walk that has not begun. */
  public static <K, V> Iterator<Map.Entry<K, V>> entries(StoreCursor<K, V> walk) {
    return new BatchIterator<K, V, Map.Entry<K, V>>(walk) {
      @Override
      public Map.Entry<K, V> next() {
        advance();
        return new WriteThroughEntry<>(walk.map, key(), value());
      }
    };
  }

  @Override
  public final boolean hasNext() {
    return current != last || cursor.hasNext();
  }

  final void advance() {
    if (current != last) {
      current += step;
    } else {
      current = cursor.skipBatch();
      batch = cursor.batch;
      last = cursor.last;
    }
    removable = true;
  }

  final K key() {
    return (K) batch[current];
  }

  final V value() {
    return (V) batch[current + 1];
  }

  @Override
  public final void remove() {
    if (!removable) {
      throw StoreCursor.nothingToRemove();
    }
    removable = false;
    cursor.map.remove(key());
  }
}
