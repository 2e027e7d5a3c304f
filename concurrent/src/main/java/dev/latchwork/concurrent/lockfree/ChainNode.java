package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.internal.spin.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A node of a singly linked chain. Removal empties it for good, and a later walk unlinks it.
 *
 * <p>A link is only ever redirected past empty nodes, and an unlinked node keeps its own. So every
 * node reaches all the elements after it, however unlinkings race. At worst, one of them puts back
 * an empty node that another took out. The last node is never unlinked, so it can be appended to.
 */
@SuppressWarnings("ReferenceEquality") // Nodes are known by identity.
abstract class ChainNode<E> {
  private static final VarHandle NEXT =
      VarHandles.field(MethodHandles.lookup(), "next", ChainNode.class);

  private volatile @Nullable ChainNode<E> next;

  /** Returns the element, or null once it has been removed. */
  abstract @Nullable E element();

  /** Empties the node. Of all callers, only one gets the element. */
  abstract @Nullable E take();

  final @Nullable ChainNode<E> next() {
    return next;
  }

  /** A plain write, for a node that a compare-and-set has yet to publish. */
  final void initNext(@Nullable ChainNode<E> successor) {
    NEXT.set(this, successor);
  }

  /** Gives the last node a successor. Returns false if it has one. */
  final boolean append(ChainNode<E> successor) {
    return NEXT.compareAndSet(this, (ChainNode<?>) null, successor);
  }

  /** Unlinks the empty nodes after this one, and returns the next node that stays, if any. */
  final @Nullable ChainNode<E> unlinkEmptyAfter() {
    ChainNode<E> first = next;
    ChainNode<E> kept = first;
    while (kept != null && kept.element() == null) {
      ChainNode<E> after = kept.next;
      if (after == null) {
        break;
      }
      kept = after;
    }
    if (kept != first) {
      NEXT.compareAndSet(this, first, kept);
    }
    return kept;
  }
}
