package dev.latchwork.core.list;

import org.jspecify.annotations.Nullable;

/**
 * Says which list a handle belongs to, in a way that a splice can change for all handles at once.
 *
 * <p>Owners form a union-find forest, and each list holds a root. Union by rank keeps a path
 * shorter than the logarithm of the number of splices. Paths are never compressed, because a lookup
 * must not write.
 *
 * <p>A lookup on a foreign handle may race a splice between two other lists. Ranks rise along every
 * path, so it still ends, and only a splice that involves the asking list can lead to its root.
 */
final class Owner {
  private @Nullable Owner parent;
  private int rank;

  Owner root() {
    Owner owner = this;
    for (Owner above = parent; above != null; above = owner.parent) {
      owner = above;
    }
    return owner;
  }

  /** Joins two roots, and returns the one that remains. */
  Owner merge(Owner other) {
    if (rank < other.rank) {
      parent = other;
      return other;
    }
    other.parent = this;
    if (rank == other.rank) {
      rank++;
    }
    return this;
  }
}
