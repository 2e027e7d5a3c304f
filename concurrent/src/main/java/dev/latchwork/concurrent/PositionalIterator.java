package dev.latchwork.concurrent;

import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A {@link CopyIterator} for a collection that can only be walked forwards, such as a queue. */
final class PositionalIterator<E extends @Nullable Object> extends CopyIterator<E, Collection<E>> {
  /** The container's own iterator, which has passed {@link #passed} elements. */
  private @Nullable Iterator<E> own;

  private int passed;

  PositionalIterator(Guard guard, Collection<E> items) {
    super(guard, items, 0);
  }

  @Override
  void removeLast() {
    E element = copy.get(last);
    if (inStep && removeInStep(element)) {
      return;
    }
    int index = align().find(last);
    if (index != Alignment.GONE) {
      Iterator<E> iterator = items.iterator();
      for (int i = 0; i <= index; i++) {
        iterator.next();
      }
      iterator.remove();
    } else if (inStep) {
      items.remove(element); // It must be there, so the container makes its elements on demand.
    }
  }

  // Even with no other writer, this can fail: a removal reorders a heap.
  private boolean removeInStep(E element) {
    if (own == null || passed > last) {
      own = items.iterator();
      passed = 0;
    }
    Iterator<E> iterator = own;
    own = null;
    while (iterator.hasNext()) {
      E found = iterator.next();
      if (passed++ == last) {
        if (!Alignment.same(found, element)) {
          break;
        }
        iterator.remove();
        passed--;
        own = iterator;
        return true;
      }
    }
    return false;
  }
}
