package dev.latchwork.concurrent.map;

import dev.latchwork.concurrent.internal.Slots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How full the nodes of a {@link TreeStore} should be, and how to build a replacement for a branch
 * whose children are not. Nothing here compares keys or changes the tree, except to freeze, from
 * the top down, each branch that it copies.
 */
final class TreeShape {
  static final TreeShape DEFAULT = new TreeShape(32, 32);

  private final int maxEntries;
  private final int minEntries;
  private final int maxChildren;
  private final int minChildren;

  /** The smallest shape that works has leaves of one entry and branches of three children. */
  TreeShape(int maxEntries, int maxChildren) {
    this.maxEntries = maxEntries;
    this.maxChildren = maxChildren;
    // A quarter and not a half, so that a node that has just split is far from merging.
    this.minEntries = Math.max(1, maxEntries / 4);
    this.minChildren = Math.max(2, maxChildren / 4);
  }

  boolean isOverfull(Object node) {
    return node instanceof Branch branch
        ? branch.slots.length > maxChildren
        : Leaves.size((Object[]) node) > maxEntries;
  }

  boolean isUnderfull(Object node) {
    return node instanceof Branch branch
        ? branch.slots.length < minChildren
        : Leaves.size((Object[]) node) < minEntries;
  }

  /** Returns whether a branch must be replaced because of one slot, in the given state. */
  boolean needsMending(Branch branch, int index, @Nullable Object state) {
    return state == null
        || Slots.isFrozen(state)
        || isOverfull(state)
        || isUnderfull(state)
        || (index > 0 && branch.separators[index - 1] != Branch.firstKey(state));
  }

  /** Returns a branch with the same entries, which may itself be too full or too empty. */
  Branch mend(Branch branch) {
    return new Draft().append(branch).mend(false);
  }

  /** Returns a root with the same entries, which may be higher or lower than the old one. */
  Object mendRoot(Object root) {
    Object node = root instanceof Branch branch ? mend(branch) : root;
    while (isOverfull(node)) {
      Draft above = new Draft();
      above.children.add(node);
      node = above.mend(false);
    }
    while (node instanceof Branch branch && branch.slots.length == 1) {
      node = branch.freeze(0);
    }
    return node;
  }

  /**
   * Throws {@link IllegalStateException} unless all under a node is in shape. That holds whenever
   * no write is under way.
   *
   * @return the node's height
   */
  int check(Object node) {
    if (isOverfull(node)) {
      throw new IllegalStateException("a node is too full");
    }
    int below = 0;
    if (node instanceof Branch branch) {
      for (int i = 0; i < branch.slots.length; i++) {
        Object child = Branch.nodeAt(branch.slots, i);
        int height = check(child);
        if (branch.slots.length < 2
            || needsMending(branch, i, child)
            || (i > 0 && height != below)) {
          throw new IllegalStateException("child " + i + " at height " + height + " is misshapen");
        }
        below = height;
      }
    }
    return below + 1;
  }

  /** A branch under construction, which only one thread sees. */
  private final class Draft {
    final List<Object> separators = new ArrayList<>(maxChildren + 1);
    final List<Object> children = new ArrayList<>(maxChildren + 1);

    Draft append(Branch branch) {
      Collections.addAll(separators, branch.separators);
      for (int i = 0; i < branch.slots.length; i++) {
        children.add(branch.freeze(i));
      }
      return this;
    }

    /**
     * Builds the branch. With {@code copyLeftEdge}, every branch down to its first leaf is a new
     * one, so that its first key cannot change before it is published.
     */
    Branch mend(boolean copyLeftEdge) {
      if (children.get(0) instanceof Branch) {
        raiseStaleSeparators(copyLeftEdge);
      }
      joinSmallChildren();
      for (int i = children.size() - 1; i >= 0; i--) {
        if (isOverfull(children.get(i))) {
          split(i);
        }
      }
      return new Branch(separators.toArray(), children.toArray());
    }

    private boolean hasStaleSeparator(int child) {
      return child > 0 && separators.get(child - 1) != Branch.firstKey(children.get(child));
    }

    /**
     * Raising a separator takes keys away from the left edge of the child after it. That edge is
     * frozen and replaced, or a writer that is already there could still insert such a key.
     */
    private void raiseStaleSeparators(boolean copyLeftEdge) {
      for (int i = 0; i < children.size(); i++) {
        if (i == 0 ? copyLeftEdge : hasStaleSeparator(i)) {
          Branch copy = new Draft().append((Branch) children.get(i)).mend(true);
          children.set(i, copy);
          Object first = Branch.firstKey(copy);
          // A copy with no key is underfull, and loses its separator when it is joined.
          if (i > 0 && first != null) {
            separators.set(i - 1, first);
          }
        }
      }
    }

    /**
     * Also joins a leaf whose separator is stale. That moves the boundary, whereas raising it would
     * cost a new branch for every key of a run that is removed in ascending order.
     */
    private void joinSmallChildren() {
      int i = 0;
      while (i < children.size() && children.size() > 1) {
        Object child = children.get(i);
        if (isUnderfull(child) || (!(child instanceof Branch) && hasStaleSeparator(i))) {
          i = Math.max(0, i - 1);
          children.set(i, join(children.get(i), separators.remove(i), children.remove(i + 1)));
        } else {
          i++;
        }
      }
    }

    private Object join(Object left, Object separator, Object right) {
      if (left instanceof Branch branch) {
        Draft joined = new Draft().append(branch);
        joined.separators.add(separator);
        return joined.append((Branch) right).mend(false);
      }
      return Leaves.joining((Object[]) left, (Object[]) right);
    }

    /** Replaces a child with as few even pieces as will fit. */
    private void split(int index) {
      Object node = children.remove(index);
      Draft whole = node instanceof Branch branch ? new Draft().append(branch) : null;
      int size = whole != null ? whole.children.size() : Leaves.size((Object[]) node);
      int pieces = 1 + (size - 1) / (whole != null ? maxChildren : maxEntries);
      for (int piece = 0, from = 0; piece < pieces; piece++) {
        int to = from + (size - from) / (pieces - piece);
        children.add(
            index + piece,
            whole != null ? whole.slice(from, to) : Leaves.slice((Object[]) node, from, to));
        if (to < size) {
          separators.add(
              index + piece,
              whole != null ? whole.separators.get(to - 1) : Leaves.key((Object[]) node, to));
        }
        from = to;
      }
    }

    private Branch slice(int from, int to) {
      return new Branch(
          separators.subList(from, to - 1).toArray(), children.subList(from, to).toArray());
    }
  }
}
