package dev.latchwork.concurrent;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.HandleList.Direction;
import dev.latchwork.core.list.HandleList.Handle;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe {@link HandleList}, from {@link Locked#handleList}. {@link Locked} states the
 * guarantees. Handles may be passed between threads freely, and one whose item another thread has
 * removed is refused.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public final class LockedHandleList<E extends @Nullable Object>
    extends AbstractLockedList<E, HandleList<E>> {

  LockedHandleList(HandleList<E> container, LockStrategy strategy) {
    super(container, strategy);
  }

  @Override
  Shape shape() {
    return Shape.HANDLE_LIST;
  }

  /** See {@link HandleList#owns}. */
  public boolean owns(Handle<E> item) {
    return read(list -> list.owns(item));
  }

  /** See {@link HandleList#head}. */
  public @Nullable Handle<E> head() {
    return read(list -> list.head());
  }

  /** See {@link HandleList#tail}. */
  public @Nullable Handle<E> tail() {
    return read(list -> list.tail());
  }

  /** See {@link HandleList#next}. */
  public @Nullable Handle<E> next(Handle<E> item) {
    return read(list -> list.next(item));
  }

  /** See {@link HandleList#previous}. */
  public @Nullable Handle<E> previous(Handle<E> item) {
    return read(list -> list.previous(item));
  }

  /** See {@link HandleList#isHead}. */
  public boolean isHead(Handle<E> item) {
    return read(list -> list.isHead(item));
  }

  /** See {@link HandleList#isTail}. */
  public boolean isTail(Handle<E> item) {
    return read(list -> list.isTail(item));
  }

  /** See {@link HandleList#nth}. */
  public @Nullable Handle<E> nth(@Nullable Handle<E> from, Direction direction, int offset) {
    return read(list -> list.nth(from, direction, offset));
  }

  /** See {@link HandleList#offset}. */
  public int offset(Handle<E> item, Direction direction) {
    return read(list -> list.offset(item, direction));
  }

  /**
   * See {@link HandleList#iterate}. It holds the write lock, so the visitor may delete its item.
   */
  public @Nullable Handle<E> iterate(
      @Nullable Handle<E> from, Direction direction, Predicate<? super Handle<E>> visitor) {
    return write(list -> list.iterate(from, direction, visitor));
  }

  /** See {@link HandleList#get(HandleList.Handle)}. */
  public E get(Handle<E> item) {
    return read(list -> list.get(item));
  }

  /** See {@link HandleList#set(HandleList.Handle, Object)}. */
  public E set(Handle<E> item, E element) {
    return write(list -> list.set(item, element));
  }

  /** See {@link HandleList#overwrite(HandleList.Handle, Object)}. */
  public void overwrite(Handle<E> item, E element) {
    update(list -> list.overwrite(item, element));
  }

  /** See {@link HandleList#insertFirst}. */
  public Handle<E> insertFirst(E element) {
    return write(list -> list.insertFirst(element));
  }

  /** See {@link HandleList#insertLast}. */
  public Handle<E> insertLast(E element) {
    return write(list -> list.insertLast(element));
  }

  /** See {@link HandleList#insertBefore(HandleList.Handle, Object)}. */
  public Handle<E> insertBefore(@Nullable Handle<E> anchor, E element) {
    return write(list -> list.insertBefore(anchor, element));
  }

  /** See {@link HandleList#insertBefore(HandleList.Handle, Object, Disposer)}. */
  public Handle<E> insertBefore(
      @Nullable Handle<E> anchor, E element, @Nullable Disposer<? super E> itemDisposer) {
    return write(list -> list.insertBefore(anchor, element, itemDisposer));
  }

  /** See {@link HandleList#insertAfter(HandleList.Handle, Object)}. */
  public Handle<E> insertAfter(@Nullable Handle<E> anchor, E element) {
    return write(list -> list.insertAfter(anchor, element));
  }

  /** See {@link HandleList#insertAfter(HandleList.Handle, Object, Disposer)}. */
  public Handle<E> insertAfter(
      @Nullable Handle<E> anchor, E element, @Nullable Disposer<? super E> itemDisposer) {
    return write(list -> list.insertAfter(anchor, element, itemDisposer));
  }

  /** See {@link HandleList#delete}. */
  public @Nullable Handle<E> delete(Handle<E> item) {
    return write(list -> list.delete(item));
  }

  /** See {@link HandleList#remove(HandleList.Handle)}. */
  public @Nullable Handle<E> remove(Handle<E> item) {
    return write(list -> list.remove(item));
  }

  /** See {@link HandleList#removeAndGet}. */
  public E removeAndGet(Handle<E> item) {
    return write(list -> list.removeAndGet(item));
  }

  /** See {@link HandleList#exchange}. */
  public void exchange(Handle<E> first, Handle<E> second) {
    update(list -> list.exchange(first, second));
  }

  /** See {@link HandleList#moveToHead}. */
  public void moveToHead(Handle<E> item) {
    update(list -> list.moveToHead(item));
  }

  /** See {@link HandleList#moveToTail}. */
  public void moveToTail(Handle<E> item) {
    update(list -> list.moveToTail(item));
  }

  /** See {@link HandleList#moveBefore}. */
  public void moveBefore(Handle<E> anchor, Handle<E> item) {
    update(list -> list.moveBefore(anchor, item));
  }

  /** See {@link HandleList#moveAfter}. */
  public void moveAfter(Handle<E> anchor, Handle<E> item) {
    update(list -> list.moveAfter(anchor, item));
  }

  /** Returns a live view as a deque, which shares this list's lock. */
  public LockedDeque<E> asDeque() {
    return new LockedDeque<>(read(HandleList::asDeque), guard);
  }

  /** Returns an empty list with the same disposer, and a new lock of the same strategy. */
  public LockedHandleList<E> emptyCopy() {
    return new LockedHandleList<>(read(HandleList::emptyCopy), guard.recipe);
  }
}
