package dev.latchwork.concurrent.map;

import dev.latchwork.concurrent.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/** A search through a {@link TreeStore}, and the leaf that it has reached. */
final class LeafPosition {
  /** Where the search began, or null for the far end. */
  final @Nullable Object key;

  final boolean up;
  final boolean inclusive;

  /** Null if the leaf is the root. */
  final @Nullable Branch parent;

  int index;
  Object[] leaf;

  /** The parent's own {@link #fence()}. */
  private final @Nullable Object outerFence;

  LeafPosition(
      @Nullable Object key,
      boolean up,
      boolean inclusive,
      @Nullable Branch parent,
      int index,
      Object[] leaf,
      @Nullable Object outerFence) {
    this.key = key;
    this.up = up;
    this.inclusive = inclusive;
    this.parent = parent;
    this.index = index;
    this.leaf = leaf;
    this.outerFence = outerFence;
  }

  /**
   * Returns the separator that ends the leaf's range in the search's direction, or null if it is
   * the last leaf. The range reached at least that far. Upwards it may have reached further, if the
   * separator was raised during the descent.
   */
  @Nullable Object fence() {
    return fence(parent, index, up, outerFence);
  }

  /** Returns the fence of a branch's child, given that of the branch. */
  static @Nullable Object fence(
      @Nullable Branch branch, int child, boolean up, @Nullable Object outerFence) {
    int at = up ? child : child - 1;
    return branch != null && at >= 0 && at < branch.separators.length
        ? branch.separators[at]
        : outerFence;
  }

  /** Moves to the parent's next leaf, unless there is none or it may be out of date. */
  boolean toSibling() {
    int next = up ? index + 1 : index - 1;
    if (parent != null
        && next >= 0
        && next < parent.slots.length
        && Slots.state(parent.slots, next) instanceof Object[] sibling) {
      index = next;
      leaf = sibling;
      return true;
    }
    return false;
  }
}
