package dev.latchwork.core.list;

import java.util.ListIterator;
import org.jspecify.annotations.Nullable;

/**
 * A list iterator that separates changing the list from running disposers, so that a bulk operation
 * or a sublist can finish its own bookkeeping in between.
 */
abstract class OwningIterator<E extends @Nullable Object> implements ListIterator<E> {
  abstract OwningList<E> list();

  /** Unlinks the element last returned, and queues its disposer. */
  abstract void dropCurrent();

  /** Replaces the element last returned, and queues its disposer if it is to be dropped. */
  abstract void replaceCurrent(E element, boolean dropOld);

  static IllegalStateException noCurrent() {
    return new IllegalStateException("no current element; call next() or previous() first");
  }

  @Override
  public final boolean hasPrevious() {
    return nextIndex() > 0;
  }

  @Override
  public final int previousIndex() {
    return nextIndex() - 1;
  }

  @Override
  public final void remove() {
    list().checkWritable();
    dropCurrent();
    list().flush();
  }

  @Override
  public final void set(E element) {
    list().checkWritable();
    replaceCurrent(element, false);
  }
}
