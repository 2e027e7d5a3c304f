package dev.latchwork.core.internal;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The iterator of one of the {@link MapViews}. It lacks only {@code next}. */
abstract class CursorIterator<
        K extends @Nullable Object, V extends @Nullable Object, T extends @Nullable Object>
    implements Iterator<T> {
  private final MapSource<K, V> source;
  final MapCursor<K, V> cursor;

  CursorIterator(MapSource<K, V> source) {
    this.source = source;
    cursor = source.cursor();
  }

  @Override
  public final boolean hasNext() {
    return cursor.hasNext();
  }

  @Override
  public final void remove() {
    cursor.drop();
    source.flush();
  }
}
