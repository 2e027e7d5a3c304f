package dev.latchwork.core.map;

/**
 * A set of the groups of a {@link HashTable}, which finds its next member in a few steps however
 * far away that is. It allocates only when it is created.
 */
final class GroupSet {
  /** The lowest has a bit for each group. Each other has one for each non-zero word below it. */
  private final long[][] levels;

  private final int groups;

  /** Creates an empty set for a number of groups that is a power of two, and at least two. */
  GroupSet(int groups) {
    this.groups = groups;
    levels = new long[(Integer.numberOfTrailingZeros(groups) + 5) / 6][];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = new long[Math.max(1, groups >>> (6 * (level + 1)))];
    }
  }

  void add(int group) {
    int bit = group;
    for (long[] words : levels) {
      long before = words[bit >>> 6];
      words[bit >>> 6] = before | 1L << bit;
      if (before != 0) {
        return;
      }
      bit >>>= 6;
    }
  }

  void remove(int group) {
    int bit = group;
    for (long[] words : levels) {
      words[bit >>> 6] &= ~(1L << bit);
      if (words[bit >>> 6] != 0) {
        return;
      }
      bit >>>= 6;
    }
  }

  /** Returns the first member at or after {@code from}, or else the number of groups. */
  int next(int from) {
    int bit = from;
    for (int level = 0; level < levels.length && bit >>> 6 < levels[level].length; level++) {
      long later = levels[level][bit >>> 6] >>> bit;
      if (later != 0) {
        return firstUnder(level, bit + Long.numberOfTrailingZeros(later));
      }
      bit = (bit >>> 6) + 1;
    }
    return groups;
  }

  private int firstUnder(int level, int setBit) {
    int bit = setBit;
    for (int below = level - 1; below >= 0; below--) {
      bit = (bit << 6) + Long.numberOfTrailingZeros(levels[below][bit]);
    }
    return bit;
  }
}
