package dev.latchwork.core.map;

/**
 * Knows, by hash, the slots of the keys that found no room where their {@link HashTable} probes. A
 * few keys of any large table end up here by chance, and all the rest of a crowd with one hash.
 */
final class OverflowIndex {
  /*
   * Racing queries. find() stores nothing, and its search of the tree ends as BTree explains. What it
   * finds there is safe to look into, since both kinds of SameHashKeys are reached by final fields. A
   * stale slot is still inside the table, which checks the key that it finds there.
   */

  private final HashTable table;
  private final BTreeMap<Long, SameHashKeys> byHash = new BTreeMap<>();

  OverflowIndex(HashTable table) {
    this.table = table;
  }

  /** Returns a key's slot, or -1. */
  int find(Object key, long hash) {
    SameHashKeys keys = byHash.get(hash);
    return keys == null ? -1 : keys.find(key);
  }

  void add(Object key, long hash, int slot) {
    // Boxed first, since nothing may run out of memory once a tree has changed.
    Long boxed = hash;
    SameHashKeys keys = byHash.get(boxed);
    byHash.put(boxed, keys == null ? new SlotList(table, slot) : keys.with(key, slot));
  }

  /** Forgets a slot that its key is about to leave. */
  void remove(long hash, int slot) {
    Long boxed = hash;
    SameHashKeys keys = byHash.get(boxed);
    // None, if the key was changed while in the map. Its stale slot misleads no search.
    SameHashKeys rest = keys == null ? null : keys.without(slot);
    if (rest == null) {
      byHash.remove(boxed);
    } else {
      byHash.put(boxed, rest);
    }
  }

  /** Returns whether any key has a hash in this inclusive range. Runs no user code. */
  boolean anyBetween(long lowest, long highest) {
    Long hash = byHash.ceilingKey(lowest);
    return hash != null && hash <= highest;
  }

  /** Checks the trees, and returns the number of keys. */
  int check() {
    byHash.checkStructure();
    int count = 0;
    for (SameHashKeys keys : byHash.values()) {
      if (keys instanceof CollisionTree tree) {
        tree.check();
      }
      count += keys.count();
    }
    return count;
  }
}
