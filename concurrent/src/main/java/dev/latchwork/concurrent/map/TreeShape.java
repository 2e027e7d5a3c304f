package dev.latchwork.concurrent.map;

import dev.latchwork.concurrent.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/** How full the nodes of a {@link TreeStore} should be. */
final class TreeShape {
  static final TreeShape DEFAULT = new TreeShape(32, 64);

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
    return Branch.width(node) > (node instanceof Branch ? maxChildren : maxEntries);
  }

  boolean isUnderfull(Object node) {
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

  /** Returns the least number of pieces in which a node fits. */
  int pieces(Object node) {
    int most = node instanceof Branch ? maxChildren : maxEntries;
    return Branch.width(node) <= most ? 1 : 1 + (Branch.width(node) - 1) / most;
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
}
