package dev.latchwork.core.list;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A movable position in a {@link HandleList} or a {@link SortedList}: on an item, in the gap that a
 * removal left, or off either end. A new cursor stands before the head. Only Latchwork implements
 * this interface, so it may gain methods.
 *
 * <p>A method that returns an element returns null when there is none. In a list that holds nulls,
 * {@link #handle} tells the two apart.
 *
 * <p>Unlike an iterator, a cursor survives changes elsewhere in the list. If its own item is taken
 * from under it, or the neighbour that it would step to from a gap, a call that needs that item
 * throws {@link java.util.ConcurrentModificationException}, and {@link #first}, {@link #last} and
 * the resets recover.
 *
 * <p><b>Thread safety:</b> Not thread-safe. Each thread needs a cursor of its own.
 *
 * @param <E> the type of element
 */
public interface Cursor<E extends @Nullable Object> {
  /** Moves to the head and returns its element. */
  default @Nullable E first() {
    return first(element -> true);
  }

  /** Moves to the first element that matches and returns it, or moves off the tail. */
  @Nullable E first(Predicate<? super E> filter);

  /** Moves to the tail and returns its element. */
  default @Nullable E last() {
    return last(element -> true);
  }

  /** Moves to the last element that matches and returns it, or moves off the head. */
  @Nullable E last(Predicate<? super E> filter);

  /** Moves one item towards the tail and returns its element, or moves off the tail. */
  default @Nullable E next() {
    return next(element -> true);
  }

  /** Moves to the next element that matches and returns it, or moves off the tail. */
  @Nullable E next(Predicate<? super E> filter);

  /** Moves one item towards the head and returns its element, or moves off the head. */
  default @Nullable E previous() {
    return previous(element -> true);
  }

  /** Moves to the nearest earlier element that matches and returns it, or moves off the head. */
  @Nullable E previous(Predicate<? super E> filter);

  /** Returns the element under the cursor. */
  @Nullable E current();

  /**
   * Returns the handle of the item under the cursor, or null if it is on none.
   *
   * @throws UnsupportedOperationException in a {@link SortedList}, which has no handles
   */
  HandleList.@Nullable Handle<E> handle();

  /** Removes the item under the cursor and hands its element back. The cursor stays in the gap. */
  @Nullable E removeCurrent();

  /** Moves before the head. */
  void resetToStart();

  /** Moves past the tail. */
  void resetToEnd();
}
