package dev.latchwork.concurrent.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.store.BatchIterator;
import dev.latchwork.concurrent.internal.store.StoreCursor;
import dev.latchwork.core.internal.MapCursor;
import dev.latchwork.core.internal.Range;
import dev.latchwork.core.internal.RangeMap;
import dev.latchwork.core.internal.SerialForms;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A range of a {@link ConcurrentBTreeMap}, in either direction. */
final class TreeView<K, V> extends RangeMap<K, V, ConcurrentNavigableMap<K, V>>
    implements ConcurrentNavigableMap<K, V>, Serializable {
  private static final long serialVersionUID = 1;

  private transient ConcurrentBTreeMap<K, V> owner;

  TreeView(ConcurrentBTreeMap<K, V> owner, Range<K> range) {
    super(owner, range);
    this.owner = owner;
    refuseNull(range.low());
    refuseNull(range.high());
    SerialForms.freeze();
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
      // The entry is made before the removal, so that a full heap cannot lose it.
      if (owner.removeInstance(end)) {
        return end;
      }
    }
    return null;
  }

  @Override
  public MapCursor<K, V> cursor() {
    return owner.cursor(range).begun();
  }

  @Override
  public Iterator<K> keyIterator() {
    return BatchIterator.keys(owner.cursor(range));
  }

  @Override
  public Iterator<V> valueIterator() {
    return BatchIterator.values(owner.cursor(range));
  }

  @Override
  public Iterator<Entry<K, V>> entryIterator() {
    return BatchIterator.entries(owner.cursor(range));
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    owner.replaceAll(range, function);
  }

  @Override
  public long estimateSize() {
    return owner.estimateSize(range);
  }

  @Override
  public boolean drop(@Nullable Object key) {
    return remove(key) != null;
  }

  @Override
  public int characteristics() {
    return StoreCursor.CHARACTERISTICS | Spliterator.ORDERED | Spliterator.SORTED;
  }

  /**
   * Writes this container.
   *
   * @serialData the comparator, the direction, the bounds, and then the whole map
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    writeView(out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.read(
        in,
        () -> {
          owner = (ConcurrentBTreeMap<K, V>) readView(in);
          refuseNull(range.low());
          refuseNull(range.high());
        });
  }

  /** What older streams hold in place of the view. It is only read. A null key is no bound. */
  @SuppressWarnings("UnusedNestedClass")
  private record SerialForm<K, V>(
      ConcurrentBTreeMap<K, V> map,
      @Nullable K low,
      boolean lowInclusive,
      @Nullable K high,
      boolean highInclusive,
      boolean descending)
      implements Serializable {
    private static final long serialVersionUID = 1;

    private Object readResolve() throws InvalidObjectException {
      try {
        Range<K> range = ascending(Range.all(map.comparator()));
        return new TreeView<>(map, descending ? range.reversed() : range);
      } catch (IllegalArgumentException | ClassCastException | NullPointerException e) {
        throw SerialForms.refused(e);
      }
    }

    private Range<K> ascending(Range<K> all) {
      if (low == null) {
        return high == null ? all : all.head(high, highInclusive);
      }
      return high == null
          ? all.tail(low, lowInclusive)
          : all.sub(low, lowInclusive, high, highInclusive);
    }
  }
}
