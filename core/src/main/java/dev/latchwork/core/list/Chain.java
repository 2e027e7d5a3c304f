package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Disposal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The links of a doubly linked list, with no use for elements or ownership. It is a superclass and
 * not a field, because reaching the tail through another object measurably slows every add.
 *
 * <p>The ends are null, not a sentinel: pointing an old node at a distant sentinel would dirty a
 * card for the collector on every pop.
 */
abstract class Chain<E extends @Nullable Object> extends OwningList<E> {
  @Nullable Node head;
  @Nullable Node tail;
  int size;

  Chain(@Nullable Disposer<? super E> disposer, @Nullable Disposal disposal) {
    super(disposer, disposal);
  }

  /** Returns the node at a valid index, walking from the nearer end. */
  final Node at(int index) {
    boolean forwards = index < size >> 1;
    Node node = forwards ? step(head, true, index) : step(tail, false, size - 1L - index);
    return Objects.requireNonNull(node);
  }

  /** Returns the node at a valid position, or null for the one after the tail. */
  final @Nullable Node atOrEnd(int position) {
    return position == size ? null : at(position);
  }

  /** Returns the node so many steps away, or null if the list ends first. */
  static @Nullable Node step(@Nullable Node from, boolean towardsTail, long steps) {
    Node node = from;
    for (long i = 0; i < steps && node != null; i++) {
      node = node.neighbour(towardsTail);
    }
    return node;
  }

  /** Counts the nodes beyond this one. */
  static int distanceToEnd(Node from, boolean towardsTail) {
    int count = -1;
    for (Node node = from; node != null; node = node.neighbour(towardsTail)) {
      count++;
    }
    return count;
  }

  final void checkRoom(int count) {
    if (size > Integer.MAX_VALUE - count) {
      throw new OutOfMemoryError(
          "cannot hold " + ((long) size + count) + " elements; the limit is " + Integer.MAX_VALUE);
    }
  }

  /** Tells whether a node that was once in this chain has not been unlinked since. */
  final boolean stillHolds(Node node) {
    return node.previous != null || node == head;
  }

  /** Links a new node last. This order of loads and stores measures fastest. */
  final void append(@Nullable Object item) {
    Node last = tail;
    Node node = new Node(item);
    node.previous = last;
    checkRoom(1);
    size++;
    tail = node;
    if (last == null) {
      head = node;
    } else {
      last.next = node;
    }
  }

  /** Links a node before another, or last if that is null. */
  final void link(Node node, @Nullable Node successor) {
    Node predecessor = successor == null ? tail : successor.previous;
    join(predecessor, node);
    join(node, successor);
    size++;
  }

  /** Takes a node out, and clears its links so that it keeps no other alive. */
  final void detach(Node node) {
    join(node.previous, node.next);
    node.previous = null;
    node.next = null;
    size--;
  }

  /** As {@link #detach}, for the tail, with fewer stores. */
  final void detachLast(Node last) {
    Node left = last.previous;
    last.previous = null;
    tail = left;
    if (left == null) {
      head = null;
    } else {
      left.next = null;
    }
    size--;
  }

  /** Moves all of another chain to the end of this one. */
  final void appendAllOf(Chain<?> other) {
    if (other.size != 0) {
      join(tail, other.head);
      tail = other.tail;
      size += other.size;
      other.head = null;
      other.tail = null;
      other.size = 0;
    }
  }

  /** Makes two nodes adjacent. Null stands for that end of the list. */
  final void join(@Nullable Node left, @Nullable Node right) {
    if (left == null) {
      head = right;
    } else {
      left.next = right;
    }
    if (right == null) {
      tail = left;
    } else {
      right.previous = left;
    }
  }

  final void reverseLinks() {
    Node node = head;
    head = tail;
    tail = node;
    while (node != null) {
      Node following = node.next;
      node.next = node.previous;
      node.previous = following;
      node = following;
    }
  }

  /** Throws if the links and the size disagree. Ends even if the links form a cycle. */
  final void checkLinks() {
    Node last = null;
    int count = 0;
    for (Node node = head; node != null; node = node.next) {
      if (count == size) {
        throw new IllegalStateException("the links form a cycle or run past the size of " + size);
      }
      if (node.previous != last) {
        throw new IllegalStateException(
            "item " + count + " does not link back: the links are broken or form a cycle");
      }
      last = node;
      count++;
    }
    if (count != size || last != tail) {
      throw new IllegalStateException(
          "the links end after " + count + " items, not at the tail after " + size);
    }
  }
}
