package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.internal.spin.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A node of a {@link LockFreeStack}.
 *
 * <p>A popped node never returns, so it is linked to itself. One that is unlinked from the middle
 * may: a pop or another unlinking that read a link to it can put it back, empty. So it keeps its
 * link, which is only ever redirected past empty nodes, and every node in the stack reaches all the
 * elements below it. Such a link leads to older nodes only, so what it holds cannot grow.
 */
@SuppressWarnings("ReferenceEquality") // Nodes are known by identity.
final class StackNode<E> implements ChainNode<E> {
  private static final VarHandle NEXT =
      VarHandles.field(MethodHandles.lookup(), "next", StackNode.class);
  private static final VarHandle ELEMENT =
      VarHandles.field(MethodHandles.lookup(), "element", Object.class);

  private volatile @Nullable E element;
  private volatile @Nullable StackNode<E> next;
  private long height;

  StackNode(@Nullable E element) {
    // Plain, here and in placeOn: the compare-and-set on the stack's top publishes the node.
    ELEMENT.set(this, element);
  }

  /** Returns one more than the height of the node that this one was pushed on, or 0 for null. */
  static long height(@Nullable StackNode<?> node) {
    return node == null ? 0 : node.height;
  }

  void placeOn(@Nullable StackNode<E> below) {
    NEXT.set(this, below);
    height = height(below) + 1;
  }

  @Nullable StackNode<E> next() {
    return next;
  }

  /** Lets go of the nodes below one that has been popped and emptied. */
  void retire() {
    // Release: a walk that is sent back must find the node empty and gone.
    NEXT.setRelease(this, this);
  }

  @Override
  public @Nullable E element() {
    return element;
  }

  /** Empties the node. Of all callers, only one gets the element. */
  @SuppressWarnings("unchecked")
  @Nullable E take() {
    return (E) ELEMENT.getAndSet(this, (Object) null);
  }

  @Override
  public long position() {
    return -height;
  }

  @Override
  public @Nullable StackNode<E> unlinkEmptyAfter() {
    StackNode<E> first = next;
    StackNode<E> kept = first;
    while (kept != null && kept.element == null) {
      StackNode<E> after = kept.next;
      if (after == kept) {
        return this; // It was popped, so nothing above it is still in the stack.
      }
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
