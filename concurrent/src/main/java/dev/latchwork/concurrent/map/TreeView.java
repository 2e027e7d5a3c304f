package dev.latchwork.concurrent.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.StoreCursor;
import dev.latchwork.core.internal.MapCursor;
import dev.latchwork.core.internal.Range;
import dev.latchwork.core.internal.RangeMap;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** A range of a {@link ConcurrentBTreeMap}, in either direction. */
@SuppressWarnings("serial") // Only its serial form is written.
final class TreeView<K, V> extends RangeMap<K, V, ConcurrentNavigableMap<K, V>>
    implements ConcurrentNavigableMap<K, V>, Serializable {
  private static final long serialVersionUID = 1;

  private final ConcurrentBTreeMap<K, V> owner;

  TreeView(ConcurrentBTreeMap<K, V> owner, Range<K> range) {
    super(owner, range);
    this.owner = owner;
    refuseNull(range.low());
    refuseNull(range.high());
  }

  /** The comparator may accept null. */
  private static void refuseNull(Range.@Nullable Bound<?> bound) {
    if (bound != null) {
      requireNonNull(bound.key(), "key");
    }
  }

  @Override
  protected ConcurrentNavigableMap<K, V> view(Range<K> narrower) {
    return new TreeView<>(owner, narrower);
  }

  @Override
  protected @Nullable Entry<K, V> poll(boolean lowest) {
    if (range.isAll()) {
      return lowest ? owner.pollFirstEntry() : owner.pollLastEntry();
    }
    for (Entry<K, V> end = end(lowest); end != null; end = end(lowest)) {
      V value = owner.remove(end.getKey());
      if (value != null) {
        return new SimpleImmutableEntry<>(end.getKey(), value);
      }
    }
    return null;
  }

  @Override
  public MapCursor<K, V> cursor() {
    return owner.cursor(range);
  }

  @Override
  public boolean drop(@Nullable Object key) {
    return remove(key) != null;
  }

  @Override
  public int characteristics() {
    return StoreCursor.CHARACTERISTICS | Spliterator.ORDERED;
  }

  private Object writeReplace() {
    return new SerialForm<>(owner, range.low(), range.high(), range.descending());
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a view is read through its serial form");
  }

  private record SerialForm<K, V>(
      ConcurrentBTreeMap<K, V> map,
      Range.@Nullable Bound<K> low,
      Range.@Nullable Bound<K> high,
      boolean descending)
      implements Serializable {
    private static final long serialVersionUID = 1;

    private Object readResolve() {
      return new TreeView<>(map, new Range<>(map.comparator(), low, high, descending));
    }
  }
}
