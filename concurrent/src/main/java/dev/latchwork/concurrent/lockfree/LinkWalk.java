package dev.latchwork.concurrent.lockfree;

import org.jspecify.annotations.Nullable;

/** Walks a chain of {@link Link}s, and unlinks the empty ones that it passes. */
@SuppressWarnings("ReferenceEquality") // Nodes are known by identity.
final class LinkWalk<E> extends Walk<E> {
  private final Runnable afterRemoval;
  private Link<E> previous;
  private Link<E> current;
  private Link<E> markedPrevious;
  private Link<E> marked;

  /**
   * Starts a walk.
   *
   * @param header the node before the first one to visit
   * @param afterRemoval told of each element that this walk removes
   */
  LinkWalk(Link<E> header, Runnable afterRemoval) {
    this.afterRemoval = afterRemoval;
    previous = current = markedPrevious = marked = header;
  }

  @Override
  @Nullable E advance() {
    while (true) {
      // Unlinking from a node that is itself unlinked would achieve nothing.
      Link<E> from = current.element() == null && previous.next() != current ? previous : current;
      Link<E> next = current.unlinkEmptyAfter();
      if (next == null) {
        return null;
      }
      previous = from;
      current = next;
      E element = next.element();
      if (element != null) {
        return element;
      }
    }
  }

  @Override
  void mark() {
    markedPrevious = previous;
    marked = current;
  }

  @Override
  boolean removeMarked() {
    if (marked.take() == null) {
      return false;
    }
    markedPrevious.unlinkEmptyAfter();
    if (previous == marked) {
      previous = markedPrevious;
    }
    afterRemoval.run();
    return true;
  }
}
