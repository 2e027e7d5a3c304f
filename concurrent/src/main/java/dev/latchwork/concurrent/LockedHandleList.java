package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.argument.DeferringCopier;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import dev.latchwork.concurrent.internal.walk.LockedCursor;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.list.Cursor;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.HandleList.Direction;
import dev.latchwork.core.list.HandleList.Handle;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A locked {@link HandleList}, from {@link Locked#handleList}. Handles may be passed between
 * threads freely, and one whose item another thread has removed is refused.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator or cursor
 * is for one thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
public non-sealed class LockedHandleList<E extends @Nullable Object>
    extends AbstractLockedList<E, HandleList<E>> {
  private static final long serialVersionUID = 1;

  /** Made on first use. A race merely makes one twice. */
  private transient @Nullable LockedDeque<E> deque;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedHandleList() {
    this(new HandleList<>(), monitor());
  }

  LockedHandleList(HandleList<E> container, Recipe recipe) {
    super(container, recipe);
  }

  @Override
  Shape shape() {
    return Shape.HANDLE_LIST;
  }

  /** See {@link HandleList#owns}. */
  public boolean owns(Handle<E> item) {
    return guard.query(items, item, (list, i) -> list.owns(i));
  }

  /** See {@link HandleList#head}. */
  public @Nullable Handle<E> head() {
    return guard.query(items, HandleList::head);
  }

  /** See {@link HandleList#tail}. */
  public @Nullable Handle<E> tail() {
    return guard.query(items, HandleList::tail);
  }

  /** See {@link HandleList#next}. */
  public @Nullable Handle<E> next(Handle<E> item) {
    return guard.query(items, item, (list, i) -> list.next(i));
  }

  /** See {@link HandleList#previous}. */
  public @Nullable Handle<E> previous(Handle<E> item) {
    return guard.query(items, item, (list, i) -> list.previous(i));
  }

  /** See {@link HandleList#isHead}. */
  public boolean isHead(Handle<E> item) {
    return guard.query(items, item, (list, i) -> list.isHead(i));
  }

  /** See {@link HandleList#isTail}. */
  public boolean isTail(Handle<E> item) {
    return guard.query(items, item, (list, i) -> list.isTail(i));
  }

  /** See {@link HandleList#nth}. */
  public @Nullable Handle<E> nth(@Nullable Handle<E> from, Direction direction, int offset) {
    return reading(list -> list.nth(from, direction, offset));
  }

  /** See {@link HandleList#offset}. */
  public int offset(Handle<E> item, Direction direction) {
    return reading(list -> list.offset(item, direction));
  }

  /**
   * See {@link HandleList#iterate}. It holds the write lock, so the visitor may delete its item.
   */
  public @Nullable Handle<E> iterate(
      @Nullable Handle<E> from, Direction direction, Predicate<? super Handle<E>> visitor) {
    return writing(list -> list.iterate(from, direction, visitor));
  }

  /** See {@link HandleList#get(HandleList.Handle)}. */
  public E get(Handle<E> item) {
    return guard.query(items, item, (list, i) -> list.get(i));
  }

  /** See {@link HandleList#set(HandleList.Handle, Object)}. */
  public E set(Handle<E> item, E element) {
    return guard.change(items, item, element, (list, i, e) -> list.set(i, e));
  }

  /** See {@link HandleList#overwrite(HandleList.Handle, Object)}. */
  public void overwrite(Handle<E> item, E element) {
    updating(list -> list.overwrite(item, element));
  }

  /** See {@link HandleList#insertFirst}. */
  public Handle<E> insertFirst(E element) {
    return guard.change(items, element, HandleList::insertFirst);
  }

  /** See {@link HandleList#insertLast}. */
  public Handle<E> insertLast(E element) {
    return guard.change(items, element, HandleList::insertLast);
  }

  /** See {@link HandleList#insertBefore(HandleList.Handle, Object)}. */
  public Handle<E> insertBefore(@Nullable Handle<E> anchor, E element) {
    return guard.change(items, anchor, element, (list, i, e) -> list.insertBefore(i, e));
  }

  /** See {@link HandleList#insertBefore(HandleList.Handle, Object, Disposer)}. */
  public Handle<E> insertBefore(
      @Nullable Handle<E> anchor, E element, @Nullable Disposer<? super E> itemDisposer) {
    return writing(list -> list.insertBefore(anchor, element, itemDisposer));
  }

  /** See {@link HandleList#insertAfter(HandleList.Handle, Object)}. */
  public Handle<E> insertAfter(@Nullable Handle<E> anchor, E element) {
    return guard.change(items, anchor, element, (list, i, e) -> list.insertAfter(i, e));
  }

  /** See {@link HandleList#insertAfter(HandleList.Handle, Object, Disposer)}. */
  public Handle<E> insertAfter(
      @Nullable Handle<E> anchor, E element, @Nullable Disposer<? super E> itemDisposer) {
    return writing(list -> list.insertAfter(anchor, element, itemDisposer));
  }

  /** See {@link HandleList#delete}. */
  public @Nullable Handle<E> delete(Handle<E> item) {
    return guard.change(items, item, (list, i) -> list.delete(i));
  }

  /** See {@link HandleList#unlink}. */
  public @Nullable Handle<E> unlink(Handle<E> item) {
    return guard.change(items, item, (list, i) -> list.unlink(i));
  }

  /** See {@link HandleList#remove(HandleList.Handle)}. */
  public E remove(Handle<E> item) {
    return guard.change(items, item, (list, i) -> list.remove(i));
  }

  /** See {@link HandleList#exchange}. */
  public void exchange(Handle<E> first, Handle<E> second) {
    updating(list -> list.exchange(first, second));
  }

  /** See {@link HandleList#moveToHead}. */
  public void moveToHead(Handle<E> item) {
    guard.perform(items, item, HandleList::moveToHead);
  }

  /** See {@link HandleList#moveToTail}. */
  public void moveToTail(Handle<E> item) {
    guard.perform(items, item, HandleList::moveToTail);
  }

  /** See {@link HandleList#moveBefore}. */
  public void moveBefore(Handle<E> anchor, Handle<E> item) {
    updating(list -> list.moveBefore(anchor, item));
  }

  /** See {@link HandleList#moveAfter}. */
  public void moveAfter(Handle<E> anchor, Handle<E> item) {
    updating(list -> list.moveAfter(anchor, item));
  }

  /** See {@link HandleList#find}. */
  public @Nullable Handle<E> find(
      @Nullable Handle<E> from, Direction direction, Predicate<? super E> filter) {
    return reading(list -> list.find(from, direction, filter));
  }

  /** See {@link HandleList#containsInstance}. */
  public boolean containsInstance(@Nullable Object element) {
    return guard.query(items, element, HandleList::containsInstance);
  }

  /** See {@link HandleList#splice}. Both lists are locked, in an order that cannot deadlock. */
  public void splice(LockedHandleList<E> source) {
    Locked.writeAll(
        this,
        source,
        (target, emptied) -> {
          target.splice(emptied);
          return null;
        });
  }

  /** See {@link HandleList#overwrite(int, Object)}. */
  public void overwrite(int index, E element) {
    updating(list -> list.overwrite(index, element));
  }

  /** See {@link HandleList#deleteAt}. */
  public void deleteAt(int index) {
    updating(list -> list.deleteAt(index));
  }

  /** See {@link HandleList#truncate}. */
  public void truncate(int maxSize) {
    updating(list -> list.truncate(maxSize));
  }

  /** See {@link HandleList#getWrapped}. */
  public E getWrapped(int index) {
    return reading(list -> list.getWrapped(index));
  }

  /** See {@link HandleList#addWrapped}. */
  public void addWrapped(int index, E element) {
    updating(list -> list.addWrapped(index, element));
  }

  /** See {@link HandleList#overwriteWrapped}. */
  public void overwriteWrapped(int index, E element) {
    updating(list -> list.overwriteWrapped(index, element));
  }

  /** See {@link HandleList#deleteWrapped}. */
  public void deleteWrapped(int index) {
    updating(list -> list.deleteWrapped(index));
  }

  /** See {@link HandleList#reverse}. */
  public void reverse() {
    updating(list -> list.reverse());
  }

  /** See {@link HandleList#setReadOnly}. A read-only list can still be destroyed. */
  public void setReadOnly(boolean readOnly) {
    updating(list -> list.setReadOnly(readOnly));
  }

  /** See {@link HandleList#isReadOnly}. */
  public boolean isReadOnly() {
    return reading(list -> list.isReadOnly());
  }

  /** See {@link HandleList#modificationCount}. */
  public int modificationCount() {
    return reading(list -> list.modificationCount());
  }

  /** See {@link HandleList#checkStructure}. */
  public void checkStructure() {
    reading(
        list -> {
          list.checkStructure();
          return list;
        });
  }

  /** Returns a cursor for one thread, each of whose calls is one atomic step on this list. */
  public Cursor<E> cursor() {
    return new LockedCursor<>(guard, reading(HandleList::cursor));
  }

  /** Returns a live view as a deque, which shares this list's lock. */
  public LockedDeque<E> asDeque() {
    return reading(
        list -> {
          LockedDeque<E> view = deque;
          if (view == null) {
            view = new LockedDeque<>(list.asDeque(), guard, ViewPath.Part.DEQUE);
            deque = view;
          }
          return view;
        });
  }

  /** Returns an empty list with the same disposer, and a new lock of the same strategy. */
  public LockedHandleList<E> emptyCopy() {
    return alike(reading(HandleList::emptyCopy));
  }

  /** See {@link HandleList#copy()}. The copy has a new lock of the same strategy. */
  public LockedHandleList<E> copy() {
    return alike(reading(list -> list.copy()));
  }

  /** See {@link HandleList#copyIf}. The copy has a new lock of the same strategy. */
  public LockedHandleList<E> copyIf(Predicate<? super E> filter) {
    return alike(reading(list -> list.copyIf(filter)));
  }

  /** See {@link HandleList#copy(UnaryOperator)}. The copy has a new lock of the same strategy. */
  public LockedHandleList<E> copy(UnaryOperator<E> copier) {
    DeferringCopier<E> deferring = new DeferringCopier<>(copier);
    return alike(deferring.finish(reading(list -> list.copy(deferring))));
  }

  private LockedHandleList<E> alike(HandleList<E> copy) {
    return new LockedHandleList<>(copy, guard.recipe());
  }
}
