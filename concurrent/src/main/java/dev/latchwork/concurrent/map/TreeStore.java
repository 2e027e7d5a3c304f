package dev.latchwork.concurrent.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.internal.store.MapStore;
import dev.latchwork.concurrent.internal.store.Slots;
import dev.latchwork.core.internal.KeyRanks;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The B+ tree of a {@link ConcurrentBTreeMap}. */
final class TreeStore<K, V> extends MapStore<K, V> {
  /*
   * Leaves and separators are immutable. A write swaps a changed copy of a leaf into its parent's
   * slot, and is linearized there. That may leave the leaf too full or too empty, or remove a key
   * that is also a separator. The tree is still correct, and before it returns the writer mends it:
   * it freezes the branch with the fault, builds a better one (BranchBuilder), and swaps that into the
   * slot above, until the path to its key has no fault. A frozen slot counts as a fault, and mending
   * needs nothing but the frozen branch, so a writer that meets one does the job itself.
   *
   * Invariants:
   *  - All leaves are at one depth. A node that has left the tree never returns.
   *  - A branch leaves the tree only after all its slots are frozen. So a swap that succeeds is in
   *    the tree, and a frozen slot shows what its branch held when it left, or still holds.
   *  - The range of keys that lead to a slot never shrinks, unless the slot is frozen first.
   *  - A separator is the very key that comes first under the child after it, unless the thread that
   *    removed the key is still mending. So the tree keeps no removed key.
   *
   * A descent never retries. By induction from the root, each node that it reaches was on the key's
   * path at some instant during the call, and a read is linearized at that instant for its leaf.
   *
   * The races, each with a jcstress test:
   *  - Two writers in one leaf: one swap fails, and that writer starts again.
   *  - A write against a split or a merge: it lands before the freeze and is copied, or fails.
   *  - A read against a split or a merge: as above, it misses no key.
   *  - An insertion just below a separator that is being raised: see BranchBuilder.
   *  - A search that crosses into the next leaf against an insertion behind it: see nearest.
   *  - Two polls of one end: the swap gives each entry to one of them.
   */

  final @Nullable Comparator<? super K> comparator;
  private final TreeShape shape;
  private final BranchBuilder builder;

  /** The slot of the root. It is never frozen. */
  private final Object[] anchor = {new Object[0]};

  TreeStore(@Nullable Comparator<? super K> comparator, TreeShape shape) {
    this.comparator = comparator;
    this.shape = shape;
    this.builder = new BranchBuilder(shape, /* ranked= */ comparator == null);
  }

  TreeStore<K, V> emptyCopy() {
    return new TreeStore<>(comparator, shape);
  }

  Object root() {
    return Branch.nodeAt(anchor, 0);
  }

  @SuppressWarnings("unchecked") // A key of another type throws ClassCastException, as specified.
  int compare(Object key, Object other) {
    return comparator == null
        ? ((Comparable<Object>) key).compareTo(other)
        : comparator.compare((K) key, (K) other);
  }

  /**
   * Searches keys that stand {@code 1 << spacing} apart, with the result of {@link
   * java.util.Arrays#binarySearch}.
   */
  private int search(Object[] keys, int spacing, Object key) {
    int low = 0;
    int high = (keys.length >> spacing) - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int side = compare(key, keys[middle << spacing]);
      if (side > 0) {
        low = middle + 1;
      } else if (side < 0) {
        high = middle - 1;
      } else {
        return middle;
      }
    }
    return ~low;
  }

  /** Returns the index of the child whose range has a key. */
  int route(Branch branch, Object key) {
    KeyRanks ranks = branch.ranks;
    Object[] separators = branch.separators;
    if (ranks != null && ranks.covers(key)) {
      return ranks.searchFloor(separators, separators.length, key) + 1;
    }
    int at = search(separators, 0, key);
    return at < 0 ? ~at : at + 1;
  }

  /** Returns how many of a leaf's keys are less than {@code key} or, if asked, equal to it. */
  int countBelow(Object[] leaf, Object key, boolean orEqual) {
    int at = search(leaf, 1, key);
    return at < 0 ? ~at : orEqual ? at + 1 : at;
  }

  @Override
  public @Nullable V get(Object key) {
    requireNonNull(key, "key");
    Object node = Branch.nodeAt(anchor, 0);
    while (node instanceof Branch branch) {
      node = Branch.nodeAt(branch.slots, route(branch, key));
    }
    Object[] leaf = (Object[]) node;
    return valueAt(leaf, search(leaf, 1, key));
  }

  @SuppressWarnings("unchecked")
  private @Nullable V valueAt(Object[] leaf, int at) {
    return at < 0 ? null : (V) Leaves.value(leaf, at);
  }

  @Override
  protected @Nullable V exchange(Object key, @Nullable Object expected, @Nullable V value) {
    requireNonNull(key, "key");
    for (int round = 0; ; round = Backoff.pause(round)) {
      Object[] slots = anchor;
      int index = 0;
      boolean leftmost = true;
      Object node = Branch.nodeAt(anchor, 0);
      while (node instanceof Branch branch) {
        slots = branch.slots;
        index = route(branch, key);
        leftmost &= index == 0;
        node = Branch.nodeAt(slots, index);
      }
      Object[] leaf = (Object[]) node;
      int at = search(leaf, 1, key);
      V found = valueAt(leaf, at);
      if (!changes(found, expected, value)) {
        return found;
      }
      Object[] changed = changed(leaf, at, key, value);
      if (changed.length == leaf.length
          ? Slots.swap(slots, index, leaf, changed)
          : insertOrRemove(
              slots, index, leaf, changed, key, /* separator= */ at == 0 && !leftmost)) {
        return found;
      }
      // The slot may be frozen.
      mendHighestFault(key, true);
    }
  }

  private Object[] changed(Object[] leaf, int at, Object key, @Nullable V value) {
    if (value == null) {
      return Leaves.removing(leaf, at);
    }
    if (leaf.length == 0) {
      // Nothing has compared this key yet, and one that cannot be compared must not get in.
      int unused = compare(key, key);
    }
    if (at < 0) {
      return Leaves.inserting(leaf, ~at, key, value);
    }
    return Leaves.value(leaf, at) == value ? leaf : Leaves.replacing(leaf, at, value);
  }

  /** Swaps in a leaf that has gained or lost a key, which may have been a separator. */
  private boolean insertOrRemove(
      Object[] slots, int index, Object[] leaf, Object[] changed, Object key, boolean separator) {
    boolean removal = changed.length < leaf.length;
    if (swapCounted(slots, index, leaf, changed, removal ? -1 : 1) == LOST) {
      return false;
    }
    if (separator || !shape.fits(changed)) {
      reshapeAfter(key, removal);
    }
    return true;
  }

  /** Mends the path to a key. */
  @Override
  protected void reshape(Object key) {
    int round = 0;
    while (!mendHighestFault(key, true)) {
      round = Backoff.pause(round);
    }
  }

  /**
   * Tries to mend the fault nearest the root on the path to a key or, given null, to the lowest or
   * highest leaf. A lower one may have to wait for it: an only child has no neighbour to join.
   *
   * @return true if there was no fault
   */
  private boolean mendHighestFault(@Nullable Object key, boolean lowest) {
    Object[] slots = anchor;
    int index = 0;
    Object node = Branch.nodeAt(anchor, 0);
    if (shape.isOverfull(node)) {
      Slots.swap(anchor, 0, node, builder.mendRoot(node));
      return false;
    }
    while (node instanceof Branch branch) {
      int child = key != null ? route(branch, key) : lowest ? 0 : branch.separators.length;
      node = Slots.state(branch.slots, child);
      if (shape.needsMending(branch, child, node)) {
        Object mended = slots == anchor ? builder.mendRoot(branch) : builder.mend(branch);
        Slots.swap(slots, index, branch, mended);
        return false;
      }
      slots = branch.slots;
      index = child;
    }
    return true;
  }

  /** Removes the lowest or highest entry. The slot at either end stays there until it is frozen. */
  Map.@Nullable Entry<K, V> poll(boolean lowest) {
    for (int round = 0; ; round = Backoff.pause(round)) {
      LeafPosition end = descend(null, lowest, true);
      Object[] leaf = end.leaf;
      if (leaf.length > 0) {
        int at = lowest ? 0 : Leaves.size(leaf) - 1;
        Object[] changed = Leaves.removing(leaf, at);
        Map.Entry<K, V> entry = entry(leaf, at);
        // If this key was a separator, it was the leaf's last, and the leaf is underfull.
        if (insertOrRemove(
            slotsOf(end), end.index, leaf, changed, entry.getKey(), /* separator= */ false)) {
          return entry;
        }
      } else if (end.parent == null) {
        return null;
      }
      mendHighestFault(null, lowest);
    }
  }

  /** Returns the lowest or highest entry. */
  Map.@Nullable Entry<K, V> end(boolean lowest) {
    Object[] leaf = endLeaf(lowest);
    return leaf.length == 0
        ? nearest(null, lowest, /* inclusive= */ true)
        : entry(leaf, lowest ? 0 : Leaves.size(leaf) - 1);
  }

  boolean isEmpty() {
    return endLeaf(true).length == 0 && end(true) == null;
  }

  private Object[] endLeaf(boolean lowest) {
    Object node = Branch.nodeAt(anchor, 0);
    while (node instanceof Branch branch) {
      node = Branch.nodeAt(branch.slots, lowest ? 0 : branch.slots.length - 1);
    }
    return (Object[]) node;
  }

  /**
   * Returns the first entry from a key on, upwards or downwards. A null key is the far end.
   *
   * <p>If the answer is not in the key's own leaf, the leaves that were passed over are looked up
   * again afterwards. One that is still there was there all along, so the answer held at the
   * instant when the last leaf was read.
   */
  Map.@Nullable Entry<K, V> nearest(@Nullable Object key, boolean up, boolean inclusive) {
    LeafPosition position = descend(key, up, inclusive);
    List<LeafPosition> passed = null;
    while (true) {
      int at = up ? start(position) : start(position) - 1;
      boolean found = at >= 0 && at < Leaves.size(position.leaf);
      Object fence = position.fence();
      if (!found && fence != null) {
        passed = passed == null ? new ArrayList<>(2) : passed;
        passed.add(position);
        position = descend(fence, up, /* inclusive= */ up);
      } else if (passed == null || allUnchanged(passed)) {
        return found ? entry(position.leaf, at) : null;
      } else {
        passed = null;
        position = descend(key, up, inclusive);
      }
    }
  }

  private boolean allUnchanged(List<LeafPosition> passed) {
    for (LeafPosition before : passed) {
      if (descend(before.key, before.up, before.inclusive).leaf != before.leaf) {
        return false;
      }
    }
    return true;
  }

  /** Finds the leaf where a search from a key begins. A null key is the far end. */
  LeafPosition descend(@Nullable Object key, boolean up, boolean inclusive) {
    Branch parent = null;
    int index = 0;
    Object outerFence = null;
    Object node = Branch.nodeAt(anchor, 0);
    while (node instanceof Branch branch) {
      outerFence = LeafPosition.fence(parent, index, up, outerFence);
      parent = branch;
      if (key == null) {
        index = up ? 0 : branch.separators.length;
      } else if (up || inclusive) {
        index = route(branch, key);
      } else {
        int at = search(branch.separators, 0, key);
        index = at < 0 ? ~at : at;
      }
      node = Branch.nodeAt(branch.slots, index);
    }
    return new LeafPosition(key, up, inclusive, parent, index, (Object[]) node, outerFence);
  }

  /** Returns the slots of which a position's leaf is in one. */
  Object[] slotsOf(LeafPosition position) {
    return position.parent == null ? anchor : position.parent.slots;
  }

  /** Returns how many of the leaf's entries lie below the point where the search begins. */
  int start(LeafPosition position) {
    if (position.key == null) {
      return position.up ? 0 : Leaves.size(position.leaf);
    }
    return countBelow(position.leaf, position.key, position.up != position.inclusive);
  }

  @SuppressWarnings("unchecked")
  private Map.Entry<K, V> entry(Object[] leaf, int at) {
    return new AbstractMap.SimpleImmutableEntry<>(
        (K) Leaves.key(leaf, at), (V) Leaves.value(leaf, at));
  }

  /** See {@link TreeShape#check}. */
  int checkStructure() {
    return shape.check(root());
  }
}
