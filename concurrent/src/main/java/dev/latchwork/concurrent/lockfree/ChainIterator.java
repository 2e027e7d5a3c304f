package dev.latchwork.concurrent.lockfree;

import org.jspecify.annotations.Nullable;

/** Walks a chain of {@link ChainNode}s, and unlinks the empty ones that it passes. */
@SuppressWarnings("ReferenceEquality") // Nodes are known by identity.
final class ChainIterator<E> extends WeaklyConsistentIterator<E> {
  private final Runnable afterRemoval;
  private ChainNode<E> previous;
  private ChainNode<E> current;
  private ChainNode<E> markedPrevious;
  private ChainNode<E> marked;

  /**
   * Starts a walk.
   *
   * @param header the node before the first one to visit
   * @param afterRemoval told of each element that this walk removes
   */
  ChainIterator(ChainNode<E> header, Runnable afterRemoval) {
    this.afterRemoval = afterRemoval;
    previous = current = markedPrevious = marked = header;
  }

  @Override
  @Nullable E advance() {
    while (true) {
      // Unlinking from a node that is itself unlinked would achieve nothing.
      ChainNode<E> from =
          current.element() == null && previous.next() != current ? previous : current;
      ChainNode<E> next = current.unlinkEmptyAfter();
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
