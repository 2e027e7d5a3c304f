package dev.latchwork.core.tree;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.tree.Visitor.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A rooted tree in which a node has any number of children, in order.
 *
 * <p>Place nodes yourself with {@link #addRoot} and {@link #addChild}, or give the tree a distance
 * function and let {@link #insert} place them:
 *
 * <pre>{@code
 * Tree<Path> paths = new Tree<>(
 *     (node, path) -> path.startsWith(node) ? path.getNameCount() - node.getNameCount() : -1, null);
 * paths.insert(Path.of("/"));
 * paths.insert(Path.of("/usr/lib"));
 * paths.insert(Path.of("/usr")); // goes between the two
 * }</pre>
 *
 * <p>A <em>distance</em> from a node to what is sought is zero for a match, negative if nothing in
 * the node's subtree can match, and otherwise positive, smaller meaning closer. A search visits the
 * children of every node at a positive distance, and no others.
 *
 * <p>Methods take constant time unless they say otherwise, and none recurses, so depth is limited
 * only by memory. A {@link TreeNode} that was removed or belongs to another tree is refused with an
 * {@link IllegalArgumentException}. Null elements are allowed. Dropped elements go to the {@link
 * Disposer}, if there is one.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so {@code Locked.guard} lets readers
 * share it.
 *
 * @param <E> the type of element
 */
public final class Tree<E extends @Nullable Object> extends RootedTree<E> {
  private static final int DEFAULT_LOOK_AROUND = 3;

  static {
    Traits.register(Tree.class, tree -> tree.traits());
  }

  /**
   * Hears of each child that is about to move up because its parent is leaving.
   *
   * <p><b>Thread safety:</b> It is called only by the thread that passed it, before that call
   * returns.
   *
   * @param <E> the type of element
   */
  @FunctionalInterface
  public interface Relinker<E extends @Nullable Object> {
    /**
     * Prepares a child for its move. It may read and replace elements, but not add, move or remove
     * nodes. If it throws, no node moves or leaves.
     *
     * @param child the node that will move
     * @param oldParent the node that will leave, still valid
     * @param newParent the parent of {@code oldParent}
     */
    void relink(TreeNode<E> child, TreeNode<E> oldParent, TreeNode<E> newParent);
  }

  private final @Nullable ToIntBiFunction<? super E, ? super E> distance;

  /** Creates an empty tree with no distance function and no disposer. */
  public Tree() {
    this(null, null);
  }

  /** Creates an empty tree with no distance function. The disposer may be null. */
  public Tree(@Nullable Disposer<? super E> disposer) {
    this(null, disposer);
  }

  /**
   * Creates an empty tree.
   *
   * @param distance from a node's element (first) to the element sought (second); if null, the
   *     methods that need it throw {@link IllegalStateException}
   * @param disposer receives dropped elements; may be null
   */
  public Tree(
      @Nullable ToIntBiFunction<? super E, ? super E> distance,
      @Nullable Disposer<? super E> disposer) {
    super(disposer);
    this.distance = distance;
  }

  /** Adds a node as the last child of {@code parent}, and returns it. */
  public TreeNode<E> addChild(TreeNode<E> parent, E element) {
    return addBefore(own(parent), null, element);
  }

  /** Returns the number of a node's children. */
  public int childCount(TreeNode<E> parent) {
    return own(parent).childCount;
  }

  /**
   * Returns the child at an index, counting its way there from the nearer end.
   *
   * @throws IndexOutOfBoundsException if there is no such child
   */
  public TreeNode<E> childAt(TreeNode<E> parent, int index) {
    int fromEnd = childCount(parent) - 1 - Objects.checkIndex(index, parent.childCount);
    boolean forward = index <= fromEnd;
    TreeNode<E> child = requireNonNull(forward ? parent.firstChild : parent.lastChild);
    for (int steps = Math.min(index, fromEnd); steps > 0; steps--) {
      child = requireNonNull(forward ? child.next : child.previous);
    }
    return child;
  }

  /** Returns an unmodifiable copy of the list of a node's children. */
  public List<TreeNode<E>> children(TreeNode<E> parent) {
    List<TreeNode<E>> children = new ArrayList<>(childCount(parent));
    for (TreeNode<E> child = parent.firstChild; child != null; child = child.next) {
      children.add(child);
    }
    return Collections.unmodifiableList(children);
  }

  /** Returns the child after this one, or null if it is the last. */
  public @Nullable TreeNode<E> nextSibling(TreeNode<E> node) {
    return own(node).next;
  }

  /** Returns the child before this one, or null if it is the first. */
  public @Nullable TreeNode<E> previousSibling(TreeNode<E> node) {
    return own(node).previous;
  }

  /**
   * Moves a node, with its subtree, to be the last child of {@code parent}. Takes time proportional
   * to the lesser of the subtree's size and the new parent's depth.
   *
   * @throws IllegalArgumentException if {@code parent} is the node itself or below it
   */
  public void setParent(TreeNode<E> node, TreeNode<E> parent) {
    if (own(node).encloses(own(parent))) {
      throw new IllegalArgumentException(
          "cannot move a node into its own subtree, which would make a cycle");
    }
    node.unlink();
    parent.link(node, null);
    modCount++;
  }

  /**
   * Moves all of another tree here, with its root as the last child of {@code parent}. The other
   * tree is left empty; its handles become valid for this one, and its elements come under this
   * one's disposer. Takes time proportional to the size of the smaller tree.
   *
   * <p>This changes both trees. If both are guarded, call it inside {@code Locked.writeAll}.
   *
   * @throws IllegalArgumentException if {@code other} is this tree
   */
  public void graft(TreeNode<E> parent, Tree<E> other) {
    own(parent);
    if (requireNonNull(other, "other") == this) {
      throw new IllegalArgumentException(
          "cannot graft a tree onto itself, which would make a cycle; use setParent");
    }
    TreeNode<E> top = other.root;
    if (top == null) {
      return;
    }
    // Marking only the smaller side keeps a tree that is built from the leaves up near-linear.
    if (other.size <= size) {
      mark(top, token);
    } else {
      Object unused = token;
      token = other.token;
      other.token = unused;
      mark(requireNonNull(root), token);
    }
    parent.link(top, null);
    size += other.size;
    modCount++;
    other.root = null;
    other.size = 0;
    other.modCount++;
  }

  /**
   * Hands back a node and all below it as a tree with this one's distance function and disposer.
   * Their handles become valid for that tree. Takes time proportional to their number.
   */
  public Tree<E> removeSubtree(TreeNode<E> top) {
    own(top);
    Tree<E> removed = new Tree<>(distance, disposer);
    if (top == root) {
      root = null;
    }
    top.unlink();
    removed.root = top;
    removed.size = mark(top, removed.token);
    size -= removed.size;
    modCount++;
    return removed;
  }

  private int mark(TreeNode<E> top, Object owner) {
    int count = 0;
    for (TreeNode<E> node = top; node != null; node = node.successorWithin(top)) {
      node.owner = owner;
      count++;
    }
    return count;
  }

  /**
   * Removes one node, and hands back its element. Its children take its place among its siblings,
   * in time proportional to their number.
   *
   * @throws IllegalArgumentException if the node is the root and has children
   */
  public E remove(TreeNode<E> node) {
    checkRemovable(node);
    TreeNode<E> parent = node.parent;
    if (parent == null) {
      root = null;
    } else {
      for (TreeNode<E> child = node.firstChild; child != null; child = node.firstChild) {
        child.unlink();
        parent.link(child, node);
      }
    }
    return retire(node);
  }

  /** As {@link #remove(TreeNode)}, after telling {@code relinker} of each child. */
  public E remove(TreeNode<E> node, Relinker<E> relinker) {
    announce(node, relinker);
    return remove(node);
  }

  /** As {@link #remove(TreeNode)}, but disposes of the element. */
  public void delete(TreeNode<E> node) {
    reserveDrops(1);
    drop(remove(node));
    flush();
  }

  /** As {@link #delete(TreeNode)}, after telling {@code relinker} of each child. */
  public void delete(TreeNode<E> node, Relinker<E> relinker) {
    announce(node, relinker);
    delete(node);
  }

  private void announce(TreeNode<E> node, Relinker<E> relinker) {
    requireNonNull(relinker, "relinker");
    checkRemovable(node);
    int expected = modCount;
    for (TreeNode<E> child = node.firstChild; child != null; child = child.next) {
      relinker.relink(child, node, requireNonNull(node.parent));
      checkUnchanged(expected);
    }
  }

  private void checkRemovable(TreeNode<E> node) {
    if (own(node) == root && node.childCount > 0) {
      throw new IllegalArgumentException(
          "the root's "
              + node.childCount
              + " children would have no parent; use removeSubtree or deleteSubtree");
    }
  }

  /** Returns the first node in pre-order at distance zero from an element, or null. */
  public @Nullable TreeNode<E> find(E element) {
    ToIntFunction<E> toElement = distanceTo(element);
    return root == null ? null : find(root, Integer.MAX_VALUE, toElement);
  }

  /** As {@link #closest(TreeNode, int, ToIntFunction)}, but returns only a match, or null. */
  public @Nullable TreeNode<E> find(
      TreeNode<E> top, int maxDepth, ToIntFunction<? super E> distance) {
    Search<E> search = search(top, maxDepth, distance);
    return search.least == 0 ? search.closest : null;
  }

  /** Returns the node at the least distance from an element, or null if the root rules it out. */
  public @Nullable TreeNode<E> closest(E element) {
    ToIntFunction<E> toElement = distanceTo(element);
    return root == null ? null : closest(root, Integer.MAX_VALUE, toElement);
  }

  /**
   * Searches a subtree for the node at the least distance. Of several, the first in pre-order wins.
   *
   * @param top where to start
   * @param maxDepth how many levels to go down: 0 tries only {@code top}, and {@link
   *     Integer#MAX_VALUE} sets no limit
   * @param distance from a node's element to what is sought, which may be of any type
   * @return the node, or null if the distance from {@code top} is negative
   * @throws IllegalArgumentException if {@code maxDepth} is negative
   */
  public @Nullable TreeNode<E> closest(
      TreeNode<E> top, int maxDepth, ToIntFunction<? super E> distance) {
    return search(top, maxDepth, distance).closest;
  }

  /**
   * Adds an element where the distance function puts it, at the cost of one search.
   *
   * <p>In an empty tree it becomes the root. Otherwise it becomes the last child of the closest
   * node, and adopts those of its siblings that lie at a positive distance from it. If the closest
   * node is a match, the element becomes its last sibling instead (or child, for the root) and
   * adopts nothing. If the distance function throws, the tree is unchanged.
   *
   * @return the new node
   * @throws IllegalArgumentException if the distance from the root is negative
   */
  public TreeNode<E> insert(E element) {
    requireDistance();
    return root == null ? addRoot(element) : insert(root, element);
  }

  /** As {@link #insert(Object)}, but searches from {@code top} instead of the root. */
  public TreeNode<E> insert(TreeNode<E> top, E element) {
    return place(search(top, Integer.MAX_VALUE, distanceTo(element)), element);
  }

  /** As {@link #insertAll(Iterable, int)}, with a look-around of three. */
  public void insertAll(Iterable<? extends E> elements) {
    insertAll(elements, DEFAULT_LOOK_AROUND);
  }

  /**
   * Inserts elements in turn. Each search starts at the place of the element before, then tries its
   * nearest ancestors, and only then the root, so input in pre-order seldom pays for the depth.
   *
   * <p>If the distance function throws part-way, the elements before stay in the tree, and {@link
   * #size()} has grown by their number.
   *
   * @param lookAround how many ancestors to try
   * @throws IllegalArgumentException if {@code lookAround} is negative, or the root rules out any
   *     of the elements; then none is inserted
   */
  public void insertAll(Iterable<? extends E> elements, int lookAround) {
    checkNotNegative(lookAround, "lookAround");
    ToIntBiFunction<? super E, ? super E> measure = requireDistance();
    List<E> batch = new ArrayList<>();
    elements.forEach(batch::add);
    for (int i = root == null ? 1 : 0; i < batch.size(); i++) {
      if (measure.applyAsInt(root == null ? batch.get(0) : root.element(), batch.get(i)) < 0) {
        throw noPlaceFor(batch.get(i));
      }
    }
    TreeNode<E> recent = root;
    for (E element : batch) {
      if (recent == null) {
        recent = addRoot(element);
      } else {
        Search<E> search = searchAround(recent, lookAround, distanceTo(element));
        TreeNode<E> added = place(search, element);
        // A search from the root would reach the original before its duplicate.
        recent = search.least == 0 ? search.closest : added;
      }
    }
  }

  private Search<E> searchAround(TreeNode<E> start, int lookAround, ToIntFunction<E> toElement) {
    TreeNode<E> top = start;
    for (int left = lookAround; left >= 0 && top.parent != null; left--) {
      Search<E> search = search(top, Integer.MAX_VALUE, toElement);
      if (search.closest != null) {
        return search;
      }
      top = requireNonNull(top.parent);
    }
    return search(requireNonNull(root), Integer.MAX_VALUE, toElement);
  }

  private TreeNode<E> place(Search<E> search, E element) {
    TreeNode<E> closest = search.closest;
    if (closest == null) {
      throw noPlaceFor(element);
    }
    if (search.least == 0) {
      return addChild(closest.parent == null ? closest : closest.parent, element);
    }
    // All user code runs before the first change, so that a throw leaves the tree as it was.
    int expected = modCount;
    List<TreeNode<E>> adopted = new ArrayList<>();
    for (TreeNode<E> child = closest.firstChild; child != null; child = child.next) {
      if (requireDistance().applyAsInt(element, child.element()) > 0) {
        adopted.add(child);
      }
      checkUnchanged(expected);
    }
    TreeNode<E> added = addChild(closest, element);
    // By index, since making an iterator could run out of memory with the node already added.
    for (int i = 0; i < adopted.size(); i++) {
      TreeNode<E> child = adopted.get(i);
      child.unlink();
      added.link(child, null);
    }
    return added;
  }

  private Search<E> search(TreeNode<E> top, int maxDepth, ToIntFunction<? super E> toSought) {
    checkNotNegative(maxDepth, "maxDepth");
    Search<E> search = new Search<>(maxDepth, requireNonNull(toSought, "distance"));
    int expected = modCount;
    walkDepthFirst(top, search);
    checkUnchanged(expected);
    return search;
  }

  private ToIntFunction<E> distanceTo(E sought) {
    ToIntBiFunction<? super E, ? super E> measure = requireDistance();
    return element -> measure.applyAsInt(element, sought);
  }

  private ToIntBiFunction<? super E, ? super E> requireDistance() {
    if (distance == null) {
      throw new IllegalStateException(
          "this tree has no distance function; give one to the constructor, or use addChild");
    }
    return distance;
  }

  private IllegalArgumentException noPlaceFor(E element) {
    return new IllegalArgumentException(
        "no place for " + element + ": its distance from where the search starts is negative");
  }

  private static void checkNotNegative(int value, String name) {
    if (value < 0) {
      throw new IllegalArgumentException(name + " is " + value + ", but must be at least 0");
    }
  }

  /** Returns a tree with the same shape, elements and distance function, but no disposer. */
  public Tree<E> copy() {
    return copyInto(new Tree<E>(distance, null), element -> element);
  }

  /**
   * Returns a tree with the same shape, distance function and disposer, and a copy of each element.
   * Nulls stay null. If {@code copier} throws, the copies made so far are disposed of.
   */
  public Tree<E> copy(UnaryOperator<E> copier) {
    return copyInto(new Tree<E>(distance, disposer), copier);
  }

  /** One search, and the best that it has seen. */
  private static final class Search<E extends @Nullable Object> implements Visitor<TreeNode<E>> {
    private final int maxDepth;
    private final ToIntFunction<? super E> toSought;
    @Nullable TreeNode<E> closest;
    int least = -1;

    Search(int maxDepth, ToIntFunction<? super E> toSought) {
      this.maxDepth = maxDepth;
      this.toSought = toSought;
    }

    @Override
    public Step enter(TreeNode<E> node, int depth) {
      int distance = toSought.applyAsInt(node.element());
      if (distance < 0) {
        return Step.SKIP;
      }
      if (closest == null || distance < least) {
        closest = node;
        least = distance;
      }
      if (distance == 0) {
        return Step.STOP;
      }
      return depth < maxDepth ? Step.CONTINUE : Step.SKIP;
    }
  }
}
