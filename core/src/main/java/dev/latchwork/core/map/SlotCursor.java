package dev.latchwork.core.map;

import dev.latchwork.core.internal.MapCursor;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks a range of an {@link OpenHashMap}'s slots. */
final class SlotCursor<K extends @Nullable Object, V extends @Nullable Object>
    extends FailFastCursor<K, V> {
  private final OpenHashMap<K, V> map;

  /** The map's table, until a change that makes this cursor fail. */
  private final HashTable table;

  private final int end;
  private int slot;
  private int next;

  /** What {@link HashTable#takenAfter} says of {@link #next}. */
  private long later;

  SlotCursor(OpenHashMap<K, V> map, HashTable table, int start, int end) {
    super(map);
    this.map = map;
    this.table = table;
    this.end = end;
    seek(start);
  }

  private void seek(int from) {
    next = table.nextOccupied(from);
    later = table.takenAfter(next);
  }

  @Override
  public boolean hasNext() {
    return next < end;
  }

  @Override
  void step() {
    slot = next;
    if (later == 0) {
      seek(slot + 2);
    } else {
      int bits = Long.numberOfTrailingZeros(later) + 1;
      later >>>= bits;
      next += bits / 4; // A lane has eight bits and two slots.
    }
  }

  @Override
  @Nullable SlotCursor<K, V> takeFirstHalf() {
    // Even, as every slot is.
    int middle = ((next + end) >>> 1) & ~1;
    if (middle == next) {
      return null;
    }
    SlotCursor<K, V> firstHalf = new SlotCursor<>(map, table, next, middle);
    seek(middle);
    return firstHalf;
  }

  @Override
  public K key() {
    return StoredKeys.unmask(table.slots[slot]);
  }

  @Override
  public V value() {
    return map.valueAt(table, slot);
  }

  @Override
  public Map.Entry<K, V> entry() {
    return map.entryAt(slot);
  }

  // The walks below keep their place in locals, and read a block of groups at a time.

  @Override
  public void visitAll(BiConsumer<? super K, ? super V> action) {
    for (int block = table.nextBlock(0); block < end; block = table.blockAfter(block)) {
      for (long lanes = table.takenIn(block, 0, end); lanes != 0; lanes &= lanes - 1) {
        int at = HashTable.slotIn(block, lanes);
        action.accept(StoredKeys.unmask(table.slots[at]), map.valueAt(table, at));
        checkUnchanged();
      }
    }
  }

  @Override
  public void visitKeys(Consumer<? super K> action) {
    visit(0, action);
  }

  @Override
  public void visitValues(Consumer<? super V> action) {
    visit(1, action);
  }

  private <T extends @Nullable Object> void visit(int offset, Consumer<T> action) {
    checkUnchanged();
    int from = next;
    next = end;
    for (int block = table.nextBlock(from); block < end; block = table.blockAfter(block)) {
      for (long lanes = table.takenIn(block, from, end); lanes != 0; lanes &= lanes - 1) {
        action.accept(StoredKeys.unmask(table.slots[HashTable.slotIn(block, lanes) + offset]));
        checkUnchanged();
      }
    }
  }

  @Override
  public void visitEntries(Consumer<? super Map.Entry<K, V>> action) {
    checkUnchanged();
    int from = next;
    next = end;
    for (int block = table.nextBlock(from); block < end; block = table.blockAfter(block)) {
      for (long lanes = table.takenIn(block, from, end); lanes != 0; lanes &= lanes - 1) {
        action.accept(map.entryAt(HashTable.slotIn(block, lanes)));
        checkUnchanged();
      }
    }
  }

  @Override
  public void copyTo(@Nullable Object[] target, boolean keys) {
    int offset = keys ? 0 : 1;
    int count = 0;
    for (int block = table.nextBlock(0); block < end; block = table.blockAfter(block)) {
      for (long lanes = table.takenIn(block, 0, end); lanes != 0; lanes &= lanes - 1) {
        target[count++] = StoredKeys.unmask(table.slots[HashTable.slotIn(block, lanes) + offset]);
      }
    }
  }

  @Override
  public boolean findsValue(@Nullable Object wanted) {
    for (int block = table.nextBlock(0); block < end; block = table.blockAfter(block)) {
      for (long lanes = table.takenIn(block, 0, end); lanes != 0; lanes &= lanes - 1) {
        if (MapCursor.isEqual(wanted, table.slots[HashTable.slotIn(block, lanes) + 1])) {
          return true;
        }
        checkUnchanged();
      }
    }
    return false;
  }

  @Override
  public int hashAll() {
    int hash = 0;
    for (int block = table.nextBlock(0); block < end; block = table.blockAfter(block)) {
      for (long lanes = table.takenIn(block, 0, end); lanes != 0; lanes &= lanes - 1) {
        int at = HashTable.slotIn(block, lanes);
        hash += MapCursor.hashOf(StoredKeys.unmask(table.slots[at]), table.slots[at + 1]);
        checkUnchanged();
      }
    }
    return hash;
  }

  @Override
  void replaceUnowned(BiFunction<? super K, ? super V, ? extends V> function) {
    @Nullable Object[] slots = table.slots;
    for (int block = table.nextBlock(0); block < end; block = table.blockAfter(block)) {
      for (long lanes = table.takenIn(block, 0, end); lanes != 0; lanes &= lanes - 1) {
        int at = HashTable.slotIn(block, lanes);
        V value = function.apply(StoredKeys.unmask(slots[at]), map.valueAt(table, at));
        checkUnchanged();
        slots[at + 1] = value;
      }
    }
  }

  @Override
  void store(V value) {
    table.slots[slot + 1] = value;
  }

  @Override
  void unlink() {
    map.removeAt(slot, table.hash(table.slots[slot]));
  }
}
