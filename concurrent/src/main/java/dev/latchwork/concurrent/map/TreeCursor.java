package dev.latchwork.concurrent.map;

import dev.latchwork.concurrent.internal.store.StoreCursor;
import dev.latchwork.core.internal.MapCursor;
import dev.latchwork.core.internal.Range;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A walk over a range of a {@link TreeStore}, a leaf at a time. */
final class TreeCursor<K, V> extends StoreCursor<K, V> {
  private final TreeStore<K, V> tree;
  private final boolean up;
  private final Range.@Nullable Bound<K> limit;

  /** A split moves its start, and never its limit. */
  private Range<K> range;

  private @Nullable LeafPosition position;

  TreeCursor(Map<K, V> map, TreeStore<K, V> tree, Range<K> range) {
    super(map, tree, !range.descending());
    this.tree = tree;
    this.range = range;
    this.up = !range.descending();
    this.limit = up ? range.high() : range.low();
  }

  /** Begins the walk now if it is of one whole leaf, which then needs no search and no fetch. */
  TreeCursor<K, V> begun() {
    if (range.isAll() && tree.root() instanceof Object[] leaf) {
      supply(leaf, 0, Leaves.size(leaf));
      finished = true;
    }
    return this;
  }

  /**
   * One method, to keep it over HotSpot's limit for inlining, 325 bytes. Inlined into the
   * iterator's methods, it can make those too big to be inlined into the caller's loop, which
   * halves its speed.
   */
  @Override
  protected boolean fetch() {
    LeafPosition at = position;
    int start;
    if (at != null && at.toSibling()) {
      start = up ? 0 : Leaves.size(at.leaf);
    } else {
      Object from;
      boolean inclusive;
      if (at == null) {
        Range.Bound<K> origin = up ? range.low() : range.high();
        from = origin == null ? null : origin.key();
        inclusive = origin == null || origin.inclusive();
      } else {
        Object fence = at.fence();
        if (fence == null) {
          finished = true;
          return false;
        }
        // If the fence was raised meanwhile, the walk may be past it already.
        Object lastKey = lastKey();
        boolean past = up && lastKey != null && tree.compare(lastKey, fence) >= 0;
        from = past ? lastKey : fence;
        inclusive = up && !past;
      }
      at = tree.descend(from, up, inclusive);
      position = at;
      start = tree.start(at);
    }
    Object[] leaf = at.leaf;
    finished = at.parent == null;
    int end = up ? Leaves.size(leaf) : 0;
    if (limit != null
        && start != end
        && (up ? range.tooHigh(Leaves.key(leaf, end - 1)) : range.tooLow(Leaves.key(leaf, 0)))) {
      end = tree.countBelow(leaf, limit.key(), up == limit.inclusive());
      finished = true;
    }
    supply(leaf, up ? start : end, up ? end : start);
    return true;
  }

  /** Divides the keys, and not the nodes, so that no change to the tree can disturb it. */
  @Override
  @SuppressWarnings("unchecked") // Both keys come from the tree.
  public @Nullable MapCursor<K, V> split() {
    K last = (K) lastKey();
    Range<K> left = last == null ? range : range.tail(last, /* inclusive= */ false);
    K middle = (K) new RangeEstimates(tree, left).middleKey();
    if (middle == null || !left.contains(middle)) {
      return null;
    }
    // The middle key is the first of the upper half, in either direction.
    MapCursor<K, V> firstHalf = new TreeCursor<>(map, tree, left.head(middle, !up));
    range = left.tail(middle, up);
    position = null;
    finished = false;
    discardSupply();
    return firstHalf;
  }
}
