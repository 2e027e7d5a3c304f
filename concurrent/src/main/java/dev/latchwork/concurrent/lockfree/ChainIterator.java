package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.internal.store.WeaklyConsistentIterator;
import java.util.function.Predicate;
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
  protected final @Nullable E advance(@Nullable Predicate<? super E> filter) {
    // Locals, since each store of a node in a field has the collector's barrier.
    ChainNode<E> before = previous;
    ChainNode<E> node = current;
    long furthest = reached;
    boolean wentBack = false;
    E found = null;
    for (ChainNode<E> next; found == null && (next = node.unlinkEmptyAfter()) != null; ) {
      if (next == node) {
        // Going back one node is mostly enough, and keeps a walk that removes linear.
        before = wentBack ? header() : before;
        node = before;
        wentBack = true;
        continue;
      }
      if (node.element() != null) {
        before = node;
      }
      node = next;
      long position = next.position();
      E element = next.element();
      if (position > furthest) {
        furthest = position;
        if (element != null) {
          wentBack = false;
          found = passes(filter, element) ? element : null;
        }
      }
    }
    previous = before;
    current = node;
    reached = furthest;
    return found;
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
