package dev.latchwork.core.map;

import static dev.latchwork.core.map.OwningMap.verify;

import dev.latchwork.core.internal.KeyRanks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The B+tree behind a {@link BTreeMap}. */
final class BTree {
  /*
   * Shape. Entries are in the leaves, which are linked both ways. A branch holds each child's least
   * key, the very instance, so a removed key is not kept alive and its owner is free to change it.
   * Every node holds MIN to MAX keys, except the root and the last leaf. All comparisons come before
   * the first store, and each split allocates before it changes anything, so neither a comparator
   * that throws nor a lack of memory can damage the tree.
   *
   * Racing queries. leafFor, search, find, nearest and end may run during a write, and store nothing.
   *
   * They end. A node's level is final and a slot only ever holds a child one level down, so however
   * stale the slots are, a descent takes as many steps as its root has levels. A search reads the
   * size once and halves its interval whatever the comparisons say. At most one link between leaves
   * is followed.
   *
   * They are harmless. A node's arrays are final, so even a node that was just linked in has them.
   * A slot that has been cleared ends the search before user code sees it, or else causes a
   * NullPointerException here, and a stale size at worst an index exception. The wrapper discards
   * both. Keys are read through StoredKeys.read, and every write starts with StoredKeys.publish. System.arraycopy
   * moves each reference whole. A value, or a key that is the answer, reaches the user only once the
   * wrapper has seen that no write overlapped, so that needs no ordering here, and neither do the
   * sizes, ranks and links.
   */

  static final int MAX = 64;

  /** Below half, so that a node that has just split is several removals away from merging. */
  static final int MIN = 24;

  /** Neighbours merge only if that leaves room, and otherwise share their keys evenly. */
  private static final int MERGE_LIMIT = 56;

  /** A lone leaf starts this small and doubles, because most maps are small. */
  private static final int FIRST_CAPACITY = 4;

  /** A smaller leaf is searched as fast by comparing. */
  private static final int LEAST_RANKED = 16;

  final @Nullable Comparator<Object> comparator;
  int size;
  int modCount;

  private BTreeNode root = new BTreeNode(FIRST_CAPACITY);
  private BTreeNode lastLeaf = root;

  /** Whether the last key added was the greatest, in which case the next may well be too. */
  private boolean ascending;

  /** A place in a leaf. Before the first entry or after the last, it holds none. */
  record Place(BTreeNode leaf, int index) {
    /** Accepts an index just outside the leaf, and moves to the neighbour if there is one. */
    static Place near(BTreeNode leaf, int index) {
      BTreeNode neighbour = index < 0 ? leaf.previous : index >= leaf.size ? leaf.next : null;
      return new Place(
          neighbour == null ? leaf : neighbour,
          neighbour == null ? index : index < 0 ? neighbour.size - 1 : 0);
    }

    /** Returns the next place up (1) or down (-1). */
    Place step(int direction) {
      return near(leaf, index + direction);
    }

    boolean exists() {
      return index >= 0 && index < leaf.size;
    }

    Object key() {
      return leaf.keys[index];
    }

    /**
     * Returns about how far through the tree this entry is, between 0 and 1, by taking the children
     * of a node to be of one size. It is greater for each later entry.
     */
    double fraction() {
      double fraction = (index + 0.5) / leaf.size;
      for (BTreeNode node = leaf; node.parent != null; node = node.parent) {
        fraction = (node.parent.indexOf(node) + fraction) / node.parent.size;
      }
      return fraction;
    }
  }

  BTree(@Nullable Comparator<Object> comparator) {
    this.comparator = comparator;
  }

  /** Returns the only leaf that could hold a key. */
  BTreeNode leafFor(@Nullable Object key) {
    BTreeNode node = root;
    while (node.level > 0) {
      node = node.child(route(node, key));
    }
    return node;
  }

  /** The first child takes all that the others do not, so its key need not be compared. */
  private int route(BTreeNode branch, @Nullable Object key) {
    KeyRanks ranks = branch.ranks;
    if (ranks != null && key != null && ranks.covers(key)) {
      return Math.max(0, ranks.searchFloor(branch.keys, branch.size, key));
    }
    int index = searchByComparing(branch, 1, key);
    return index >= 0 ? index : ~index - 1;
  }

  /** Returns a key's index in a leaf, or the complement of the index at which it belongs. */
  int search(BTreeNode leaf, @Nullable Object key) {
    KeyRanks ranks = leaf.ranks;
    return ranks != null && key != null && ranks.covers(key)
        ? ranks.search(leaf.keys, leaf.size, key)
        : searchByComparing(leaf, 0, key);
  }

  /** Returns a key's index in a leaf, or any negative number, which can be cheaper to find. */
  int find(BTreeNode leaf, @Nullable Object key) {
    KeyRanks ranks = leaf.ranks;
    return ranks != null && key != null && ranks.covers(key)
        ? ranks.find(leaf.keys, leaf.size, key)
        : searchByComparing(leaf, 0, key);
  }

  private int searchByComparing(BTreeNode node, int from, @Nullable Object key) {
    // A local, because each acquiring read below would make the compiler load the field again.
    Comparator<Object> given = comparator;
    if (given == null) {
      Objects.requireNonNull(key, "a map in natural order has no null key");
    }
    @Nullable Object[] keys = node.keys;
    int low = from;
    int high = node.size - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      Object stored = StoredKeys.read(keys, middle);
      if (stored == null) {
        break; // Only in a race.
      }
      int order = compare(given, key, stored);
      if (order > 0) {
        low = middle + 1;
      } else if (order < 0) {
        high = middle - 1;
      } else {
        return middle;
      }
    }
    return ~low;
  }

  private int compare(@Nullable Object key, Object stored) {
    return compare(comparator, key, stored);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // A null or foreign key throws, as in TreeMap.
  private static int compare(
      @Nullable Comparator<Object> comparator, @Nullable Object key, Object stored) {
    return comparator == null
        ? ((Comparable<Object>) key).compareTo(stored)
        : comparator.compare(key, StoredKeys.unmask(stored));
  }

  /** Returns the place of the nearest key above or below. */
  Place nearest(@Nullable Object key, boolean up, boolean inclusive) {
    BTreeNode leaf = leafFor(key);
    int index = search(leaf, key);
    if (index < 0) {
      index = up ? ~index : ~index - 1;
    } else if (!inclusive) {
      index += up ? 1 : -1;
    }
    return Place.near(leaf, index);
  }

  /** Returns the place of the least or greatest key. */
  Place end(boolean least) {
    BTreeNode node = least ? root : lastLeaf;
    while (node.level > 0) {
      node = node.child(0);
    }
    return new Place(node, least ? 0 : node.size - 1);
  }

  /** Returns the place that has about this {@link Place#fraction}, in a tree that is not empty. */
  Place at(double fraction) {
    double within = fraction;
    for (BTreeNode node = root; ; ) {
      within *= node.size;
      int index = Math.min((int) within, node.size - 1);
      if (node.level == 0) {
        return new Place(node, index);
      }
      within -= index;
      node = node.child(index);
    }
  }

  /** Stores a value, and returns the one it displaced or null. */
  @Nullable Object put(@Nullable Object key, @Nullable Object value) {
    if (size == 0) {
      // Nothing else would notice a key that the order cannot take.
      int unused = search(root, key) + compare(key, StoredKeys.mask(key));
    } else if (ascending && key != null && compare(key, lastLeaf.keys[lastLeaf.size - 1]) > 0) {
      append(key, value);
      return null;
    }
    BTreeNode leaf = leafFor(key);
    int index = search(leaf, key);
    if (index < 0) {
      insert(leaf, ~index, StoredKeys.mask(key), value);
      return null;
    }
    Object old = leaf.items[index];
    leaf.items[index] = value;
    return old;
  }

  /** Stores a value, given the result of a {@link #search} for its key. */
  void putAt(BTreeNode leaf, int found, @Nullable Object key, @Nullable Object value) {
    if (found >= 0) {
      leaf.items[found] = value;
    } else if (size == 0) {
      put(key, value);
    } else {
      insert(leaf, ~found, StoredKeys.mask(key), value);
    }
  }

  /** Adds a key that is known to be the greatest, in constant amortized time. */
  void append(@Nullable Object key, @Nullable Object value) {
    insert(lastLeaf, lastLeaf.size, StoredKeys.mask(key), value);
  }

  /** Adds a key where {@link #search} says that it belongs. */
  void insert(BTreeNode leaf, int index, Object key, @Nullable Object value) {
    if (size == Integer.MAX_VALUE) {
      throw new OutOfMemoryError("cannot hold more than " + size + " entries");
    }
    StoredKeys.publish();
    modCount++;
    ascending = leaf == lastLeaf && index == leaf.size;
    BTreeNode target = leaf;
    int at = index;
    if (leaf.isFull() && leaf.size < MAX) {
      target = newNode(0, 2 * leaf.size, key);
      leaf.move(0, leaf.size, target, 0);
      root = lastLeaf = target;
    } else if (leaf.isFull()) {
      makeRoomAbove(leaf);
      // Sorted input never comes back to a leaf, so it leaves each one nearly full.
      BTreeNode right = split(leaf, ascending ? MAX - 1 : MAX / 2);
      if (index > leaf.size) {
        target = right;
        at -= leaf.size;
      }
    }
    target.insert(at, key, value);
    if (at == 0) {
      target.announceLeastKey();
    }
    size++;
  }

  /** Ranks would double a leaf's size. Only strings, which are dear to compare, are worth that. */
  private BTreeNode newNode(int level, int capacity, @Nullable Object key) {
    boolean worthIt =
        level > 0 ? KeyRanks.isRanked(key) : key instanceof String && capacity >= LEAST_RANKED;
    return new BTreeNode(level, capacity, comparator == null && worthIt);
  }

  /** Splits full ancestors from the top down, so that the tree is whole after each step. */
  private void makeRoomAbove(BTreeNode leaf) {
    while (leaf.parent != null && leaf.parent.isFull()) {
      BTreeNode top = leaf.parent;
      while (top.parent != null && top.parent.isFull()) {
        top = top.parent;
      }
      split(top, MAX / 2);
    }
  }

  /** Moves all but the first {@code keep} keys to a new right sibling, which it returns. */
  private BTreeNode split(BTreeNode node, int keep) {
    BTreeNode right = newNode(node.level, MAX, node.keys[0]);
    BTreeNode parent = node.parent;
    if (parent == null) {
      parent = newNode(node.level + 1, MAX, node.keys[0]);
      parent.insert(0, node.keys[0], node);
      root = parent;
    }
    node.move(keep, node.size - keep, right, 0);
    parent.insert(parent.indexOf(node) + 1, right.keys[0], right);
    if (node.level == 0) {
      link(right, node.next);
      link(node, right);
    }
    return right;
  }

  private void link(BTreeNode leaf, @Nullable BTreeNode next) {
    leaf.next = next;
    if (next == null) {
      lastLeaf = leaf;
    } else {
      next.previous = leaf;
    }
  }

  /** Removes an entry. The leaf before it survives, and so does the first leaf. */
  void remove(BTreeNode leaf, int index) {
    StoredKeys.publish();
    modCount++;
    size--;
    leaf.close(index, 1);
    if (index == 0 && leaf.size > 0) {
      leaf.announceLeastKey();
    }
    for (BTreeNode node = leaf; node.size < MIN && node.parent != null; ) {
      // Read first, because a node that is merged away forgets its parent.
      BTreeNode parent = node.parent;
      rebalance(parent, Math.max(1, parent.indexOf(node)));
      node = parent;
    }
    if (root.level > 0 && root.size == 1) {
      BTreeNode oldRoot = root;
      root = oldRoot.child(0);
      root.parent = null;
      oldRoot.close(0, 1);
    }
  }

  /** Merges a child into the one before it, or evens them out. */
  private void rebalance(BTreeNode parent, int index) {
    BTreeNode left = parent.child(index - 1);
    BTreeNode right = parent.child(index);
    int total = left.size + right.size;
    if (total <= MERGE_LIMIT) {
      right.move(0, right.size, left, left.size);
      parent.close(index, 1);
      if (left.level == 0) {
        link(left, right.next);
      }
      // A dead node that an iterator or the old generation holds must not hold those that die
      // later.
      right.parent = right.previous = right.next = null;
      return;
    }
    int half = total / 2;
    if (left.size > half) {
      left.move(half, left.size - half, right, 0);
    } else {
      right.move(0, half - left.size, left, left.size);
    }
    parent.setKey(index, right.keys[0]);
  }

  void clear() {
    root = lastLeaf = new BTreeNode(FIRST_CAPACITY);
    size = 0;
    modCount++;
  }

  void check() {
    verify(root.parent == null && (root.level == 0 || root.size > 1), "the root is wrong");
    List<BTreeNode> nodes = List.of(root);
    for (int level = root.level; level > 0; level--) {
      List<BTreeNode> children = new ArrayList<>();
      for (BTreeNode node : nodes) {
        checkFill(node);
        for (int i = 0; i < node.size; i++) {
          BTreeNode child = node.child(i);
          verify(child != null && child.parent == node, "a child has the wrong parent");
          verify(child.level == level - 1, "the leaves are not all at one depth");
          verify(child.keys[0] == node.keys[i], "a branch does not hold its child's least key");
          children.add(child);
        }
        checkRanks(node);
      }
      nodes = children;
    }
    checkLeaves(nodes);
  }

  private void checkLeaves(List<BTreeNode> leaves) {
    long count = 0;
    BTreeNode previous = null;
    Object lastKey = null;
    for (BTreeNode leaf : leaves) {
      checkFill(leaf);
      verify(leaf.previous == previous, "a leaf's backward link is wrong");
      verify(previous == null || previous.next == leaf, "a leaf's forward link is wrong");
      for (int i = 0; i < leaf.size; i++) {
        verify(
            lastKey == null || compare(StoredKeys.unmask(lastKey), leaf.keys[i]) < 0,
            "keys are out of order; was one changed while in the map?");
        lastKey = leaf.keys[i];
      }
      checkRanks(leaf);
      count += leaf.size;
      previous = leaf;
    }
    verify(previous == lastLeaf && lastLeaf.next == null, "the last leaf is wrong");
    verify(count == size, "the size is wrong");
  }

  private static void checkRanks(BTreeNode node) {
    verify(node.ranks == null || node.ranks.agreeWith(node.keys, node.size), "a rank is wrong");
  }

  private void checkFill(BTreeNode node) {
    verify(node == root || node.size >= (node == lastLeaf ? 1 : MIN), "a node is too empty");
    for (int i = 0; i < node.keys.length; i++) {
      verify(
          i < node.size ? node.keys[i] != null : node.keys[i] == null && node.items[i] == null,
          "a node's size is wrong");
    }
  }
}
