package dev.latchwork.core.map;

import static dev.latchwork.core.map.OwningMap.verify;

import org.jspecify.annotations.Nullable;

/** The radix tree behind a {@link RadixTrie} and its views. */
final class Trie {
  /*
   * Every node but the root has an entry or at least two children, so n keys need fewer than 2n
   * nodes. No text is copied: the edge into a node is the part of its key between its parent's depth
   * and its own. That lets a search look at one char per node and compare the text once at the end,
   * as in Morrison's PATRICIA. A node with an entry keeps its identity until that entry is removed.
   */

  int size;
  int modCount;

  private TrieNode root = new TrieNode("", 0);

  /** Follows a text's chars at the branching points only, as far as they lead. */
  private TrieNode descend(String text) {
    TrieNode node = root;
    while (node.depth < text.length()) {
      TrieNode child = node.childFor(text);
      if (child == null) {
        break;
      }
      node = child;
    }
    return node;
  }

  @Nullable TrieNode find(String key) {
    TrieNode node = descend(key);
    return node.hasEntry && node.key.equals(key) ? node : null;
  }

  /**
   * Returns the node whose subtree holds exactly the keys with a prefix, or null if none has it.
   */
  @Nullable TrieNode subtree(String prefix) {
    TrieNode node = descend(prefix);
    return size > 0 && node.depth >= prefix.length() && node.key.startsWith(prefix) ? node : null;
  }

  /** Returns the node of the longest key that a text starts with, or null. */
  @Nullable TrieNode longestPrefixOf(String text) {
    TrieNode node = descend(text);
    int shared = sharedLength(node, text);
    while (node != null && (node.depth > shared || !node.hasEntry)) {
      node = node.parent;
    }
    return node;
  }

  private static int sharedLength(TrieNode node, String text) {
    int limit = Math.min(node.depth, text.length());
    int length = 0;
    while (length < limit && node.key.charAt(length) == text.charAt(length)) {
      length++;
    }
    return length;
  }

  /** Returns a key's node, after adding it with a null value if it was absent. */
  TrieNode findOrAdd(String key) {
    TrieNode node = descend(key);
    if (node.hasEntry && node.key.equals(key)) {
      return node;
    }
    int shared = sharedLength(node, key);
    while (node.parent != null && node.parent.depth >= shared) {
      node = node.parent;
    }
    // All that can run out of memory comes before the first change to a node in the tree.
    TrieNode parent = node.parent;
    TrieNode fork = node.depth == shared ? node : new TrieNode(node.key, shared);
    TrieNode added = fork;
    if (key.length() > shared) {
      added = new TrieNode(key, key.length());
      fork.attach(added);
    }
    if (fork != node && parent != null) {
      fork.entries = node.entries;
      fork.attach(node);
      parent.attach(fork);
    }
    added.key = key;
    added.hasEntry = true;
    count(added, 1);
    return added;
  }

  /** Records that a node has gained or lost its entry. */
  private void count(TrieNode changed, int change) {
    for (TrieNode node = changed; node != null; node = node.parent) {
      node.entries += change;
    }
    size += change;
    modCount++;
  }

  void remove(TrieNode removed) {
    String key = removed.key;
    removed.hasEntry = false;
    removed.value = null;
    count(removed, -1);
    TrieNode node = removed;
    while (node.parent != null && !node.hasEntry && node.childCount < 2) {
      TrieNode parent = node.parent;
      if (node.childCount == 0) {
        parent.detach(node);
      } else {
        parent.attach(node.child(0));
      }
      node.forgetLinks();
      node = parent;
    }
    // Forks borrow a key from below, and must not keep a removed one alive.
    for (; node.parent != null; node = node.parent) {
      if (isSame(node.key, key)) {
        node.key = node.child(0).key;
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Borrowed keys are known by identity.
  private static boolean isSame(String a, String b) {
    return a == b;
  }

  void clear() {
    root = new TrieNode("", 0);
    size = 0;
    modCount++;
  }

  /** Returns the entry that has this {@link TrieNode#rank}. */
  TrieNode at(int rank) {
    TrieNode node = root;
    int toSkip = rank;
    while (toSkip > 0 || !node.hasEntry) {
      toSkip -= node.hasEntry ? 1 : 0;
      int index = 0;
      while (toSkip >= node.child(index).entries) {
        toSkip -= node.child(index++).entries;
      }
      node = node.child(index);
    }
    return node;
  }

  void check() {
    long nodesLeft = 2L * size + 1;
    for (TrieNode node = root; node != null; node = node.successor(root)) {
      verify(nodesLeft-- > 0, "there are too many nodes");
      verify(node == root || node.hasEntry || node.childCount > 1, "a node has no purpose");
      verify(node.hasEntry ? node.key.length() == node.depth : node.value == null, "a bad entry");
      TrieNode lender = find(node.key);
      verify(node == root || (lender != null && isSame(lender.key, node.key)), "a key is stale");
      int entries = node.hasEntry ? 1 : 0;
      for (int i = 0; i < node.childCount; i++) {
        TrieNode child = node.child(i);
        entries += child.entries;
        verify(child.parent == node && child.depth > node.depth, "a child is misplaced");
        verify(node.indexFor(child.key) == i, "children are out of order");
        verify(node.key.regionMatches(0, child.key, 0, node.depth), "a child has another prefix");
      }
      verify(node.entries == entries, "a subtree's count is wrong");
    }
    verify(root.entries == size, "the size is wrong");
  }
}
