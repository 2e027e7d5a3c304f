package dev.latchwork.concurrent.internal.walk;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.core.list.Cursor;
import dev.latchwork.core.list.HandleList.Handle;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A cursor that takes its list's lock. A move writes only to the cursor, so it counts as a read.
 */
public final class LockedCursor<E extends @Nullable Object> implements Cursor<E> {
  private final Guard guard;
  private final Cursor<E> cursor;

  /** Wraps a cursor of the guarded list. */
  public LockedCursor(Guard guard, Cursor<E> cursor) {
    this.guard = guard;
    this.cursor = cursor;
  }

  @Override
  public @Nullable E first(Predicate<? super E> filter) {
    return guard.read(cursor, held -> held.first(filter));
  }

  @Override
  public @Nullable E last(Predicate<? super E> filter) {
    return guard.read(cursor, held -> held.last(filter));
  }

  @Override
  public @Nullable E next(Predicate<? super E> filter) {
    return guard.read(cursor, held -> held.next(filter));
  }

  @Override
  public @Nullable E previous(Predicate<? super E> filter) {
    return guard.read(cursor, held -> held.previous(filter));
  }

  @Override
  public @Nullable E current() {
    return guard.read(cursor, held -> held.current());
  }

  @Override
  public @Nullable Handle<E> handle() {
    return guard.read(cursor, held -> held.handle());
  }

  @Override
  public @Nullable E removeCurrent() {
    return guard.write(cursor, held -> held.removeCurrent());
  }

  @Override
  public void resetToStart() {
    guard.read(cursor::resetToStart, Step.running());
  }

  @Override
  public void resetToEnd() {
    guard.read(cursor::resetToEnd, Step.running());
  }
}
