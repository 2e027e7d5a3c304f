package dev.latchwork.concurrent;

import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Walks a copy of a sequence whose elements are told apart by position, and writes changes through.
 *
 * <p>While nobody else has written, a position in the copy is one in the container, and changes
 * cost what they cost on the container's own iterator. After that, each change first has to find
 * its element again, and does nothing if the element is gone.
 */
abstract class CopyIterator<E extends @Nullable Object, C extends Collection<E>>
    implements Iterator<E> {
  static final int NO_ELEMENT = -1;

  final C items;
  final CopyCursor<E> copy;

  /** The index in the copy of the element that was returned last and may still be changed. */
  int last = NO_ELEMENT;

  /** Whether the container is known to match the copy. Meaningful inside {@link #writeThrough}. */
  boolean inStep = true;

  private final Guard guard;
  private int writes;

  /** Called under the lock. */
  CopyIterator(Guard guard, C items, int position) {
    this.guard = guard;
    this.items = items;
    copy = new CopyCursor<>(items.toArray(), position);
    writes = guard.writes();
  }

  /** Removes from the container the element at {@link #last}, if it is still there. */
  abstract void removeLast();

  @Override
  public boolean hasNext() {
    return copy.position() < copy.size();
  }

  @Override
  public E next() {
    E element = copy.next();
    last = copy.position() - 1;
    return element;
  }

  @Override
  public void remove() {
    checkLast();
    writeThrough(
        () -> {
          removeLast();
          copy.remove(last);
          last = NO_ELEMENT;
        });
  }

  final void checkLast() {
    if (last == NO_ELEMENT) {
      throw new IllegalStateException("there is no element to change; call next() first");
    }
  }

  /** Runs an edit of both the container and the copy, under the write lock. */
  final void writeThrough(Runnable edit) {
    Runnable step =
        () -> {
          inStep &= guard.writes() == ++writes;
          edit.run();
        };
    guard.write(Step.running(), step, null);
  }

  final Alignment align() {
    return new Alignment(copy.toArray(), items.toArray());
  }
}
