package dev.latchwork.concurrent.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.store.Slots;
import dev.latchwork.core.internal.KeyRanks;
import org.jspecify.annotations.Nullable;

/** An inner node of a {@link TreeStore}. Its children are all branches or all {@link Leaves}. */
final class Branch {
  /** Never changed. Child {@code i + 1} holds the keys from {@code separators[i]} up. */
  final Object[] separators;

  /** One for each child, used through {@link Slots}. */
  final Object[] slots;

  /** Those of the separators, if they have any. Never changed. */
  final @Nullable KeyRanks ranks;

  Branch(Object[] separators, Object[] slots, boolean naturalOrder) {
    this.separators = separators;
    this.slots = slots;
    ranks = naturalOrder ? KeyRanks.of(separators) : null;
  }

  /** Returns the node in a slot, whether or not that is frozen. */
  static Object nodeAt(Object[] slots, int index) {
    return requireNonNull(Slots.content(Slots.state(slots, index)));
  }

  /** Freezes every slot, and returns the children in a new array. */
  Object[] freeze() {
    Object[] children = new Object[slots.length];
    for (int i = 0; i < slots.length; i++) {
      children[i] = requireNonNull(Slots.freeze(slots, i));
    }
    return children;
  }

  /** Returns how many children or entries a node has. */
  static int width(Object node) {
    return node instanceof Branch branch ? branch.slots.length : Leaves.size((Object[]) node);
  }

  /** Returns the first key of the leftmost leaf under a node, or null if that leaf is empty. */
  static @Nullable Object firstKey(Object node) {
    while (node instanceof Branch branch) {
      node = nodeAt(branch.slots, 0);
    }
    Object[] leaf = (Object[]) node;
    return leaf.length == 0 ? null : leaf[0];
  }
}
