package dev.latchwork.concurrent.map;

import java.util.Arrays;

/**
 * Builds the replacement for a branch whose children do not fit a {@link TreeShape}. Nothing here
 * compares keys or changes the tree, except to freeze, from the top down, each branch that it
 * copies.
 */
final class BranchBuilder {
  private final TreeShape shape;

  /** Whether branches may keep ranks, which agree only with the keys' natural order. */
  private final boolean ranked;

  BranchBuilder(TreeShape shape, boolean ranked) {
    this.shape = shape;
    this.ranked = ranked;
  }

  /** Returns a branch with the same entries, which may itself be too full or too empty. */
  Branch mend(Branch branch) {
    return mend(branch.separators.clone(), branch.freeze(), false);
  }

  /** Returns a root with the same entries, which may be higher or lower than the old one. */
  Object mendRoot(Object root) {
    Object node = root instanceof Branch branch ? mend(branch) : root;
    while (shape.isOverfull(node)) {
      node = mend(new Object[0], new Object[] {node}, false);
    }
    while (node instanceof Branch branch && branch.slots.length == 1) {
      node = branch.freeze()[0];
    }
    return node;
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
        // is frozen and replaced, or a writer that is already there could insert such a key.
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
      while (kept > 0
          && (stale || shape.isUnderfull(child) || shape.isUnderfull(children[kept - 1]))) {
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
      total += shape.pieces(children[i]);
    }
    Object[] newSeparators = new Object[total - 1];
    Object[] slots = new Object[total];
    for (int i = 0, at = 0; i < kept; i++) {
      if (i > 0) {
        newSeparators[at - 1] = separators[i - 1];
      }
      if (shape.isOverfull(children[i])) {
        at = split(children[i], newSeparators, slots, at);
      } else {
        slots[at++] = children[i];
      }
    }
    return new Branch(newSeparators, slots, ranked);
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

  /** Writes a node's pieces to a new branch's arrays, and returns the index that follows them. */
  private int split(Object node, Object[] separators, Object[] slots, int at) {
    Object[] content = node instanceof Branch branch ? branch.freeze() : (Object[]) node;
    int width = Branch.width(node);
    for (int left = shape.pieces(node), from = 0; left > 0; left--, at++) {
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
                  ranked)
              : Leaves.slice(content, from, to);
      from = to;
    }
    return at;
  }
}
