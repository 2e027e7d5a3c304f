package dev.latchwork.concurrent.internal.walk;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * An iterator over a snapshot. Subclasses add the changes that write through.
 *
 * <p>Reading on does not pass the iterator to anything, so the compiler can keep it in registers.
 * That is why {@link #hasNext} has no helper: one that ran once in a walk would not be inlined.
 */
abstract class Walk<E extends @Nullable Object> implements Iterator<E> {
  static final int NO_ELEMENT = -1;

  Snapshot snapshot;

  /** What has been read of the snapshot, and how much of that has been shown. */
  Copy copy;

  int next;

  /** The same as {@link Copy#values}, one load nearer. */
  @Nullable Object[] values;

  /** The index of the element that was shown last, while it may be changed. */
  int last = NO_ELEMENT;

  Walk(Snapshot snapshot) {
    this.snapshot = snapshot;
    copy = snapshot.known();
    values = copy.values;
  }

  @Override
  public boolean hasNext() {
    if (next < values.length) {
      return true;
    }
    if (!copy.isWhole()) {
      copy = snapshot.readPast(copy);
      values = copy.values;
      if (next < values.length) {
        return true;
      }
    }
    snapshot.source.noteWalkToTheEnd();
    return false;
  }

  /** Goes on in another copy. */
  final void show(Copy other) {
    copy = other;
    values = other.values;
  }

  /** Moves past one element, and returns its index in {@link #copy}. */
  final int advance() {
    if (next >= values.length && !hasNext()) {
      throw new NoSuchElementException();
    }
    last = next;
    return next++;
  }

  final void checkLast() {
    checkLast(last);
  }

  static void checkLast(int last) {
    if (last == NO_ELEMENT) {
      throw new IllegalStateException("there is no element to change; call next() first");
    }
  }
}
