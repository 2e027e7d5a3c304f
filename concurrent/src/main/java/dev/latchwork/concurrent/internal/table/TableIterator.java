package dev.latchwork.concurrent.internal.table;

import java.util.Iterator;
import java.util.Map;

/**
 * The iterator of one of a map's views. It is its own cursor, because the compiler keeps one object
 * in registers, but not one that is inside another.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 * @param <T> what it shows of an entry
 */
public abstract class TableIterator<K, V, T> extends TableCursor<K, V> implements Iterator<T> {
  /** Starts a walk that reads the store, and writes to the map. */
  protected TableIterator(Map<K, V> map, HashStore<K, V> store) {
    super(map, store);
  }

  @Override
  public final void remove() {
    drop();
  }
}
