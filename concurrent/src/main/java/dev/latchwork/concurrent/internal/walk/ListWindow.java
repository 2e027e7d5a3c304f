package dev.latchwork.concurrent.internal.walk;

import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A walk that starts in the middle of a list. It reads ever wider windows around its cursor, so a
 * few steps cost no copy. A {@link ListWalk} takes over when it needs the whole, or makes a change.
 */
@SuppressWarnings({"unchecked", "NullAway"}) // A window holds what the list held.
final class ListWindow<E extends @Nullable Object> implements ListIterator<E> {
  private final Snapshot snapshot;
  private final int size;

  /** The elements from {@link #offset} on. */
  private @Nullable Object[] window = Copy.NOTHING_YET.keys;

  private int offset;
  private int cursor;
  private int last = Walk.NO_ELEMENT;
  private @Nullable ListWalk<E> successor;

  ListWindow(Snapshot snapshot, int size, int index) {
    this.snapshot = snapshot;
    this.size = size;
    cursor = index;
  }

  /** Returns whether the window now has this element. If not, there is a successor. */
  private boolean reaches(int index) {
    if (successor != null) {
      return false;
    }
    if (index < offset || index - offset >= window.length) {
      long reach = Snapshot.lengthAfter(window.length) / 2;
      int from = (int) Math.max(0, index - reach);
      @Nullable Object[] read = snapshot.readBetween(from, (int) Math.min(size, index + reach));
      if (read == null) {
        handOver();
        return false;
      }
      window = read;
      offset = from;
    }
    return true;
  }

  private ListWalk<E> handOver() {
    if (successor == null) {
      successor = new ListWalk<E>(snapshot).from(cursor, last);
      window = Copy.NOTHING_YET.keys;
    }
    return successor;
  }

  @Override
  public boolean hasNext() {
    return (cursor < size && reaches(cursor)) || (successor != null && successor.hasNext());
  }

  @Override
  public boolean hasPrevious() {
    return (cursor > 0 && reaches(cursor - 1)) || (successor != null && successor.hasPrevious());
  }

  @Override
  public E next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return successor != null ? successor.next() : show(cursor++);
  }

  @Override
  public E previous() {
    if (!hasPrevious()) {
      throw new NoSuchElementException();
    }
    return successor != null ? successor.previous() : show(--cursor);
  }

  private E show(int index) {
    last = index;
    return (E) window[index - offset];
  }

  @Override
  public int nextIndex() {
    return successor != null ? successor.nextIndex() : cursor;
  }

  @Override
  public int previousIndex() {
    return nextIndex() - 1;
  }

  @Override
  public void remove() {
    handOver().remove();
  }

  @Override
  public void set(E element) {
    handOver().set(element);
  }

  @Override
  public void add(E element) {
    handOver().add(element);
  }
}
