package dev.latchwork.core.map;

import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Range;
import dev.latchwork.core.internal.RangeMap;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.map.BTree.Place;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serial;
import java.io.Serializable;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A sub-range or descending view of a {@link BTreeMap}. */
final class BTreeView<K extends @Nullable Object, V extends @Nullable Object>
    extends RangeMap<K, V, NavigableMap<K, V>> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  static {
    Traits.register(
        BTreeView.class, view -> new Traits(Traits.Reads.SHARED, view.disposal(), view::clear));
  }

  private transient BTreeMap<K, V> map;

  /** Readers may race to set this. They all count the same. */
  private transient @Nullable Count lastCount;

  private record Count(int modCount, int size) {}

  BTreeView(BTreeMap<K, V> map, Range<K> range) {
    super(map, range);
    this.map = map;
    SerialForms.freeze();
  }

  @Override
  protected NavigableMap<K, V> view(Range<K> range) {
    return new BTreeView<>(map, range);
  }

  @Override
  protected @Nullable Entry<K, V> poll(boolean lowest) {
    Place place = BTreeCursor.edge(map.tree, range, lowest);
    return BTreeCursor.isInside(place, range) ? map.poll(place) : null;
  }

  @Override
  protected @Nullable K pollKey(boolean first) {
    map.reserveDrops(1);
    Entry<K, V> entry = first ? pollFirstEntry() : pollLastEntry();
    if (entry == null) {
      return null;
    }
    map.dropValue(entry.getValue());
    map.flush();
    return entry.getKey();
  }

  @Override
  public int size() {
    if (range.isAll()) {
      return map.size();
    }
    Count known = lastCount;
    if (known == null || known.modCount() != map.modCount()) {
      known = new Count(map.modCount(), countByLeaves());
      lastCount = known;
    }
    return known.size();
  }

  private int countByLeaves() {
    Place low = BTreeCursor.edge(map.tree, range, true);
    if (!BTreeCursor.isInside(low, range)) {
      return 0;
    }
    Place high = BTreeCursor.edge(map.tree, range, false);
    int count = high.index() - low.index() + 1;
    for (BTreeNode leaf = low.leaf(); leaf != null && leaf != high.leaf(); leaf = leaf.next) {
      count += leaf.size;
    }
    return count;
  }

  @Override
  public long estimateSize() {
    if (range.isAll()) {
      return map.size();
    }
    Place low = BTreeCursor.edge(map.tree, range, true);
    if (!BTreeCursor.isInside(low, range)) {
      return 0;
    }
    Place high = BTreeCursor.edge(map.tree, range, false);
    return 1 + (long) ((high.fraction() - low.fraction()) * map.size());
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    map.replaceEach(cursor(), function);
  }

  @Override
  public BTreeCursor<K, V> cursor() {
    return BTreeCursor.over(map, range);
  }

  @Override
  public boolean drop(@Nullable Object key) {
    return range.contains(key) && map.dropKey(key);
  }

  @Override
  public int characteristics() {
    return Spliterator.ORDERED | Spliterator.SORTED | (range.isAll() ? Spliterator.SIZED : 0);
  }

  @Override
  public @Nullable Disposal disposal() {
    return map.disposal;
  }

  /**
   * Writes this container.
   *
   * @serialData the comparator, the direction, the bounds, and then the whole map
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    writeView(out);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.read(in, () -> map = (BTreeMap<K, V>) readView(in));
  }

  /** A bound in a {@link Form}. */
  private record End<K extends @Nullable Object>(K key, boolean inclusive) implements Serializable {
    @Serial private static final long serialVersionUID = 1;
  }

  /** What older streams hold in place of the view. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private record Form<K extends @Nullable Object, V extends @Nullable Object>(
      BTreeMap<K, V> map, @Nullable End<K> low, @Nullable End<K> high, boolean descending)
      implements Serializable {
    @Serial private static final long serialVersionUID = 1;

    /** Goes through the public methods, which check the bounds. */
    @Serial
    private Object readResolve() throws ObjectStreamException {
      try {
        NavigableMap<K, V> view = Objects.requireNonNull(map, "map");
        if (low != null && high != null) {
          view = map.subMap(low.key(), low.inclusive(), high.key(), high.inclusive());
        } else if (low != null) {
          view = map.tailMap(low.key(), low.inclusive());
        } else if (high != null) {
          view = map.headMap(high.key(), high.inclusive());
        }
        return descending ? view.descendingMap() : view;
      } catch (RuntimeException e) {
        throw SerialForms.refused(e);
      }
    }
  }
}
