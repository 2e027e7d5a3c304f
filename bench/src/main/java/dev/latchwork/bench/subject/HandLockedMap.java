package dev.latchwork.bench.subject;

import java.util.AbstractMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A {@code HashMap} behind a read-write lock, as a program would write it by hand. Only the calls
 * that workloads make from several threads are locked.
 */
final class HandLockedMap<K, V> extends AbstractMap<K, V> {
  private final Map<K, V> map = new HashMap<>();
  private final Lock read;
  private final Lock write;

  HandLockedMap(ReadWriteLock lock) {
    read = lock.readLock();
    write = lock.writeLock();
  }

  @Override
  public @Nullable V get(Object key) {
    read.lock();
    try {
      return map.get(key);
    } finally {
      read.unlock();
    }
  }

  @Override
  public @Nullable V put(K key, V value) {
    write.lock();
    try {
      return map.put(key, value);
    } finally {
      write.unlock();
    }
  }

  @Override
  public @Nullable V remove(Object key) {
    write.lock();
    try {
      return map.remove(key);
    } finally {
      write.unlock();
    }
  }

  /** Runs a walk of the map inside, under the read lock. */
  long read(ToLongFunction<Map<K, V>> walk) {
    read.lock();
    try {
      return walk.applyAsLong(map);
    } finally {
      read.unlock();
    }
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return map.entrySet();
  }
}
