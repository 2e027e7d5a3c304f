package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.internal.store.WeaklyConsistentIterator;
import org.jspecify.annotations.Nullable;

/** Walks a chain of {@link ChainNode}s, and unlinks the empty ones that it passes. */
@SuppressWarnings("ReferenceEquality") // Nodes are known by identity.
abstract class ChainIterator<E> extends WeaklyConsistentIterator<E> {
  /** The latest node before the current one that was not empty, from which to unlink that. */
  private ChainNode<E> previous;

  private ChainNode<E> current;
  private ChainNode<E> markedPrevious;
  private ChainNode<E> marked;

  /** The furthest position so far. A walk that has had to go back passes over all up to here. */
  private long reached;

  ChainIterator(ChainNode<E> header) {
    previous = current = markedPrevious = marked = header;
    reached = header.position();
  }

  /** Returns an empty node before what is now the first. */
  abstract ChainNode<E> header();

  /** Empties a node and counts that. Returns false if another thread emptied it. */
  abstract boolean remove(ChainNode<E> node);

  @Override
  protected final @Nullable E advance() {
    boolean wentBack = false;
    while (true) {
      ChainNode<E> next = current.unlinkEmptyAfter();
      if (next == null) {
        return null;
      }
      if (next == current) {
        // Going back one node is mostly enough, and keeps a walk that removes linear.
        previous = wentBack ? header() : previous;
        current = previous;
        wentBack = true;
        continue;
      }
      if (current.element() != null) {
        previous = current;
      }
      current = next;
      long position = next.position();
      E element = next.element();
      if (position > reached) {
        reached = position;
        if (element != null) {
          return element;
        }
      }
    }
  }

  @Override
  protected final void mark() {
    markedPrevious = previous;
    marked = current;
  }

  @Override
  protected final boolean removeMarked() {
    if (!remove(marked)) {
      return false;
    }
    markedPrevious.unlinkEmptyAfter();
    if (previous == marked) {
      previous = markedPrevious;
    }
    return true;
  }
}
