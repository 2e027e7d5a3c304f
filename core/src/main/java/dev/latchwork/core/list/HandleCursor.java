package dev.latchwork.core.list;

import dev.latchwork.core.list.HandleList.Direction;
import dev.latchwork.core.list.HandleList.Handle;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The cursor of a {@link HandleList}, which knows an item by its handle. */
final class HandleCursor<E extends @Nullable Object> extends ItemCursor<E, Handle<E>> {
  private final HandleList<E> list;

  HandleCursor(HandleList<E> list) {
    this.list = list;
  }

  @Override
  @Nullable Handle<E> end(boolean tail) {
    return tail ? list.tail() : list.head();
  }

  @Override
  boolean isPresent(Handle<E> item) {
    return list.owns(item);
  }

  @Override
  @Nullable Handle<E> neighbour(Handle<E> item, boolean towardsTail) {
    return towardsTail ? list.next(item) : list.previous(item);
  }

  @Override
  @Nullable Handle<E> find(Handle<E> from, boolean towardsTail, Predicate<? super E> filter) {
    return list.find(from, towardsTail ? Direction.TO_TAIL : Direction.TO_HEAD, filter);
  }

  @Override
  E element(Handle<E> item) {
    return list.get(item);
  }

  @Override
  @Nullable Handle<E> unlink(Handle<E> item) {
    return list.unlink(item);
  }

  @Override
  public @Nullable Handle<E> handle() {
    return item();
  }
}
