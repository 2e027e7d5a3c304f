package dev.latchwork.concurrent.map;

import dev.latchwork.concurrent.internal.StoreCursor;
import dev.latchwork.core.internal.Range;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A walk over a range of a {@link TreeStore}, a leaf at a time. */
final class TreeCursor<K, V> extends StoreCursor<K, V> {
  private final TreeStore<K, V> tree;
  private final Range<K> range;
  private final boolean up;

  private @Nullable Position position;
  private @Nullable Object lastKey;
  private boolean finished;

  TreeCursor(Map<K, V> map, TreeStore<K, V> tree, Range<K> range) {
    super(map, tree, !range.descending());
    this.tree = tree;
    this.range = range;
    this.up = !range.descending();
  }

  @Override
  protected boolean fetch() {
    Position next = finished ? null : position == null ? first() : after(position);
    if (next == null) {
      finished = true;
      return false;
    }
    position = next;
    Object[] leaf = next.leaf;
    int start = tree.start(next);
    int end = up ? Leaves.size(leaf) : 0;
    if (start != end) {
      lastKey = Leaves.key(leaf, up ? end - 1 : 0);
      Range.Bound<K> limit = up ? range.high() : range.low();
      if (limit != null && (up ? range.tooHigh(lastKey) : range.tooLow(lastKey))) {
        end = tree.countBelow(leaf, limit.key(), up == limit.inclusive());
        finished = true;
      }
      supply(leaf, up ? start : end, up ? end : start);
    }
    return true;
  }

  private Position first() {
    Range.Bound<K> from = up ? range.low() : range.high();
    return from == null
        ? tree.descend(null, up, true)
        : tree.descend(from.key(), up, from.inclusive());
  }

  private @Nullable Position after(Position current) {
    Position sibling = current.sibling();
    if (sibling != null) {
      return sibling;
    }
    Object fence = current.fence();
    if (fence == null) {
      return null;
    }
    // If the fence was raised meanwhile, the walk may be past it already.
    return up && lastKey != null && tree.compare(lastKey, fence) >= 0
        ? tree.descend(lastKey, up, /* inclusive= */ false)
        : tree.descend(fence, up, /* inclusive= */ up);
  }
}
