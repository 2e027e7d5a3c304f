package dev.latchwork.core.tree;

import org.jspecify.annotations.Nullable;

/**
 * An opaque handle on one node of a {@link Tree} or a {@link BinaryTree}.
 *
 * <p>A handle stays valid wherever its node moves, until the node is removed or deleted. It has no
 * methods, so that every access goes through the tree, and through the tree's lock if it has one.
 * Handles are equal only to themselves.
 *
 * <p><b>Thread safety:</b> Any thread may hold a handle. Using it is a call on its tree, which is
 * not thread-safe.
 *
 * @param <E> the type of element
 */
public final class TreeNode<E extends @Nullable Object> {
  /** The token of the tree that holds this node, or null once none does. */
  @Nullable Object owner;

  @Nullable E element;
  @Nullable TreeNode<E> parent;
  @Nullable TreeNode<E> firstChild;
  @Nullable TreeNode<E> lastChild;
  @Nullable TreeNode<E> previous;
  @Nullable TreeNode<E> next;
  int childCount;

  /** In a binary tree, tells which side an only child is on. */
  boolean right;

  TreeNode(Object owner, E element) {
    this.owner = owner;
    this.element = element;
  }

  @SuppressWarnings("NullAway") // Null only if E allows it, while the node is in a tree.
  E element() {
    return element;
  }

  /** Links an unlinked child ahead of {@code successor}, or last if that is null. */
  void link(TreeNode<E> child, @Nullable TreeNode<E> successor) {
    TreeNode<E> predecessor = successor == null ? lastChild : successor.previous;
    child.parent = this;
    join(predecessor, child);
    join(child, successor);
    childCount++;
  }

  /** Cuts this node from its parent, if it has one. It keeps its children. */
  void unlink() {
    if (parent != null) {
      parent.join(previous, next);
      parent.childCount--;
      parent = null;
      previous = null;
      next = null;
    }
  }

  private void join(@Nullable TreeNode<E> before, @Nullable TreeNode<E> after) {
    if (before == null) {
      firstChild = after;
    } else {
      before.next = after;
    }
    if (after == null) {
      lastChild = before;
    } else {
      after.previous = before;
    }
  }

  /** Ends a childless node's life, so that a handle kept by the user holds on to nothing. */
  void retire() {
    unlink();
    owner = null;
    element = null;
  }

  /** Returns the next node in pre-order, or null at the end of the subtree of {@code top}. */
  @Nullable TreeNode<E> successorWithin(TreeNode<E> top) {
    if (firstChild != null) {
      return firstChild;
    }
    for (TreeNode<E> node = this; node != null && node != top; node = node.parent) {
      if (node.next != null) {
        return node.next;
      }
    }
    return null;
  }

  /**
   * Tells whether {@code other} is this node or below it, in time proportional to the lesser of
   * other's depth and this subtree's size.
   */
  boolean encloses(TreeNode<E> other) {
    // A path within the subtree is no longer than the subtree is large. Counting the subtree while
    // climbing thus ends early, which keeps a deep tree built by moves from costing quadratic time.
    TreeNode<E> climber = other;
    TreeNode<E> counter = this;
    while (climber != null && counter != null) {
      if (climber == this) {
        return true;
      }
      climber = climber.parent;
      counter = counter.successorWithin(this);
    }
    return false;
  }
}
