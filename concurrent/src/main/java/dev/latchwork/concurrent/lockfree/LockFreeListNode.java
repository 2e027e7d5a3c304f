package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.internal.spin.VarHandles;
import dev.latchwork.concurrent.lockfree.LockFreeList.Handle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A node of a {@link LockFreeList}.
 *
 * <p>Unlinking follows Harris, "A Pragmatic Implementation of Non-Blocking Linked-Lists" (DISC
 * 2001). A node's link is frozen before the node is unlinked, and nothing is unlinked through a
 * frozen link. So a node that is out stays out, and the thread that took it out can link it to
 * itself. The last node is never unlinked, so it can be appended to.
 */
@SuppressWarnings("ReferenceEquality") // Nodes are known by identity.
final class LockFreeListNode<E> implements ChainNode<E> {
  private static final VarHandle NEXT =
      VarHandles.field(MethodHandles.lookup(), "next", Object.class);

  final Handle<E> handle;

  /** Set before the compare-and-set that publishes the node. */
  private long position;

  /** Null, then other nodes, then a {@link FrozenLink}, and at last this node. */
  private volatile @Nullable Object next;

  private record FrozenLink(LockFreeListNode<?> successor) {}

  LockFreeListNode(Handle<E> handle) {
    this.handle = handle;
  }

  @Override
  public @Nullable E element() {
    return handle.get();
  }

  @Override
  public long position() {
    return position;
  }

  /** Returns the next node, null for the last, and this one if it has been unlinked. */
  @Nullable LockFreeListNode<E> next() {
    return target(next);
  }

  @SuppressWarnings("unchecked")
  private @Nullable LockFreeListNode<E> target(@Nullable Object link) {
    return (LockFreeListNode<E>) (link instanceof FrozenLink frozen ? frozen.successor : link);
  }

  /** Gives the last node a successor. Returns false if it has one. */
  boolean append(LockFreeListNode<E> successor) {
    successor.position = position + 1;
    return NEXT.compareAndSet(this, (Object) null, (Object) successor);
  }

  @Override
  public @Nullable LockFreeListNode<E> unlinkEmptyAfter() {
    while (true) {
      Object link = next;
      LockFreeListNode<E> first = target(link);
      if (first == null || first == this || first != link || first.element() != null) {
        return first;
      }
      LockFreeListNode<E> after = first.freeze();
      if (after == null) {
        return first;
      }
      if (NEXT.compareAndSet(this, link, (Object) after)) {
        // Release: a walk that is sent back must find the node gone.
        NEXT.setRelease(first, (Object) first);
      }
    }
  }

  /** Makes the link final, and returns {@link #next()}. Returns null if the node has to stay. */
  private @Nullable LockFreeListNode<E> freeze() {
    while (true) {
      Object link = next;
      LockFreeListNode<E> successor = target(link);
      if (successor == null || successor == this || successor != link) {
        return successor;
      }
      try {
        if (NEXT.compareAndSet(this, link, (Object) new FrozenLink(successor))) {
          return successor;
        }
      } catch (OutOfMemoryError noRoom) {
        return null; // A removal has to hand its element back. A later walk unlinks the node.
      }
    }
  }
}
