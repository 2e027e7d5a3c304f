package dev.latchwork.concurrent.keyed;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.table.HashStore;
import dev.latchwork.concurrent.internal.table.TableCursor;
import java.util.Iterator;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A walk over the entries of a {@link CacheMap} that have values. It marks none as used. */
class CacheCursor<K, V> extends TableCursor<K, V> {
  /** The value that {@link #hasNext} has promised, until this cursor has moved to it. */
  private @Nullable V nextValue;

  private @Nullable V value;

  CacheCursor(Map<K, V> map, HashStore<K, CacheEntry<K, V>> table) {
    super(map, table);
  }

  private CacheCursor(CacheCursor<K, V> whole, int from) {
    super(whole, from);
  }

  @Override
  @SuppressWarnings("unchecked") // The table holds only such entries.
  protected final @Nullable V valueIn(Object held) {
    return ((CacheEntry<K, V>) held).value();
  }

  @Override
  public final boolean hasNext() {
    while (nextValue == null) {
      if (!findNext()) {
        return false;
      }
      nextValue = peekNext();
      if (nextValue == null) {
        skipNext();
      }
    }
    return true;
  }

  @Override
  public final void advance() {
    super.advance();
    value = nextValue;
    nextValue = null;
  }

  @Override
  protected final void stoppedAt(V seen) {
    value = seen;
    nextValue = null;
  }

  @Override
  public final V value() {
    return requireNonNull(value);
  }

  @Override
  public final void visitAll(BiConsumer<? super K, ? super V> action) {
    if (nextValue != null) {
      advance();
      action.accept(key(), value());
    }
    super.visitAll(action);
  }

  @Override
  public final void visitKeys(Consumer<? super K> action) {
    visitAll((each, held) -> action.accept(each));
  }

  @Override
  public final void visitValues(Consumer<? super V> action) {
    visitAll((each, held) -> action.accept(held));
  }

  @Override
  protected final TableCursor<K, V> partFrom(int from) {
    return new CacheCursor<>(this, from);
  }

  /** An iterator that is its own cursor, as a {@code TableIterator} is. */
  abstract static class Walk<K, V, T> extends CacheCursor<K, V> implements Iterator<T> {
    Walk(Map<K, V> map, HashStore<K, CacheEntry<K, V>> table) {
      super(map, table);
    }

    @Override
    public final void remove() {
      drop();
    }
  }
}
