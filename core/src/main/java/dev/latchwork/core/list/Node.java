package dev.latchwork.core.list;

import org.jspecify.annotations.Nullable;

/**
 * One item of a linked list. Three references fill the same 24 bytes as a node of {@code
 * LinkedList}, so anything else that a list needs is kept outside.
 */
class Node {
  @Nullable Object item;
  @Nullable Node previous;
  @Nullable Node next;

  Node() {}

  Node(@Nullable Object item) {
    this.item = item;
  }

  final @Nullable Node neighbour(boolean towardsTail) {
    return towardsTail ? next : previous;
  }
}
