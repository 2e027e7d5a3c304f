package dev.latchwork.concurrent.lockfree;

import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The iterator of one of a {@link LockFreeHashMap}'s views. It is its own cursor, because the
 * compiler keeps one object in registers, but not one that is inside another. {@code CacheMap} uses
 * it as a cursor.
 */
abstract class TableIterator<K, V, T> extends TableCursor<K, V> implements Iterator<T> {
  TableIterator(Map<K, V> map, HashStore<K, V> store) {
    this(map, store, store.table());
  }

  private TableIterator(Map<K, V> map, HashStore<K, V> store, @Nullable Object[] slots) {
    super(map, store, slots, 0, slots.length);
  }

  @Override
  public final void remove() {
    drop();
  }
}
