package dev.latchwork.core.map;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A point in a {@link Trie} at which a key ends, or keys part, or both. */
final class TrieNode {
  private static final char[] NO_LABELS = {};
  private static final TrieNode[] NO_CHILDREN = {};
  private static final int MOST_TO_SCAN = 64;

  /** The length of the prefix that this node stands for. */
  final int depth;

  /** A present key that starts with that prefix: the node's own if it has one. */
  String key;

  boolean hasEntry;
  @Nullable Object value;
  @Nullable TrieNode parent;

  int childCount;

  /** How many entries this node and those below it have. */
  int entries;

  /** For each child in ascending order, the char that its keys have at this node's depth. */
  private char[] labels = NO_LABELS;

  private @Nullable TrieNode[] children = NO_CHILDREN;

  TrieNode(String key, int depth) {
    this.key = key;
    this.depth = depth;
  }

  TrieNode child(int index) {
    return children[index];
  }

  /** Returns the index of the child that a longer text leads to, or else its place's complement. */
  int indexFor(String text) {
    return Arrays.binarySearch(labels, 0, childCount, text.charAt(depth));
  }

  /** Finds one of a few children by identity, which spares a walk from fetching each key's text. */
  private int indexOf(TrieNode child) {
    if (childCount > MOST_TO_SCAN) {
      return indexFor(child.key);
    }
    int index = 0;
    while (children[index] != child) {
      index++;
    }
    return index;
  }

  /** Returns the child that a longer text leads to, or null. */
  @Nullable TrieNode childFor(String text) {
    int index = indexFor(text);
    return index < 0 ? null : children[index];
  }

  /** Adds a child, or replaces the one with the same label. */
  void attach(TrieNode child) {
    int index = indexFor(child.key);
    if (index < 0) {
      index = ~index;
      makeRoom();
      slide(index, index + 1);
      childCount++;
      labels[index] = child.key.charAt(depth);
    }
    children[index] = child;
    child.parent = this;
  }

  void detach(TrieNode child) {
    int index = indexFor(child.key);
    slide(index + 1, index);
    children[--childCount] = null;
    if (childCount == 0) {
      labels = NO_LABELS;
      children = NO_CHILDREN;
    }
  }

  /** A dead node that an entry or the old generation holds must not hold those that die later. */
  void forgetLinks() {
    parent = null;
    childCount = 0;
    labels = NO_LABELS;
    children = NO_CHILDREN;
  }

  private void makeRoom() {
    if (childCount == labels.length) {
      int length = Math.max(2, 2 * childCount);
      // The labels last, because their length is what says that there is room.
      children = Arrays.copyOf(children, length);
      labels = Arrays.copyOf(labels, length);
    }
  }

  private void slide(int from, int to) {
    System.arraycopy(labels, from, labels, to, childCount - from);
    System.arraycopy(children, from, children, to, childCount - from);
  }

  /** Returns the next node in key order that has an entry, or null. */
  @Nullable TrieNode nextEntry() {
    TrieNode node = successor(null);
    while (node != null && !node.hasEntry) {
      node = node.child(0);
    }
    return node;
  }

  /** Returns how many entries of the whole trie come before this node. */
  int rank() {
    int rank = 0;
    for (TrieNode node = this; node.parent != null; node = node.parent) {
      rank += node.parent.hasEntry ? 1 : 0;
      for (int i = 0; node.parent.child(i) != node; i++) {
        rank += node.parent.child(i).entries;
      }
    }
    return rank;
  }

  /** Returns the node after this one in key order, or null at the end of {@code top}'s subtree. */
  @Nullable TrieNode successor(@Nullable TrieNode top) {
    if (childCount > 0) {
      return children[0];
    }
    for (TrieNode node = this; node != top && node.parent != null; node = node.parent) {
      int next = node.parent.indexOf(node) + 1;
      if (next < node.parent.childCount) {
        return node.parent.children[next];
      }
    }
    return null;
  }
}
