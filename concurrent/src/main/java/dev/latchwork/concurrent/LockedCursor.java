package dev.latchwork.concurrent;

import dev.latchwork.core.list.Cursor;
import dev.latchwork.core.list.HandleList.Handle;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A cursor that takes its list's lock. A move writes only to the cursor, so it counts as a read.
 */
final class LockedCursor<E extends @Nullable Object> implements Cursor<E> {
  private final Guarded<?> list;
  private final Cursor<E> cursor;

  LockedCursor(Guarded<?> list, Cursor<E> cursor) {
    this.list = list;
    this.cursor = cursor;
  }

  @Override
  public @Nullable E first(Predicate<? super E> filter) {
    return list.read(unused -> cursor.first(filter));
  }

  @Override
  public @Nullable E last(Predicate<? super E> filter) {
    return list.read(unused -> cursor.last(filter));
  }

  @Override
  public @Nullable E next(Predicate<? super E> filter) {
    return list.read(unused -> cursor.next(filter));
  }

  @Override
  public @Nullable E previous(Predicate<? super E> filter) {
    return list.read(unused -> cursor.previous(filter));
  }

  @Override
  public @Nullable E current() {
    return list.read(unused -> cursor.current());
  }

  @Override
  public @Nullable Handle<E> handle() {
    return list.read(unused -> cursor.handle());
  }

  @Override
  public @Nullable E removeCurrent() {
    return list.write(unused -> cursor.removeCurrent());
  }

  @Override
  public void resetToStart() {
    list.inspect(unused -> cursor.resetToStart());
  }

  @Override
  public void resetToEnd() {
    list.inspect(unused -> cursor.resetToEnd());
  }
}
