package dev.latchwork.core.list;

import dev.latchwork.core.list.HandleList.Direction;
import dev.latchwork.core.list.HandleList.Handle;
import java.util.ConcurrentModificationException;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The cursor of a {@link HandleList}. Moving it writes nothing to the list. */
final class HandleCursor<E extends @Nullable Object> implements Cursor<E> {
  private final HandleList<E> list;
  private @Nullable Handle<E> current;

  // With no current item, these are the sides of the gap. Where one is null, the cursor is at that
  // end of the list, and sees whatever is there by the time that it moves.
  private @Nullable Handle<E> before;
  private @Nullable Handle<E> after;

  /** The end that the cursor is off when the gap has no sides. */
  private boolean pastTail;

  HandleCursor(HandleList<E> list) {
    this.list = list;
  }

  @Override
  public @Nullable E first(Predicate<? super E> filter) {
    return seek(list.head(), Direction.TO_TAIL, filter);
  }

  @Override
  public @Nullable E last(Predicate<? super E> filter) {
    return seek(list.tail(), Direction.TO_HEAD, filter);
  }

  @Override
  public @Nullable E next(Predicate<? super E> filter) {
    return seek(following(), Direction.TO_TAIL, filter);
  }

  @Override
  public @Nullable E previous(Predicate<? super E> filter) {
    return seek(preceding(), Direction.TO_HEAD, filter);
  }

  private @Nullable Handle<E> following() {
    if (current != null) {
      return list.next(live(current));
    }
    if (after != null) {
      return live(after);
    }
    if (before != null) {
      return list.owns(before) ? list.next(before) : null;
    }
    return pastTail ? null : list.head();
  }

  private @Nullable Handle<E> preceding() {
    if (current != null) {
      return list.previous(live(current));
    }
    if (before != null) {
      return live(before);
    }
    if (after != null) {
      return list.owns(after) ? list.previous(after) : null;
    }
    return pastTail ? list.tail() : null;
  }

  private @Nullable E seek(
      @Nullable Handle<E> start, Direction direction, Predicate<? super E> filter) {
    Objects.requireNonNull(filter, "filter");
    moveTo(start == null ? null : list.find(start, direction, filter));
    pastTail = direction == Direction.TO_TAIL;
    return current();
  }

  private void moveTo(@Nullable Handle<E> item) {
    current = item;
    before = null;
    after = null;
  }

  private Handle<E> live(Handle<E> item) {
    if (!list.owns(item)) {
      throw new ConcurrentModificationException(
          "the cursor's item has left the list; start again with first(), last() or a reset");
    }
    return item;
  }

  @Override
  public @Nullable E current() {
    return current == null ? null : list.get(live(current));
  }

  @Override
  public @Nullable Handle<E> handle() {
    return current == null ? null : live(current);
  }

  @Override
  public @Nullable E removeCurrent() {
    Handle<E> item = handle();
    if (item == null) {
      return null;
    }
    E element = list.get(item);
    Handle<E> predecessor = list.previous(item);
    after = list.unlink(item);
    before = predecessor;
    current = null;
    pastTail = false;
    return element;
  }

  @Override
  public void resetToStart() {
    moveTo(null);
    pastTail = false;
  }

  @Override
  public void resetToEnd() {
    moveTo(null);
    pastTail = true;
  }
}
