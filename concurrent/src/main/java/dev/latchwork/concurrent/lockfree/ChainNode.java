package dev.latchwork.concurrent.lockfree;

import org.jspecify.annotations.Nullable;

/**
 * A node of a singly linked chain. Removal empties it for good, and a later walk unlinks it. A node
 * that can never be in the chain again links to itself, so that it keeps no other node alive.
 */
interface ChainNode<E> {
  /** Returns the element, or null once it has been removed. */
  @Nullable E element();

  /** Returns a number that rises along the chain, by which a walk can find its place again. */
  long position();

  /**
   * Unlinks the empty nodes after this one, as far as it can, and returns the node that then
   * follows. Returns null at the end, and this node if it has left the chain and leads nowhere.
   */
  @Nullable ChainNode<E> unlinkEmptyAfter();
}
