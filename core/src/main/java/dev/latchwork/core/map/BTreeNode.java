package dev.latchwork.core.map;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A sorted run of keys, each with an item: a value in a leaf, and elsewhere the child whose least
 * key it is. Leaves and branches have one shape, so that they split and merge by the same code.
 */
final class BTreeNode {
  /** Zero for a leaf, and otherwise one more than that of every child it ever has. */
  final int level;

  final @Nullable Object[] keys;
  final @Nullable Object[] items;
  int size;

  @Nullable BTreeNode parent;

  // Only leaves are linked.
  @Nullable BTreeNode previous;
  @Nullable BTreeNode next;

  BTreeNode(int level, int capacity) {
    this.level = level;
    this.keys = new Object[capacity];
    this.items = new Object[capacity];
  }

  boolean isFull() {
    return size == keys.length;
  }

  BTreeNode child(int index) {
    return (BTreeNode) items[index];
  }

  /** Finds a child by identity, so that reshaping the tree runs no user code. */
  int indexOf(BTreeNode child) {
    int index = 0;
    while (items[index] != child) {
      index++;
    }
    return index;
  }

  void insert(int index, Object key, @Nullable Object item) {
    open(index, 1);
    keys[index] = key;
    items[index] = item;
    adopt(index, 1);
  }

  /** Moves {@code count} keys and their items to {@code target}, where they start at {@code to}. */
  void move(int from, int count, BTreeNode target, int to) {
    target.open(to, count);
    System.arraycopy(keys, from, target.keys, to, count);
    System.arraycopy(items, from, target.items, to, count);
    target.adopt(to, count);
    close(from, count);
  }

  void close(int index, int count) {
    int end = size;
    slide(index + count, index);
    size = end - count;
    Arrays.fill(keys, size, end, null);
    Arrays.fill(items, size, end, null);
  }

  private void open(int index, int count) {
    slide(index, index + count);
    size += count;
  }

  private void slide(int from, int to) {
    System.arraycopy(keys, from, keys, to, size - from);
    System.arraycopy(items, from, items, to, size - from);
  }

  private void adopt(int from, int count) {
    if (level > 0) {
      for (int i = from; i < from + count; i++) {
        child(i).parent = this;
      }
    }
  }

  /** Tells the ancestors that this node's least key has changed. */
  void announceLeastKey() {
    int index = 0;
    for (BTreeNode node = this; index == 0 && node.parent != null; node = node.parent) {
      index = node.parent.indexOf(node);
      node.parent.keys[index] = keys[0];
    }
  }
}
