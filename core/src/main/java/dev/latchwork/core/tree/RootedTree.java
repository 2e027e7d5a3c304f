package dev.latchwork.core.tree;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.DeepCopy;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.HalvingSpliterator;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.tree.Visitor.Step;
import java.util.ArrayDeque;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.Spliterator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Tree} and {@link BinaryTree} share: ownership, measuring, walking and deleting.
 * Nothing here recurses.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so {@code Locked.guard} lets readers
 * share it.
 *
 * @param <E> the type of element
 */
public abstract sealed class RootedTree<E extends @Nullable Object> implements Iterable<E>
    permits Tree, BinaryTree {
  final @Nullable Disposer<? super E> disposer;
  private final @Nullable Disposal disposal;

  /** Marks this tree's nodes. It is not the tree itself, so that a graft can take it over. */
  Object token = new Object();

  @Nullable TreeNode<E> root;
  int size;
  int modCount;

  RootedTree(@Nullable Disposer<? super E> disposer) {
    this.disposer = disposer;
    this.disposal = disposer == null ? null : new Disposal();
  }

  /** Returns the number of nodes, in constant time. */
  public int size() {
    return size;
  }

  /** Counts a node and those below it, in time proportional to the result. */
  public int size(TreeNode<E> top) {
    if (own(top) == root) {
      return size;
    }
    int count = 0;
    for (TreeNode<E> node = top; node != null; node = node.successorWithin(top)) {
      count++;
    }
    return count;
  }

  /** Tells whether there is no root. */
  public boolean isEmpty() {
    return root == null;
  }

  /** Tells whether a handle is valid for this tree, in constant time. */
  public boolean owns(TreeNode<?> node) {
    return node.owner == token;
  }

  /** Returns the root, or null if the tree is empty. */
  public @Nullable TreeNode<E> root() {
    return root;
  }

  /**
   * Gives an empty tree its root, and returns it.
   *
   * @throws IllegalStateException if there is a root already
   */
  public TreeNode<E> addRoot(E element) {
    if (root != null) {
      throw new IllegalStateException("the tree already has a root; add below it, or clear it");
    }
    root = newNode(element);
    return root;
  }

  /** Returns a node's parent, or null for the root. */
  public @Nullable TreeNode<E> parent(TreeNode<E> node) {
    return own(node).parent;
  }

  /** Returns a node's element. */
  public E get(TreeNode<E> node) {
    return own(node).element();
  }

  /** Replaces a node's element, and hands back the old one. */
  public E set(TreeNode<E> node, E element) {
    E old = get(node);
    node.element = element;
    return old;
  }

  /** Replaces a node's element, and disposes of the old one unless it is the same instance. */
  public void overwrite(TreeNode<E> node, E element) {
    if (get(node) != element) {
      reserveDrops(1);
      drop(set(node, element));
      flush();
    }
  }

  /** Counts the links from the root down to a node, in time proportional to the result. */
  public int depth(TreeNode<E> node) {
    int depth = 0;
    for (TreeNode<E> above = parent(node); above != null; above = above.parent) {
      depth++;
    }
    return depth;
  }

  /** Counts the levels, in linear time: 0 for an empty tree, and 1 for a lone root. */
  public int height() {
    return root == null ? 0 : height(root);
  }

  /** Counts the levels of a subtree, in time proportional to its size: 1 for a leaf. */
  public int height(TreeNode<E> top) {
    int[] deepest = {0};
    walkDepthFirst(
        top,
        (node, depth) -> {
          deepest[0] = Math.max(deepest[0], depth);
          return Step.CONTINUE;
        });
    return deepest[0] + 1;
  }

  /**
   * Returns the deepest node that has both nodes in its subtree, which may be one of the two. Takes
   * time proportional to their depths.
   */
  public TreeNode<E> lowestCommonAncestor(TreeNode<E> first, TreeNode<E> second) {
    int lead = depth(first) - depth(second);
    while (first != second) {
      if (lead > 0) {
        first = requireNonNull(first.parent);
        lead--;
      } else {
        second = requireNonNull(second.parent);
        lead++;
      }
    }
    return first;
  }

  /** Walks the whole tree, if it is not empty, as {@link #walkDepthFirst(TreeNode, Visitor)}. */
  public @Nullable TreeNode<E> walkDepthFirst(Visitor<? super TreeNode<E>> visitor) {
    requireNonNull(visitor, "visitor");
    return root == null ? null : walkDepthFirst(root, visitor);
  }

  /**
   * Walks a subtree in constant space, entering each node before its children and exiting it after.
   *
   * @return the node at which the visitor stopped the walk, or null if it did not
   */
  public @Nullable TreeNode<E> walkDepthFirst(
      TreeNode<E> top, Visitor<? super TreeNode<E>> visitor) {
    int expected = modCount;
    TreeNode<E> node = own(top);
    int depth = 0;
    while (true) {
      Step step = enter(visitor, node, depth, expected);
      if (step == Step.STOP) {
        return node;
      }
      if (step == Step.CONTINUE && node.firstChild != null) {
        node = node.firstChild;
        depth++;
        continue;
      }
      while (true) {
        visitor.exit(node, depth);
        checkUnchanged(expected);
        if (node == top) {
          return null;
        }
        if (node.next != null) {
          node = node.next;
          break;
        }
        node = requireNonNull(node.parent);
        depth--;
      }
    }
  }

  /** Walks the whole tree, if it is not empty, as {@link #walkBreadthFirst(TreeNode, Visitor)}. */
  public @Nullable TreeNode<E> walkBreadthFirst(Visitor<? super TreeNode<E>> visitor) {
    requireNonNull(visitor, "visitor");
    return root == null ? null : walkBreadthFirst(root, visitor);
  }

  /**
   * Walks a subtree level by level, in space proportional to its widest level.
   *
   * @return the node at which the visitor stopped the walk, or null if it did not
   */
  public @Nullable TreeNode<E> walkBreadthFirst(
      TreeNode<E> top, Visitor<? super TreeNode<E>> visitor) {
    int expected = modCount;
    Queue<TreeNode<E>> waiting = new ArrayDeque<>();
    waiting.add(own(top));
    for (int depth = 0; !waiting.isEmpty(); depth++) {
      for (int left = waiting.size(); left > 0; left--) {
        TreeNode<E> node = waiting.remove();
        Step step = enter(visitor, node, depth, expected);
        if (step == Step.STOP) {
          return node;
        }
        if (step == Step.CONTINUE) {
          for (TreeNode<E> child = node.firstChild; child != null; child = child.next) {
            waiting.add(child);
          }
        }
      }
    }
    return null;
  }

  private Step enter(
      Visitor<? super TreeNode<E>> visitor, TreeNode<E> node, int depth, int expected) {
    Step step = requireNonNull(visitor.enter(node, depth), "the visitor returned no step");
    if (step != Step.STOP) {
      checkUnchanged(expected);
    }
    return step;
  }

  /** Returns the elements in pre-order. The iterator is fail-fast, and cannot remove. */
  @Override
  public Iterator<E> iterator() {
    return new Iterator<E>() {
      private final int expected = modCount;
      private @Nullable TreeNode<E> upcoming = root;

      @Override
      public boolean hasNext() {
        return upcoming != null;
      }

      @Override
      public E next() {
        checkUnchanged(expected);
        TreeNode<E> node = upcoming;
        if (node == null) {
          throw new NoSuchElementException("all " + size + " elements have been returned");
        }
        upcoming = node.successorWithin(requireNonNull(root));
        return node.element();
      }
    };
  }

  /** Returns the elements in pre-order. The spliterator is sized, binds late and fails fast. */
  @Override
  public Spliterator<E> spliterator() {
    return new HalvingSpliterator<>(this, this::size, 0);
  }

  /**
   * Deletes a node and all below it, in time proportional to their number. Children are disposed of
   * before their parent.
   */
  public void deleteSubtree(TreeNode<E> top) {
    reserveDrops(size(top));
    if (top == root) {
      root = null;
    }
    top.unlink();
    TreeNode<E> node = top;
    while (node != null) {
      if (node.firstChild != null) {
        node = node.firstChild;
      } else {
        TreeNode<E> parent = node.parent;
        drop(retire(node));
        node = parent;
      }
    }
    flush();
  }

  /** Deletes every node. Children are disposed of before their parent. */
  public void clear() {
    if (root != null) {
      deleteSubtree(root);
    }
  }

  /**
   * Verifies every link and count, in linear time. It ends even if unsynchronized use has tied the
   * links into a cycle.
   *
   * @throws IllegalStateException if the tree is corrupt
   */
  public void checkStructure() {
    int count = 0;
    TreeNode<E> top = root;
    if (top != null) {
      verify(top.parent == null && top.next == null, "the root has a parent or a sibling");
      for (TreeNode<E> node = top; node != null; node = node.successorWithin(top)) {
        verify(++count <= size, "there are more nodes than the size says");
        verify(owns(node), "a node belongs to another tree");
        checkChildren(node);
      }
    }
    verify(count == size, "there are fewer nodes than the size says");
  }

  void checkChildren(TreeNode<E> node) {
    int count = 0;
    TreeNode<E> previous = null;
    for (TreeNode<E> child = node.firstChild; child != null; child = child.next) {
      verify(child.parent == node && child.previous == previous, "a link has no link back");
      previous = child;
      count++;
    }
    verify(node.lastChild == previous && node.childCount == count, "a node miscounts its children");
  }

  static void verify(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException("the tree is corrupt: " + otherwise);
    }
  }

  /** Returns the class name and the size, because the elements may be very many. */
  @Override
  public String toString() {
    return getClass().getSimpleName() + "[size=" + size + "]";
  }

  /** Gives an empty tree this one's shape. On failure, disposes of the new elements so far. */
  <T extends RootedTree<E>> T copyInto(T copy, UnaryOperator<E> copier) {
    return DeepCopy.build(copier, copies -> copyShape(copy, copies));
  }

  private <T extends RootedTree<E>> T copyShape(T copy, DeepCopy<E> copies) {
    ArrayDeque<TreeNode<E>> path = new ArrayDeque<>();
    walkDepthFirst(
        (node, depth) -> {
          while (path.size() > depth) {
            path.pop();
          }
          E element = copies.of(node.element(), copy.disposer);
          TreeNode<E> twin =
              depth == 0 ? copy.addRoot(element) : copy.addBefore(path.element(), null, element);
          twin.right = node.right;
          path.push(twin);
          return Step.CONTINUE;
        });
    return copy;
  }

  /** Adds a child ahead of {@code successor}, or last if that is null. */
  TreeNode<E> addBefore(TreeNode<E> parent, @Nullable TreeNode<E> successor, E element) {
    TreeNode<E> child = newNode(element);
    parent.link(child, successor);
    return child;
  }

  private TreeNode<E> newNode(E element) {
    TreeNode<E> node = new TreeNode<>(token, element);
    size++;
    modCount++;
    return node;
  }

  /** Takes out a childless node, and returns its element. */
  E retire(TreeNode<E> node) {
    E element = node.element();
    node.retire();
    size--;
    modCount++;
    return element;
  }

  TreeNode<E> own(TreeNode<E> node) {
    if (!owns(requireNonNull(node, "node"))) {
      throw new IllegalArgumentException(
          node.owner == null ? "the node was removed" : "the node belongs to another tree");
    }
    return node;
  }

  void checkUnchanged(int expected) {
    if (modCount != expected) {
      throw new ConcurrentModificationException("nodes were added, moved or removed during a walk");
    }
  }

  void reserveDrops(int count) {
    if (disposal != null) {
      disposal.reserve(count);
    }
  }

  void drop(E element) {
    if (disposal != null) {
      disposal.drop(disposer, element);
    }
  }

  void flush() {
    if (disposal != null) {
      disposal.flush();
    }
  }

  Traits traits() {
    return new Traits(Traits.Reads.SHARED, disposal, this::clear);
  }

  /** Jackson writes nothing but {@code isEmpty}, and would otherwise read it back as empty. */
  @SuppressWarnings("UnusedMethod")
  private void setEmpty(boolean empty) {
    if (!empty) {
      throw new UnsupportedOperationException(
          "JSON does not hold the contents of a tree; store its elements instead");
    }
  }
}
