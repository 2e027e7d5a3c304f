package dev.latchwork.core.list;

import java.util.ConcurrentModificationException;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A cursor's position and moves, for any list that can recognize an item after a change. Moving
 * writes nothing to the list.
 *
 * @param <I> what names an item
 */
abstract class ItemCursor<E extends @Nullable Object, I> implements Cursor<E> {
  private @Nullable I current;

  // With no current item, these are the sides of the gap. Where one is null, the cursor is at that
  // end of the list, and sees whatever is there by the time that it moves.
  private @Nullable I before;
  private @Nullable I after;

  /** The end that the cursor is off when the gap has no sides. */
  private boolean pastTail;

  abstract @Nullable I end(boolean tail);

  /** Tells whether an item is still in the list. The methods below get only items that are. */
  abstract boolean isPresent(I item);

  abstract @Nullable I neighbour(I item, boolean towardsTail);

  /** Returns the nearest item that matches, which may be {@code from}. */
  abstract @Nullable I find(I from, boolean towardsTail, Predicate<? super E> filter);

  abstract E element(I item);

  /** Removes an item without disposing of its element, and returns the next. */
  abstract @Nullable I unlink(I item);

  @Override
  public final @Nullable E first(Predicate<? super E> filter) {
    return seek(end(false), true, filter);
  }

  @Override
  public final @Nullable E last(Predicate<? super E> filter) {
    return seek(end(true), false, filter);
  }

  @Override
  public final @Nullable E next(Predicate<? super E> filter) {
    return seek(adjacent(true), true, filter);
  }

  @Override
  public final @Nullable E previous(Predicate<? super E> filter) {
    return seek(adjacent(false), false, filter);
  }

  private @Nullable I adjacent(boolean towardsTail) {
    if (current != null) {
      return neighbour(live(current), towardsTail);
    }
    I ahead = towardsTail ? after : before;
    if (ahead != null) {
      return live(ahead);
    }
    I behind = towardsTail ? before : after;
    if (behind != null) {
      return isPresent(behind) ? neighbour(behind, towardsTail) : null;
    }
    return pastTail == towardsTail ? null : end(pastTail);
  }

  private @Nullable E seek(@Nullable I start, boolean towardsTail, Predicate<? super E> filter) {
    Objects.requireNonNull(filter, "filter");
    moveTo(start == null ? null : find(start, towardsTail, filter), towardsTail);
    return current();
  }

  private void moveTo(@Nullable I item, boolean elsePastTail) {
    current = item;
    before = null;
    after = null;
    pastTail = elsePastTail;
  }

  private I live(I item) {
    if (!isPresent(item)) {
      throw new ConcurrentModificationException(
          "the cursor's item has left the list; start again with first(), last() or a reset");
    }
    return item;
  }

  /** Returns the item under the cursor, or null if it is on none. */
  final @Nullable I item() {
    return current == null ? null : live(current);
  }

  @Override
  public final @Nullable E current() {
    I item = item();
    return item == null ? null : element(item);
  }

  @Override
  public final @Nullable E removeCurrent() {
    I item = item();
    if (item == null) {
      return null;
    }
    E element = element(item);
    I predecessor = neighbour(item, false);
    after = unlink(item);
    before = predecessor;
    current = null;
    pastTail = false;
    return element;
  }

  @Override
  public final void resetToStart() {
    moveTo(null, false);
  }

  @Override
  public final void resetToEnd() {
    moveTo(null, true);
  }
}
