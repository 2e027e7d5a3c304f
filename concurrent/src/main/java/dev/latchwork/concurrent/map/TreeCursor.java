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
  private final Range.@Nullable Bound<K> limit;

  private @Nullable Position position;
  private boolean finished;

  TreeCursor(Map<K, V> map, TreeStore<K, V> tree, Range<K> range) {
    super(map, tree, !range.descending());
    this.tree = tree;
    this.range = range;
    this.up = !range.descending();
    this.limit = up ? range.high() : range.low();
  }

  @Override
  protected boolean fetch() {
    if (finished) {
      return false;
    }
    Position at = position;
    int start;
    if (at != null && at.toSibling()) {
      start = up ? 0 : Leaves.size(at.leaf);
    } else {
      at = at == null ? first() : after(at);
      if (at == null) {
        finished = true;
        return false;
      }
      position = at;
      start = tree.start(at);
    }
    Object[] leaf = at.leaf;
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

  private Position first() {
    Range.Bound<K> from = up ? range.low() : range.high();
    return from == null
        ? tree.descend(null, up, true)
        : tree.descend(from.key(), up, from.inclusive());
  }

  private @Nullable Position after(Position current) {
    Object fence = current.fence();
    if (fence == null) {
      return null;
    }
    Object lastKey = lastKey();
    // If the fence was raised meanwhile, the walk may be past it already.
    return up && lastKey != null && tree.compare(lastKey, fence) >= 0
        ? tree.descend(lastKey, up, /* inclusive= */ false)
        : tree.descend(fence, up, /* inclusive= */ up);
  }
}
