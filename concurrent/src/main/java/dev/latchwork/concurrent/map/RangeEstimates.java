package dev.latchwork.concurrent.map;

import dev.latchwork.core.internal.Range;
import org.jspecify.annotations.Nullable;

/**
 * Judges how many entries of a {@link TreeStore} lie in a range, and where their middle is, from
 * the paths to its two ends and a few leaves in between. A null key stands for no bound.
 */
final class RangeEstimates {
  /** The leaves that are read to judge a run of whole subtrees. */
  private static final int SAMPLES = 8;

  private final TreeStore<?, ?> tree;
  private final Object root;
  private final @Nullable Object low;
  private final @Nullable Object high;

  RangeEstimates(TreeStore<?, ?> tree, Range<?> range) {
    this.tree = tree;
    this.root = tree.root();
    this.low = keyOf(range.low());
    this.high = keyOf(range.high());
  }

  private static @Nullable Object keyOf(Range.@Nullable Bound<?> bound) {
    return bound == null ? null : bound.key();
  }

  long size() {
    return size(root, low, high);
  }

  /** Returns a key with about half of the range before it, or null. It may be just outside. */
  @Nullable Object middleKey() {
    long before = size() / 2;
    Object node = root;
    Object from = low;
    Object to = high;
    while (node instanceof Branch branch) {
      int child = firstChild(branch, from);
      for (int last = lastChild(branch, to); child < last; child++) {
        long size = size(Branch.nodeAt(branch.slots, child), from, null);
        if (size > before) {
          to = null;
          break;
        }
        before -= size;
        from = null;
      }
      node = Branch.nodeAt(branch.slots, child);
    }
    Object[] leaf = (Object[]) node;
    int index = (int) Math.min(below(leaf, from) + before, Leaves.size(leaf) - 1);
    return index < 0 ? null : Leaves.key(leaf, index);
  }

  private long size(Object node, @Nullable Object from, @Nullable Object to) {
    if (!(node instanceof Branch branch)) {
      Object[] leaf = (Object[]) node;
      return (long) (to == null ? Leaves.size(leaf) : tree.countBelow(leaf, to, true))
          - below(leaf, from);
    }
    if (from == null && to == null) {
      return sample(branch, 0, branch.slots.length, SAMPLES);
    }
    int first = firstChild(branch, from);
    int last = lastChild(branch, to);
    if (first == last) {
      return size(Branch.nodeAt(branch.slots, first), from, to);
    }
    return size(Branch.nodeAt(branch.slots, first), from, null)
        + sample(branch, first + 1, last - first - 1, SAMPLES)
        + size(Branch.nodeAt(branch.slots, last), null, to);
  }

  /** Returns about how many entries a run of children has, from evenly spaced ones. */
  private static long sample(Branch branch, int first, int count, int samples) {
    int picks = Math.min(count, samples);
    long sum = 0;
    for (int pick = 0; pick < picks; pick++) {
      Object child = Branch.nodeAt(branch.slots, first + (2 * pick + 1) * count / (2 * picks));
      sum +=
          child instanceof Branch inner
              ? sample(inner, 0, inner.slots.length, samples / picks)
              : Branch.width(child);
    }
    return picks == 0 ? 0 : sum * count / picks;
  }

  private int firstChild(Branch branch, @Nullable Object from) {
    return from == null ? 0 : tree.route(branch, from);
  }

  private int lastChild(Branch branch, @Nullable Object to) {
    return to == null ? branch.separators.length : tree.route(branch, to);
  }

  private int below(Object[] leaf, @Nullable Object from) {
    return from == null ? 0 : tree.countBelow(leaf, from, false);
  }
}
