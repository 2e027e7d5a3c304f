package dev.latchwork.core.map;

import static dev.latchwork.core.map.OwningMap.verify;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The fixed-size table behind an {@link OpenHashMap}. Keys arrive {@linkplain StoredKeys#mask
 * masked}.
 */
final class HashTable {
  /*
   * Layout. Entries sit in groups of seven lanes, and one long describes a group. Each of its low
   * seven bytes is a lane's tag: 0 if free, otherwise seven bits of the key's hash under a set top
   * bit. A search tests all seven tags at once, as in Abseil's Swiss tables, so it seldom touches a
   * key other than the one it wants. The top byte counts the keys that found the group full and
   * moved on, as in Folly's F14. A search stops at a group that nobody passed, and a removal counts
   * its key off again, so there are no tombstones and churn never forces a rebuild. An entry keeps
   * its slot for the life of the table.
   *
   * Collisions. A key is placed within MAX_PROBES groups of its home, and not behind a group's worth
   * of keys with its own tag. Otherwise it takes any free lane, under a tag that matches nothing,
   * and the OverflowIndex records where. A flag on its home group sends searches there.
   *
   * Sparse tables. A table keeps its size when keys leave. A large one notes which groups have a
   * word that is not zero, so that a walk or a clear costs what is in it now. Searches ignore that.
   *
   * Racing queries. find() may run during a write, and stores nothing. It ends because it visits at
   * most MAX_PROBES + 1 groups whatever it reads, and OverflowIndex.find ends. Its indexes are in
   * range even if a word is torn, because the arrays are final and of fixed length. It skips a lane
   * whose key has gone, and reads any other through StoredKeys.read. A value is returned but never looked
   * into, and reaches the user only once the wrapper has seen that no write overlapped, so values
   * need no ordering here. Growth fills a new table, and leaves the old one as it was.
   */

  /** The most entries that a table can hold. */
  static final int MAX_CAPACITY = capacity(1 << 27);

  private static final int LANES = 7;
  private static final int GROUP_LENGTH = 2 * LANES;
  private static final int MAX_PROBES = 8;

  /** A table of up to this many groups is quick to scan whole. */
  private static final int MOST_GROUPS_TO_SCAN = 16;

  private static final long LOW_BITS = 0x0001_0101_0101_0101L;
  private static final long HIGH_BITS = 0x0080_8080_8080_8080L;

  /**
   * A walk reads this many groups at once, so that its loop seldom ends, and is seldom
   * mispredicted.
   */
  private static final int BLOCK_GROUPS = 9;

  /** Multiplying by this gathers the top bit of each byte in the top byte. */
  private static final long GATHER = 0x0002_0408_1020_4081L;

  private static final long OVERFLOW_TAG = 0x40;
  private static final long ONE_PASSED = 1L << 56;
  private static final long PASSED = 0x7FL << 56;
  private static final long HOME_OF_OVERFLOW = 1L << 63;

  /** 2^64 divided by the golden ratio, which spreads runs of hash codes evenly. */
  private static final long GOLDEN = 0x9E37_79B9_7F4A_7C15L;

  /** Key and value in turn. A slot is the index of a key. */
  final @Nullable Object[] slots;

  final @Nullable KeyEquality<Object> equality;

  private final long[] words;
  private final int shift;

  /** The groups whose word is not zero, or null in a small table. */
  private final @Nullable GroupSet inUse;

  // Plain: a racing reader that sees an index sees its final fields, and one that sees null is
  // stale.
  private @Nullable OverflowIndex overflow;
  private int overflowAttempts;

  HashTable(int minCapacity, @Nullable KeyEquality<Object> equality) {
    int groups = groupsFor(minCapacity);
    this.slots = new Object[groups * GROUP_LENGTH];
    this.words = new long[groups];
    this.shift = Long.numberOfLeadingZeros(groups - 1L);
    this.equality = equality;
    this.inUse = groups > MOST_GROUPS_TO_SCAN ? new GroupSet(groups) : null;
  }

  /** Returns the capacity of a table made for this many entries. */
  static int capacityFor(int minCapacity) {
    return capacity(groupsFor(minCapacity));
  }

  private static int groupsFor(int minCapacity) {
    if (minCapacity > MAX_CAPACITY) {
      throw new OutOfMemoryError(
          "cannot hold " + minCapacity + " entries; the limit is " + MAX_CAPACITY);
    }
    int groups = 1;
    while (capacity(groups) < minCapacity) {
      groups *= 2;
    }
    return groups;
  }

  private static int capacity(int groups) {
    return (int) (3L * LANES * groups / 4);
  }

  int capacity() {
    return capacity(words.length);
  }

  /** Returns a key's hash, spread over 64 bits. */
  long hash(Object key) {
    return GOLDEN
        * (equality == null || key == StoredKeys.NULL ? key.hashCode() : equality.hash(key));
  }

  /** Returns a key's slot, or -1. */
  int find(Object key, long hash) {
    int home = home(hash);
    long word = words[home];
    int slot = findInGroup(key, hash, home, word);
    return slot >= 0 || (word & (PASSED | HOME_OF_OVERFLOW)) == 0
        ? slot
        : findAway(key, hash, home, word);
  }

  private int findInGroup(Object key, long hash, int group, long word) {
    for (long lanes = matching(word, hash); lanes != 0; lanes &= lanes - 1) {
      int slot = slot(group, lanes);
      if (holds(slot, key)) {
        return slot;
      }
    }
    return -1;
  }

  private int findAway(Object key, long hash, int home, long homeWord) {
    int group = home;
    long word = homeWord;
    for (int probes = 0; probes < MAX_PROBES && (word & PASSED) != 0; probes++) {
      group = next(group, hash);
      word = words[group];
      int slot = findInGroup(key, hash, group, word);
      if (slot >= 0) {
        return slot;
      }
    }
    OverflowIndex index = overflow;
    return (homeWord & HOME_OF_OVERFLOW) == 0 || index == null ? -1 : index.find(key, hash);
  }

  /** Returns whether a slot's key equals this one. */
  boolean holds(int slot, Object key) {
    Object stored = StoredKeys.read(slots, slot);
    if (stored == key) {
      return true;
    }
    if (stored == null || stored == StoredKeys.NULL || key == StoredKeys.NULL) {
      return false;
    }
    return equality == null ? key.equals(stored) : equality.equal(key, stored);
  }

  /** Adds an absent key to a table that has room. If user code throws, nothing has changed. */
  void add(Object key, long hash, @Nullable Object value) {
    int home = home(hash);
    if (free(words[home]) != 0) {
      occupy(home, tag(hash), key, value);
    } else {
      addAway(key, hash, value, home);
    }
  }

  private void addAway(Object key, long hash, @Nullable Object value, int home) {
    int group = home;
    int twins = 0;
    for (int probes = 0; probes < MAX_PROBES; probes++) {
      twins += Long.bitCount(matching(words[group], hash));
      if (twins >= LANES) {
        break;
      }
      group = next(group, hash);
      if (free(words[group]) != 0) {
        countPassing(hash, group, ONE_PASSED);
        occupy(group, tag(hash), key, value);
        return;
      }
    }
    // A quarter of the groups have room, and this sequence visits all groups evenly.
    do {
      group = home(GOLDEN * overflowAttempts++);
    } while (free(words[group]) == 0);
    if (overflow == null) {
      overflow = new OverflowIndex(this);
    }
    overflow.add(key, hash, slot(group, free(words[group])));
    words[home] |= HOME_OF_OVERFLOW;
    occupy(group, OVERFLOW_TAG, key, value);
  }

  private void occupy(int group, long tag, Object key, @Nullable Object value) {
    long word = words[group];
    long lanes = free(word);
    int slot = slot(group, lanes);
    if (word == 0 && inUse != null) {
      inUse.add(group);
    }
    words[group] = word | tag << (Long.numberOfTrailingZeros(lanes) - 7);
    StoredKeys.publish();
    slots[slot] = key;
    slots[slot + 1] = value;
  }

  /** Frees a slot, given its key's hash. If user code throws, nothing has changed. */
  void remove(int slot, long hash) {
    int group = slot / GROUP_LENGTH;
    int bit = 4 * (slot - group * GROUP_LENGTH);
    long tag = words[group] >>> bit & 0xFF;
    if (tag == OVERFLOW_TAG) {
      removeOverflowed(slot, hash);
    } else if (group != home(hash) && tag == tag(hash) && isOnPath(group, hash)) {
      // The last two tests fail only if the key was changed while in the map. Leaving the counts
      // too high then costs time, whereas lowering the wrong ones would hide other keys.
      countPassing(hash, group, -ONE_PASSED);
    }
    setWord(group, words[group] & ~(0xFFL << bit));
    slots[slot] = null;
    slots[slot + 1] = null;
  }

  /** Changes the word of a group that is in use. */
  private void setWord(int group, long word) {
    words[group] = word;
    if (word == 0 && inUse != null) {
      inUse.remove(group);
    }
  }

  @SuppressWarnings("NullAway") // A key with that tag implies an index.
  private void removeOverflowed(int slot, long hash) {
    overflow.remove(hash, slot);
    // Otherwise churn would in time flag every group. A group's hashes are one contiguous range,
    // and
    // of one sign, since a table of one group never overflows.
    long rangeMask = (1L << shift) - 1;
    try {
      if (!overflow.anyBetween(hash & ~rangeMask, hash | rangeMask)) {
        setWord(home(hash), words[home(hash)] & ~HOME_OF_OVERFLOW);
      }
    } catch (OutOfMemoryError noRoomToLook) {
      // The removal has begun and must end. A flag that is left on costs only time.
    }
  }

  private boolean isOnPath(int target, long hash) {
    int group = home(hash);
    for (int probes = 0; probes < MAX_PROBES && group != target; probes++) {
      group = next(group, hash);
    }
    return group == target;
  }

  private void countPassing(long hash, int target, long change) {
    for (int group = home(hash); group != target; group = next(group, hash)) {
      // A count that reaches its limit stays there, since it no longer knows how many passed.
      if ((words[group] & PASSED) != PASSED) {
        setWord(group, words[group] + change);
      }
    }
  }

  /** Returns the first occupied slot at or after {@code from}, or the length of {@link #slots}. */
  int nextOccupied(int from) {
    int group = from / GROUP_LENGTH;
    if (group == words.length) {
      return slots.length;
    }
    // By the tags, since a branch on each slot would often be mispredicted.
    long lanes = taken(words[group]) & (-1L << (4 * (from - group * GROUP_LENGTH)));
    return lanes != 0 ? slot(group, lanes) : firstAfter(group);
  }

  private int firstAfter(int group) {
    for (int later = group + 1; later < words.length; later = nextInUse(later + 1)) {
      long lanes = taken(words[later]);
      if (lanes != 0) {
        return slot(later, lanes);
      }
    }
    return slots.length;
  }

  /**
   * Returns a byte for each lane after a slot in its group, whose top bit is set if it is taken.
   */
  long takenAfter(int slot) {
    int group = slot / GROUP_LENGTH;
    return slot == slots.length
        ? 0
        : taken(words[group]) >>> (4 * (slot + 2 - group * GROUP_LENGTH));
  }

  /** Returns the first slot of the first group, from this slot's on, that may hold a key. */
  int nextBlock(int from) {
    return Math.min(nextInUse(from / GROUP_LENGTH), words.length) * GROUP_LENGTH;
  }

  int blockAfter(int block) {
    return nextBlock(Math.min(block + BLOCK_GROUPS * GROUP_LENGTH, slots.length));
  }

  /** Returns a bit for each taken lane of a block whose slot is in a range. */
  long takenIn(int block, int from, int to) {
    int first = block / GROUP_LENGTH;
    long lanes = 0;
    for (int group = Math.min(first + BLOCK_GROUPS, words.length) - 1; group >= first; group--) {
      lanes = lanes << LANES | (taken(words[group]) * GATHER) >>> 56;
    }
    int before = Math.max(0, from - block) / 2;
    int upTo = Math.min((to - block) / 2, BLOCK_GROUPS * LANES);
    return lanes & (-1L << before) & ~(-1L << upTo);
  }

  /** Returns the slot of the lowest of a block's lanes. */
  static int slotIn(int block, long lanes) {
    return block + 2 * Long.numberOfTrailingZeros(lanes);
  }

  /** Skips groups that are known to be blank. */
  private int nextInUse(int from) {
    return inUse == null ? from : inUse.next(from);
  }

  /** Returns a new table with the same entries. */
  HashTable resized(int minCapacity) {
    HashTable table = new HashTable(minCapacity, equality);
    for (int slot = nextOccupied(0); slot < slots.length; slot = nextOccupied(slot + 2)) {
      table.add(slots[slot], hash(slots[slot]), slots[slot + 1]);
    }
    return table;
  }

  void clear() {
    for (int group = nextInUse(0); group < words.length; group = nextInUse(group + 1)) {
      setWord(group, 0);
      Arrays.fill(slots, group * GROUP_LENGTH, (group + 1) * GROUP_LENGTH, null);
    }
    overflow = null;
  }

  void check(int size) {
    int[] passed = new int[words.length];
    int count = 0;
    int overflowed = 0;
    for (int slot = 0; slot < slots.length; slot += 2) {
      int group = slot / GROUP_LENGTH;
      long tag = (words[group] >>> (4 * (slot % GROUP_LENGTH))) & 0xFF;
      Object key = slots[slot];
      if (key == null) {
        verify(tag == 0 && slots[slot + 1] == null, "a free slot is not blank");
        continue;
      }
      count++;
      long hash = hash(key);
      verify(find(key, hash) == slot, "a key cannot be found; was it changed while in the map?");
      if (tag == OVERFLOW_TAG) {
        overflowed++;
      } else {
        for (int at = home(hash); at != group; at = next(at, hash)) {
          passed[at]++;
        }
      }
    }
    verify(count == size && size <= capacity(), "the size is wrong");
    verify(
        overflowed == (overflow == null ? 0 : overflow.check()),
        "the collision index is out of step");
    for (int group = 0; group < words.length; group++) {
      long counted = words[group] & PASSED;
      verify(counted == PASSED || counted == passed[group] * ONE_PASSED, "a probe count is wrong");
      verify(
          inUse == null || (inUse.next(group) == group) == (words[group] != 0),
          "the record of groups in use is wrong");
    }
  }

  private int home(long hash) {
    return (int) (hash >>> shift) & (words.length - 1);
  }

  /** Each key has its own odd stride, so keys that arrive in table order form no cluster. */
  private int next(int group, long hash) {
    int stride = (int) (((hash ^ (hash >>> 32)) * GOLDEN) >>> 32) | 1;
    return (group + stride) & (words.length - 1);
  }

  /** Takes the bits just below those that the largest table uses for the home group. */
  private static long tag(long hash) {
    return (hash >>> 30 & 0x7F) | 0x80;
  }

  /** Sets the top bit of each lane with this hash's tag, and rarely that of another keyed lane. */
  private static long matching(long word, long hash) {
    long difference = word ^ tag(hash) * LOW_BITS;
    return (difference - LOW_BITS) & ~difference & HIGH_BITS;
  }

  /** Sets the top bit of each free lane. */
  private static long free(long word) {
    return ~(word | word << 1) & HIGH_BITS;
  }

  private static long taken(long word) {
    return free(word) ^ HIGH_BITS;
  }

  /** Returns the slot of the lowest lane in a set. */
  private static int slot(int group, long lanes) {
    return group * GROUP_LENGTH + 2 * (Long.numberOfTrailingZeros(lanes) >>> 3);
  }
}
