package dev.latchwork.core.internal;

import org.jspecify.annotations.Nullable;

/**
 * The {@link Rank} of each key in one node of a tree in natural order. A search runs over these
 * numbers, and visits only the keys that tie with its own. Strings are ranked by what follows the
 * prefix that they all share.
 *
 * <p>The node keeps its sorted keys, and passes them to each call. Nothing here allocates or runs
 * user code. A search that races a change stores nothing, and ends in some answer or a {@link
 * RuntimeException}.
 */
@SuppressWarnings("NullAway") // The keys below the count are not null.
public final class KeyRanks {
  /** A longer prefix is checked by {@code compareTo}, which takes many characters at a time. */
  private static final int SHORT_PREFIX = 16;

  private final long[] ranks;

  /** The class of every key, or null if they differ or have no ranks. */
  private @Nullable Class<?> type;

  /** How many characters the strings are known to share. */
  private int skip;

  /** Makes room for the ranks of a node that is still empty. */
  public KeyRanks(int capacity) {
    ranks = new long[capacity];
  }

  /** Returns the ranks of keys that will not change, or null if they can have none. */
  public static @Nullable KeyRanks of(Object[] keys) {
    if (keys.length == 0 || !isRanked(keys[0])) {
      return null;
    }
    KeyRanks made = new KeyRanks(keys.length);
    made.rankAll(keys, keys.length);
    return made;
  }

  /** Returns whether keys of this one's class have ranks. */
  public static boolean isRanked(@Nullable Object key) {
    return Rank.exists(key);
  }

  /** Returns whether {@link #search} takes this key. Any other is left to {@code compareTo}. */
  public boolean covers(Object key) {
    return key.getClass() == type;
  }

  /** Has the result of {@link java.util.Arrays#binarySearch}. */
  public int search(@Nullable Object[] keys, int count, Object key) {
    if (count == 0) {
      return ~0;
    }
    int skipped = skip;
    long rank = Rank.of(key, skipped);
    int last = floor(ranks, count, rank);
    long nearest = ranks[last];
    int found = nearest < rank ? ~(last + 1) : ~0;
    if (nearest == rank) {
      if (Rank.isExact(key)) {
        return last;
      }
      int first = firstTie(last, rank);
      found = searchTies(keys, first, last, key);
      if (found >= 0 || (~found > first && ~found <= last)) {
        return found; // It has been compared with both its neighbours.
      }
    }
    return skipped == 0 ? found : checkPrefix(keys, count, (String) key, found);
  }

  /**
   * Returns a key's index, or any negative number. A miss needs no place, so unlike {@link #search}
   * it does not fetch other keys to check the prefix.
   */
  public int find(@Nullable Object[] keys, int count, Object key) {
    long rank = Rank.of(key, skip);
    int last = floor(ranks, count, rank);
    if (count == 0 || ranks[last] != rank) {
      return -1;
    }
    return Rank.isExact(key) ? last : searchTies(keys, firstTie(last, rank), last, key);
  }

  /** Returns the index of the last key that is no greater than this one, or -1. */
  public int searchFloor(@Nullable Object[] keys, int count, Object key) {
    // With no prefix to check, the ranks decide unless they tie.
    if (!(key instanceof String) && count > 0) {
      long rank = Rank.of(key, 0);
      int last = floor(ranks, count, rank);
      if (ranks[last] != rank || Rank.isExact(key)) {
        return ranks[last] <= rank ? last : -1;
      }
    }
    int found = search(keys, count, key);
    return found >= 0 ? found : ~found - 1;
  }

  /** Returns the last index below {@code count} whose rank is at most {@code rank}, or else 0. */
  static int floor(long[] ranks, int count, long rank) {
    int found = 0;
    for (int left = count; left > 1; left -= left >>> 1) {
      // The loop does not depend on the answer, so this compiles to a conditional move.
      int next = found + (left >>> 1);
      found = ranks[next] <= rank ? next : found;
    }
    return found;
  }

  private int firstTie(int last, long rank) {
    if (last == 0 || ranks[last - 1] != rank) {
      return last;
    }
    return ranks[0] == rank ? 0 : floor(ranks, last, rank - 1) + 1;
  }

  @SuppressWarnings("unchecked")
  private static int searchTies(@Nullable Object[] keys, int first, int last, Object key) {
    int low = first;
    for (int high = last; low <= high; ) {
      int middle = (low + high) >>> 1;
      Object stored = keys[middle];
      // The cast keeps a racing search from any key that is not immutable.
      int order =
          stored == key ? 0 : ((Comparable<Object>) key).compareTo(key.getClass().cast(stored));
      if (order == 0) {
        return middle;
      }
      low = order > 0 ? middle + 1 : low;
      high = order > 0 ? high : middle - 1;
    }
    return ~low;
  }

  /** A string that lacks the prefix belongs at one end, wherever the rest of it would rank. */
  private int checkPrefix(@Nullable Object[] keys, int count, String key, int found) {
    String first = (String) keys[0];
    if (skip <= SHORT_PREFIX && key.regionMatches(0, first, 0, skip)) {
      return found;
    }
    if (key.compareTo(first) < 0) {
      return ~0;
    }
    return key.compareTo((String) keys[count - 1]) > 0 ? ~count : found;
  }

  /** Follows a move of keys within their node. */
  public void shift(int from, int to, int count) {
    System.arraycopy(ranks, from, ranks, to, count);
  }

  /** Ranks a key that has been stored among the others. It never lengthens the prefix. */
  public void rank(@Nullable Object[] keys, int count, int index) {
    Object key = keys[index];
    if (count == 1) {
      rankAll(keys, count);
    } else if (!covers(key)) {
      type = null;
    } else if (skip == 0
        || (index > 0 && index < count - 1)
        || ((String) key).regionMatches(0, (String) keys[index == 0 ? 1 : index - 1], 0, skip)) {
      ranks[index] = Rank.of(key, skip);
    } else {
      rankAll(keys, count);
    }
  }

  /** Ranks again after keys have left, if those that remain share more. */
  public void tighten(@Nullable Object[] keys, int count) {
    if (type == null || (count > 0 && sharedLength(keys[0], keys[count - 1]) != skip)) {
      rankAll(keys, count);
    }
  }

  /** Ranks every key afresh. */
  public void rankAll(@Nullable Object[] keys, int count) {
    type = null;
    if (count == 0 || !isRanked(keys[0])) {
      return;
    }
    Class<?> common = keys[0].getClass();
    skip = sharedLength(keys[0], keys[count - 1]);
    for (int i = 0; i < count; i++) {
      if (keys[i].getClass() != common) {
        return;
      }
      ranks[i] = Rank.of(keys[i], skip);
    }
    type = common;
  }

  private static int sharedLength(@Nullable Object least, @Nullable Object greatest) {
    int shared = 0;
    if (least instanceof String first && greatest instanceof String last) {
      int most = Math.min(first.length(), last.length());
      while (shared < most && first.charAt(shared) == last.charAt(shared)) {
        shared++;
      }
    }
    return shared;
  }

  /** Returns whether these are the ranks of these keys. */
  public boolean agreeWith(@Nullable Object[] keys, int count) {
    if (type == null || count == 0) {
      return true;
    }
    for (int i = 0; i < count; i++) {
      if (!covers(keys[i]) || ranks[i] != Rank.of(keys[i], skip)) {
        return false;
      }
    }
    return sharedLength(keys[0], keys[count - 1]) >= skip;
  }
}
