package dev.latchwork.core.map;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The slots of keys that are searched in turn. It never changes. */
final class SlotList implements SameHashKeys {
  private final HashTable table;
  final int[] slots;

  SlotList(HashTable table, int... slots) {
    this.table = table;
    this.slots = slots;
  }

  @Override
  public int find(Object key) {
    for (int slot : slots) {
      if (table.holds(slot, key)) {
        return slot;
      }
    }
    return -1;
  }

  @Override
  public SameHashKeys with(Object key, int slot) {
    return slots.length < LONGEST_LIST
        ? plus(slot)
        : CollisionTree.of(table, slots).with(key, slot);
  }

  SlotList plus(int slot) {
    int[] longer = Arrays.copyOf(slots, slots.length + 1);
    longer[slots.length] = slot;
    return new SlotList(table, longer);
  }

  boolean has(int slot) {
    return Arrays.stream(slots).anyMatch(listed -> listed == slot);
  }

  @Override
  public @Nullable SlotList without(int slot) {
    // A listed slot is free only if its key's hash was changed while it was in the map.
    IntPredicate stays = listed -> listed != slot && table.slots[listed] != null;
    int[] rest = Arrays.stream(slots).filter(stays).toArray();
    return rest.length == 0 ? null : new SlotList(table, rest);
  }

  @Override
  public int count() {
    return slots.length;
  }
}
