package dev.latchwork.concurrent.map;

import dev.latchwork.concurrent.internal.store.Slots;
import java.util.Arrays;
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
  private final boolean naturalOrder;

  /** The smallest shape that works has leaves of one entry and branches of three children. */
  TreeShape(int maxEntries, int maxChildren) {
    this(maxEntries, maxChildren, true);
  }

  private TreeShape(int maxEntries, int maxChildren, boolean naturalOrder) {
    this.naturalOrder = naturalOrder;
    this.maxEntries = maxEntries;
    this.maxChildren = maxChildren;
    // A quarter and not a half, so that a node that has just split is far from merging.
    this.minEntries = Math.max(1, maxEntries / 4);
    this.minChildren = Math.max(2, maxChildren / 4);
  }

  /** Returns this shape for a tree that has a comparator, whose branches keep no ranks. */
  TreeShape unranked() {
    return new TreeShape(maxEntries, maxChildren, false);
  }

  boolean isOverfull(Object node) {
    return Branch.width(node) > (node instanceof Branch ? maxChildren : maxEntries);
  }

  private boolean isUnderfull(Object node) {
    return Branch.width(node) < (node instanceof Branch ? minChildren : minEntries);
  }

  /** Returns whether a leaf is neither too full nor too empty. */
  boolean fits(Object[] leaf) {
    return Integer.compareUnsigned(Leaves.size(leaf) - minEntries, maxEntries - minEntries) <= 0;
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
    return mend(branch.separators.clone(), branch.freeze(), false);
  }

  /** Returns a root with the same entries, which may be higher or lower than the old one. */
  Object mendRoot(Object root) {
    Object node = root instanceof Branch branch ? mend(branch) : root;
    while (isOverfull(node)) {
      node = mend(new Object[0], new Object[] {node}, false);
    }
    while (node instanceof Branch branch && branch.slots.length == 1) {
      node = branch.freeze()[0];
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

  /**
   * Builds a branch from arrays that only this thread has, and that it may overwrite. With {@code
   * copyLeftEdge}, every branch down to its first leaf is a new one, so its first key cannot change
   * before it is published.
   *
   * <p>Joining and splitting share one method to keep it over HotSpot's limit for inlining, 325
   * bytes. Inlined into itself and into every write, it delays their compilation by seconds.
   */
  private Branch mend(Object[] separators, Object[] children, boolean copyLeftEdge) {
    int kept = 0;
    for (int i = 0; i < children.length; i++) {
      Object child = children[i];
      boolean stale = i == 0 ? copyLeftEdge : separators[i - 1] != Branch.firstKey(child);
      if (stale && child instanceof Branch branch) {
        // Raising a separator takes keys away from the left edge of the child after it. That edge
        // is
        // frozen and replaced, or a writer that is already there could still insert such a key.
        child = mend(branch.separators.clone(), branch.freeze(), true);
        Object first = Branch.firstKey(child);
        // A child with no key is underfull, and loses its separator when it is joined.
        if (i > 0 && first != null) {
          separators[i - 1] = first;
        }
        stale = false;
      }
      // A leaf with a stale separator is joined. That moves the boundary, whereas raising it would
      // cost a new branch for every key of a run that is removed in ascending order.
      int before = i - 1;
      while (kept > 0 && (stale || isUnderfull(child) || isUnderfull(children[kept - 1]))) {
        child = join(children[--kept], separators[before], child);
        before = kept - 1;
        stale = false;
      }
      if (kept > 0) {
        separators[kept - 1] = separators[before];
      }
      children[kept++] = child;
    }

    int total = 0;
    for (int i = 0; i < kept; i++) {
      total += pieces(children[i]);
    }
    Object[] newSeparators = new Object[total - 1];
    Object[] slots = new Object[total];
    for (int i = 0, at = 0; i < kept; i++) {
      if (i > 0) {
        newSeparators[at - 1] = separators[i - 1];
      }
      if (isOverfull(children[i])) {
        at = split(children[i], newSeparators, slots, at);
      } else {
        slots[at++] = children[i];
      }
    }
    return new Branch(newSeparators, slots, naturalOrder);
  }

  private Object join(Object left, Object separator, Object right) {
    if (left instanceof Branch first && right instanceof Branch second) {
      Object[] separators = concat(concat(first.separators, separator), second.separators);
      return mend(separators, concat(first.freeze(), second.freeze()), false);
    }
    return concat((Object[]) left, (Object[]) right);
  }

  private static Object[] concat(Object[] left, Object... right) {
    Object[] joined = Arrays.copyOf(left, left.length + right.length, Object[].class);
    System.arraycopy(right, 0, joined, left.length, right.length);
    return joined;
  }

  /** Returns the least number of pieces in which a node fits. */
  private int pieces(Object node) {
    int most = node instanceof Branch ? maxChildren : maxEntries;
    return Branch.width(node) <= most ? 1 : 1 + (Branch.width(node) - 1) / most;
  }

  /** Writes a node's pieces to a new branch's arrays, and returns the index that follows them. */
  private int split(Object node, Object[] separators, Object[] slots, int at) {
    Object[] content = node instanceof Branch branch ? branch.freeze() : (Object[]) node;
    int width = Branch.width(node);
    for (int left = pieces(node), from = 0; left > 0; left--, at++) {
      int to = from + (width - from) / left;
      if (from > 0) {
        separators[at - 1] =
            node instanceof Branch branch ? branch.separators[from - 1] : Leaves.key(content, from);
      }
      slots[at] =
          node instanceof Branch branch
              ? new Branch(
                  Arrays.copyOfRange(branch.separators, from, to - 1),
                  Arrays.copyOfRange(content, from, to),
                  naturalOrder)
              : Leaves.slice(content, from, to);
      from = to;
    }
    return at;
  }
}
