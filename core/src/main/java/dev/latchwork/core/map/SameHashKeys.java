package dev.latchwork.core.map;

import org.jspecify.annotations.Nullable;

/** The slots of the keys with one hash. If a change throws, nothing has changed. */
interface SameHashKeys {
  /*
   * Keys that share a hash are listed, and tested with equals alone. Only a crowd of them is put in
   * order, because a key's compareTo may throw, or be about something other than its identity.
   * HashMap starts to order at 9 to 11 keys and stops at 10 or fewer. Both limits here are higher,
   * so a compareTo that HashMap would leave alone is left alone.
   */

  /** With more keys than this, a list becomes a tree. */
  int LONGEST_LIST = 64;

  /** With fewer keys than this, a tree becomes a list. */
  int SMALLEST_TREE = 32;

  /** Returns a key's slot, or -1. */
  int find(Object key);

  /** Returns these and a key that is about to take a slot. It may change this object. */
  SameHashKeys with(Object key, int slot);

  /** Returns the others, or null if there are none. It may change this object. */
  @Nullable SameHashKeys without(int slot);

  int count();
}
