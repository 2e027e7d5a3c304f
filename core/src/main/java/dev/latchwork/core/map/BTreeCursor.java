package dev.latchwork.core.map;

import dev.latchwork.core.internal.Range;
import dev.latchwork.core.map.BTree.Place;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks a range of a {@link BTreeMap}. It compares keys only when it is created. */
final class BTreeCursor<K extends @Nullable Object, V extends @Nullable Object>
    extends FailFastCursor<K, V> {
  private final BTreeMap<K, V> map;
  private final int direction;

  /** The key that ends the walk, known by identity, or null once it has been reached. */
  private @Nullable Object finalKey;

  // Where that key is, until an entry is removed. Not a Place, which would be one more object.
  private final BTreeNode lastLeaf;
  private final int lastIndex;

  // The current entry. Before the first step and after a removal, one step short of the next.
  private BTreeNode leaf;
  private int index;

  private BTreeCursor(BTreeMap<K, V> map, int direction, Place first, Place last, boolean empty) {
    super(map);
    this.map = map;
    this.direction = direction;
    lastLeaf = last.leaf();
    lastIndex = last.index();
    finalKey = empty ? null : last.key();
    leaf = first.leaf();
    index = first.index() - direction;
  }

  static <K extends @Nullable Object, V extends @Nullable Object> BTreeCursor<K, V> over(
      BTreeMap<K, V> map, Range<K> range) {
    if (range.isAll() && !range.descending()) {
      return overAll(map);
    }
    Place first = edge(map.tree, range, !range.descending());
    boolean empty = !isInside(first, range);
    Place last = empty ? first : edge(map.tree, range, range.descending());
    return new BTreeCursor<>(map, range.descending() ? -1 : 1, first, last, empty);
  }

  static <K extends @Nullable Object, V extends @Nullable Object> BTreeCursor<K, V> overAll(
      BTreeMap<K, V> map) {
    return new BTreeCursor<>(map, 1, map.tree.end(true), map.tree.end(false), map.isEmpty());
  }

  /** Returns the first place that is not below the range, or the last that is not above it. */
  static Place edge(BTree tree, Range<?> range, boolean lowest) {
    Range.Bound<?> bound = lowest ? range.low() : range.high();
    return bound == null ? tree.end(lowest) : tree.nearest(bound.key(), lowest, bound.inclusive());
  }

  static boolean isInside(Place place, Range<?> range) {
    return place.exists() && range.contains(StoredKeys.unmask(place.key()));
  }

  @Override
  public boolean hasNext() {
    return finalKey != null;
  }

  @Override
  @SuppressWarnings("NullAway") // There is a next entry, so there is a leaf that holds it.
  void step() {
    index += direction;
    // Loops, because a removal leaves an index that counts from an earlier leaf.
    while (index >= leaf.size) {
      index -= leaf.size;
      leaf = leaf.next;
    }
    if (index < 0) {
      leaf = leaf.previous;
      index = leaf.size - 1;
    }
    if (leaf.keys[index] == finalKey) {
      finalKey = null;
    }
  }

  @Override
  @Nullable BTreeCursor<K, V> takeFirstHalf() {
    Place next = Place.near(leaf, index + direction);
    Place last = new Place(lastLeaf, lastIndex);
    if (next.equals(last)) {
      return null;
    }
    Place middle = map.tree.at((next.fraction() + last.fraction()) / 2);
    if (middle.equals(last)) {
      middle = last.step(-direction);
    }
    BTreeCursor<K, V> firstHalf =
        new BTreeCursor<>(map, direction, next, middle, /* empty= */ false);
    leaf = middle.leaf();
    index = middle.index();
    return firstHalf;
  }

  @Override
  public K key() {
    return StoredKeys.unmask(leaf.keys[index]);
  }

  @Override
  public V value() {
    return map.valueAt(leaf, index);
  }

  @Override
  public Map.Entry<K, V> entry() {
    return new LiveEntry.InArray<>(map, key(), leaf.items, index);
  }

  // The walks below take the rest of each leaf in one loop.

  /** Moves to the walk's last entry in the next one's leaf, and returns that one's index. */
  private int skipRun() {
    step();
    int first = index;
    if (leaf == lastLeaf) {
      index = lastIndex;
      finalKey = null;
    } else {
      index = direction > 0 ? leaf.size - 1 : 0;
    }
    return first;
  }

  @Override
  public void visitKeys(Consumer<? super K> action) {
    visit(action, /* keys= */ true);
  }

  @Override
  public void visitValues(Consumer<? super V> action) {
    visit(action, /* keys= */ false);
  }

  private <T extends @Nullable Object> void visit(Consumer<T> action, boolean keys) {
    checkUnchanged();
    while (hasNext()) {
      int at = skipRun();
      @Nullable Object[] run = keys ? leaf.keys : leaf.items;
      for (int stop = index + direction; at != stop; at += direction) {
        action.accept(StoredKeys.unmask(run[at]));
        checkUnchanged();
      }
    }
  }

  @Override
  void replaceUnowned(BiFunction<? super K, ? super V, ? extends V> function) {
    while (hasNext()) {
      int at = skipRun();
      BTreeNode in = leaf;
      for (int stop = index + direction; at != stop; at += direction) {
        V value = function.apply(StoredKeys.unmask(in.keys[at]), map.valueAt(in, at));
        checkUnchanged();
        in.items[at] = value;
      }
    }
  }

  @Override
  void store(V value) {
    leaf.items[index] = value;
  }

  @Override
  void unlink() {
    BTreeNode from = leaf;
    int at = index;
    // Entries may move between this leaf and a neighbour, but the one before it keeps its start.
    if (from.previous != null) {
      leaf = from.previous;
      index += leaf.size;
    }
    map.tree.remove(from, at);
    if (direction > 0) {
      index--;
    }
  }
}
