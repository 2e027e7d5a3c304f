package dev.latchwork.core.map;

import dev.latchwork.core.internal.KeyRanks;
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

  /** Null unless the tree is in natural order, and its keys had ranks when this node was made. */
  final @Nullable KeyRanks ranks;

  int size;

  @Nullable BTreeNode parent;

  // Only leaves are linked.
  @Nullable BTreeNode previous;
  @Nullable BTreeNode next;

  /** Creates a leaf. */
  BTreeNode(int capacity) {
    this(0, capacity, false);
  }

  BTreeNode(int level, int capacity, boolean ranked) {
    this.level = level;
    this.ranks = ranked ? new KeyRanks(capacity) : null;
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

  void setKey(int index, Object key) {
    keys[index] = key;
    if (ranks != null) {
      ranks.rank(keys, size, index);
    }
  }

  void insert(int index, Object key, @Nullable Object item) {
    open(index, 1);
    setKey(index, key);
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
    if (ranks != null) {
      ranks.tighten(keys, size);
    }
    if (target.ranks != null) {
      target.ranks.rankAll(target.keys, target.size);
    }
  }

  void close(int index, int count) {
    int end = size;
    shift(index + count, index, end - index - count);
    size = end - count;
    Arrays.fill(keys, size, end, null);
    Arrays.fill(items, size, end, null);
  }

  private void open(int index, int count) {
    shift(index, index + count, size - index);
    size += count;
  }

  private void shift(int from, int to, int count) {
    System.arraycopy(keys, from, keys, to, count);
    System.arraycopy(items, from, items, to, count);
    if (ranks != null) {
      ranks.shift(from, to, count);
    }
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
      node.parent.setKey(index, keys[0]);
    }
  }
}
