package dev.latchwork.concurrent.keyed;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.store.WriteThroughEntry;
import dev.latchwork.core.internal.MapCursor;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A walk over the entries of a {@link CacheMap} that have values. It marks none as used. */
final class CacheCursor<K, V> implements MapCursor<K, V> {
  private final Map<K, V> map;
  private final MapCursor<K, CacheEntry<K, V>> entries;

  /** The value of the entry at which {@link #entries} stands, until this cursor has moved to it. */
  private @Nullable V nextValue;

  // Null before the first entry, and after a removal.
  private @Nullable K key;
  private @Nullable V value;

  CacheCursor(Map<K, V> map, MapCursor<K, CacheEntry<K, V>> entries) {
    this.map = map;
    this.entries = entries;
  }

  @Override
  public boolean hasNext() {
    while (nextValue == null) {
      if (!entries.hasNext()) {
        return false;
      }
      entries.advance();
      nextValue = entries.value().value();
    }
    return true;
  }

  /** It also serves a walk that has begun, as the table's does. */
  @Override
  public void visitAll(BiConsumer<? super K, ? super V> action) {
    if (nextValue != null) {
      advance();
      action.accept(key(), value());
    }
    entries.visitAll(
        (each, entry) -> {
          V held = entry.value();
          if (held != null) {
            action.accept(each, held);
          }
        });
  }

  @Override
  public void visitKeys(Consumer<? super K> action) {
    visitAll((each, held) -> action.accept(each));
  }

  @Override
  public void visitValues(Consumer<? super V> action) {
    visitAll((each, held) -> action.accept(held));
  }

  @Override
  public void advance() {
    if (!hasNext()) {
      throw new NoSuchElementException("the iterator has no more entries");
    }
    key = entries.key();
    value = nextValue;
    nextValue = null;
  }

  @Override
  public K key() {
    if (key == null) {
      throw new IllegalStateException("no entry to remove; call next() first");
    }
    return key;
  }

  @Override
  public V value() {
    return requireNonNull(value);
  }

  @Override
  public Map.Entry<K, V> entry() {
    return new WriteThroughEntry<>(map, key(), value());
  }

  @Override
  public void drop() {
    map.remove(key());
    key = null;
  }

  @Override
  public boolean dropIfUnchanged() {
    boolean dropped = map.remove(key(), value);
    key = null;
    return dropped;
  }

  @Override
  public @Nullable MapCursor<K, V> split() {
    MapCursor<K, CacheEntry<K, V>> half = entries.split();
    return half == null ? null : new CacheCursor<>(map, half);
  }
}
