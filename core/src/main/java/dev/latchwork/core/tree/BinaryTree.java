package dev.latchwork.core.tree;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Traits;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A rooted tree in which a node may have a left child and a right child.
 *
 * <p>The caller decides the shape: nothing is sorted or balanced. For a search tree, use {@code
 * BTreeMap}. Walks take the left child before the right.
 *
 * <p>Methods take constant time unless they say otherwise, and none recurses, so depth is limited
 * only by memory. A {@link TreeNode} that was deleted or belongs to another tree is refused with an
 * {@link IllegalArgumentException}. Null elements are allowed. Dropped elements go to the {@link
 * Disposer}, if there is one.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so {@code Locked.guard} lets readers
 * share it.
 *
 * @param <E> the type of element
 */
public final class BinaryTree<E extends @Nullable Object> extends RootedTree<E> {
  static {
    Traits.register(BinaryTree.class, tree -> tree.traits());
  }

  /** Creates an empty tree with no disposer. */
  public BinaryTree() {
    super(null);
  }

  /** Creates an empty tree. The disposer may be null. */
  public BinaryTree(@Nullable Disposer<? super E> disposer) {
    super(disposer);
  }

  /** Returns a node's left child, or null if it has none. */
  public @Nullable TreeNode<E> left(TreeNode<E> parent) {
    TreeNode<E> child = own(parent).firstChild;
    return child == null || child.right ? null : child;
  }

  /** Returns a node's right child, or null if it has none. */
  public @Nullable TreeNode<E> right(TreeNode<E> parent) {
    TreeNode<E> child = own(parent).lastChild;
    return child != null && child.right ? child : null;
  }

  /**
   * Adds a left child, and returns it.
   *
   * @throws IllegalStateException if the node has one already
   */
  public TreeNode<E> addLeft(TreeNode<E> parent, E element) {
    checkVacant(left(parent), "left");
    return addBefore(parent, parent.firstChild, element);
  }

  /**
   * Adds a right child, and returns it.
   *
   * @throws IllegalStateException if the node has one already
   */
  public TreeNode<E> addRight(TreeNode<E> parent, E element) {
    checkVacant(right(parent), "right");
    TreeNode<E> child = addBefore(parent, null, element);
    child.right = true;
    return child;
  }

  private void checkVacant(@Nullable TreeNode<E> child, String side) {
    if (child != null) {
      throw new IllegalStateException(
          "the node already has a " + side + " child; delete it, or set its element");
    }
  }

  /** Applies {@link #deleteSubtree} to a node's left child, and tells whether it had one. */
  public boolean deleteLeft(TreeNode<E> parent) {
    return deleteIfPresent(left(parent));
  }

  /** Applies {@link #deleteSubtree} to a node's right child, and tells whether it had one. */
  public boolean deleteRight(TreeNode<E> parent) {
    return deleteIfPresent(right(parent));
  }

  private boolean deleteIfPresent(@Nullable TreeNode<E> child) {
    if (child != null) {
      deleteSubtree(child);
    }
    return child != null;
  }

  /**
   * Passes on each element after those on its left and before those on its right, in linear time
   * and constant space. The action must not add or delete nodes.
   */
  public void forEachInOrder(Consumer<? super E> action) {
    requireNonNull(action, "action");
    walkDepthFirst(
        new Visitor<TreeNode<E>>() {
          @Override
          public Step enter(TreeNode<E> node, int depth) {
            if (left(node) == null) {
              action.accept(node.element());
            }
            return Step.CONTINUE;
          }

          @Override
          public void exit(TreeNode<E> node, int depth) {
            if (!node.right && node.parent != null) {
              action.accept(node.parent.element());
            }
          }
        });
  }

  /** Returns a tree with the same shape and elements, but no disposer. */
  public BinaryTree<E> copy() {
    return copyInto(new BinaryTree<E>(), element -> element);
  }

  /**
   * Returns a tree with the same shape and disposer, and a copy of each element. Nulls stay null.
   * If {@code copier} throws, the copies made so far are disposed of.
   */
  public BinaryTree<E> copy(UnaryOperator<E> copier) {
    return copyInto(new BinaryTree<E>(disposer), copier);
  }

  @Override
  void checkChildren(TreeNode<E> node) {
    super.checkChildren(node);
    int sides = (left(node) == null ? 0 : 1) + (right(node) == null ? 0 : 1);
    verify(node.childCount == sides, "a node has two children on one side");
  }
}
