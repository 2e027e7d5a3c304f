package dev.latchwork.core.list;

import org.jspecify.annotations.Nullable;

/**
 * One item of an {@link OwningLinkedList}. It has no members to call, and is public only as the
 * superclass of {@link IntrusiveList.Link}.
 *
 * <p><b>Thread safety:</b> Not thread-safe. It is part of the list that it is in.
 */
public sealed class ListNode permits IntrusiveList.Link, KeyedList.KeyedNode {
  // Three references fill the same 24 bytes as a node of LinkedList, so anything else that a list
  // needs is kept outside.
  @Nullable Object item;
  @Nullable ListNode previous;
  @Nullable ListNode next;

  ListNode() {}

  ListNode(@Nullable Object item) {
    this.item = item;
  }

  final @Nullable ListNode neighbour(boolean towardsTail) {
    return towardsTail ? next : previous;
  }

  /** Returns the node so many steps away, or null if the list ends first. */
  static @Nullable ListNode step(@Nullable ListNode from, boolean towardsTail, long steps) {
    ListNode node = from;
    for (long i = 0; i < steps && node != null; i++) {
      node = node.neighbour(towardsTail);
    }
    return node;
  }

  /** Counts the nodes beyond this one. */
  final int distanceToEnd(boolean towardsTail) {
    int count = -1;
    for (ListNode node = this; node != null; node = node.neighbour(towardsTail)) {
      count++;
    }
    return count;
  }
}
