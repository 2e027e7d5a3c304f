package dev.latchwork.concurrent;

import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A {@link CopyIterator} for a list. Its indexes are those of the copy. */
final class CopyListIterator<E extends @Nullable Object> extends CopyIterator<E, List<E>>
    implements ListIterator<E> {
  /** Kept between changes, so that a linked list is not walked from its end for each. */
  private @Nullable ListIterator<E> own;

  CopyListIterator(Guard guard, List<E> items, int position) {
    super(guard, items, position);
    if (position < 0 || position > copy.size()) {
      throw new IndexOutOfBoundsException("index " + position + " is outside 0.." + copy.size());
    }
  }

  @Override
  public boolean hasPrevious() {
    return copy.position() > 0;
  }

  @Override
  public E previous() {
    E element = copy.previous();
    last = copy.position();
    return element;
  }

  @Override
  public int nextIndex() {
    return copy.position();
  }

  @Override
  public int previousIndex() {
    return copy.position() - 1;
  }

  @Override
  void removeLast() {
    ListIterator<E> iterator = after(last);
    if (iterator != null) {
      iterator.remove();
    }
  }

  @Override
  public void set(E element) {
    checkLast();
    writeThrough(
        () -> {
          ListIterator<E> iterator = after(last);
          if (iterator != null) {
            iterator.set(element);
          }
          copy.set(last, element);
        });
  }

  @Override
  public void add(E element) {
    copy.reserve(); // A copy that failed to follow the container would misplace later changes.
    writeThrough(
        () -> {
          at(inStep ? copy.position() : insertionPoint()).add(element);
          copy.insert(element);
          last = NO_ELEMENT;
        });
  }

  /** Returns the place beside one of the cursor's neighbours, if either is still there. */
  private int insertionPoint() {
    Alignment alignment = align();
    int previous = hasPrevious() ? alignment.find(previousIndex()) : Alignment.GONE;
    if (previous != Alignment.GONE) {
      return previous + 1;
    }
    int next = hasNext() ? alignment.find(nextIndex()) : Alignment.GONE;
    return next != Alignment.GONE ? next : Math.min(nextIndex(), items.size());
  }

  /** Returns an iterator that has just passed an element of the copy, or null if that is gone. */
  private @Nullable ListIterator<E> after(int index) {
    if (inStep || items.size() == copy.size()) {
      ListIterator<E> iterator = at(index);
      if (Alignment.same(iterator.next(), copy.get(index)) || inStep) {
        return iterator;
      }
    }
    int found = align().find(index);
    if (found == Alignment.GONE) {
      return null;
    }
    ListIterator<E> iterator = at(found);
    iterator.next();
    return iterator;
  }

  private ListIterator<E> at(int index) {
    ListIterator<E> iterator = own;
    if (iterator == null || items instanceof RandomAccess || !moveTo(iterator, index)) {
      iterator = items.listIterator(index);
      own = iterator;
    }
    return iterator;
  }

  private boolean moveTo(ListIterator<E> iterator, int index) {
    // After another write, only an iterator that is sure to fail fast can be trusted.
    if (!inStep && !JdkContainers.isPlain(items)) {
      return false;
    }
    try {
      if (iterator.hasPrevious()) {
        iterator.previous(); // Provokes the failure even if it is in the right place already.
      } else if (!inStep) {
        return false;
      }
      while (iterator.nextIndex() < index) {
        iterator.next();
      }
      while (iterator.nextIndex() > index) {
        iterator.previous();
      }
      return true;
    } catch (ConcurrentModificationException stale) {
      return false;
    }
  }
}
