package dev.latchwork.core.internal;

import org.jspecify.annotations.Nullable;

/**
 * The numbers inside {@code Integer} and {@code Long} keys. A tree in natural order keeps them in
 * its branches, where it can search them without visiting a key or guessing at a comparison.
 */
public final class KeyRanks {
  private KeyRanks() {}

  /** Returns whether a key's natural order is that of its {@link #of rank}. */
  public static boolean isRanked(@Nullable Object key) {
    return key instanceof Integer || key instanceof Long;
  }

  /** Returns a key's rank. It is zero for a key that has none, so that this never throws. */
  public static long of(@Nullable Object key) {
    return key instanceof Integer number ? number : key instanceof Long number ? number : 0;
  }

  /**
   * Returns the last index below {@code count} whose rank is at most {@code rank}, or else zero.
   * The rank at zero is never read.
   */
  public static int floor(long[] ranks, int count, long rank) {
    int found = 0;
    for (int left = count; left > 1; left -= left >>> 1) {
      // The loop does not depend on the answer, so this compiles to a conditional move.
      int next = found + (left >>> 1);
      found = ranks[next] <= rank ? next : found;
    }
    return found;
  }
}
