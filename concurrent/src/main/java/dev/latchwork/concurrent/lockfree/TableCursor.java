package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.internal.store.Slots;
import dev.latchwork.concurrent.internal.store.StoreCursor;
import dev.latchwork.core.internal.MapCursor;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A walk over a run of a {@link HashStore}'s slots. It keeps to one table, and so do the walks that
 * are split from it. There each key has one slot, so none comes twice.
 */
final class TableCursor<K, V> extends StoreCursor<K, V> {
  /** How many occupied slots a split wants to have seen, to judge where the middle is. */
  private static final int SAMPLE = 128;

  private final HashStore<K, V> store;
  private final @Nullable Object[] slots;
  private final int end;
  private int index;

  TableCursor(Map<K, V> map, HashStore<K, V> store, @Nullable Object[] slots, int from, int end) {
    super(map, store, /* forward= */ true);
    this.store = store;
    this.slots = slots;
    this.index = from;
    this.end = end;
  }

  @Override
  protected boolean fetch() {
    while (index < end && Slots.state(slots, index) == null) {
      index++;
    }
    if (index == end) {
      return false;
    }
    Object[] pairs = store.pairsAt(slots, index++);
    supply(pairs, 0, pairs.length / 2);
    return true;
  }

  /** Halves the entries and not the slots, because small integers fill only a table's start. */
  @Override
  public @Nullable MapCursor<K, V> split() {
    int step = Math.max(1, (end - index) / (4 * SAMPLE));
    int occupied = countOccupied(step);
    while (occupied < SAMPLE && step > 1) {
      step = Math.max(1, step / 4);
      occupied = countOccupied(step);
    }
    if (occupied < 2) {
      return null;
    }
    int from = index;
    for (int wanted = occupied / 2; wanted > 0 && end - index >= step; index += step) {
      wanted -= probe(index, step);
    }
    return new TableCursor<>(map, store, slots, from, index);
  }

  private int countOccupied(int step) {
    int count = 0;
    for (int from = index; end - from >= step; from += step) {
      count += probe(from, step);
    }
    return count;
  }

  /** Returns 1 if one slot of a run is occupied. Which one varies, since keys can be periodic. */
  private int probe(int from, int length) {
    int scrambled = Long.hashCode(from * 0x9E3779B97F4A7C15L) >>> 1;
    return Slots.state(slots, from + scrambled % length) == null ? 0 : 1;
  }
}
