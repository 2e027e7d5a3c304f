package dev.latchwork.concurrent.internal.table;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.store.WriteThroughEntry;
import dev.latchwork.core.internal.MapCursor;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A walk over a run of a {@link HashStore}'s slots. It keeps to one table, and so do the walks that
 * are split from it. There each key has one slot, so none comes twice.
 *
 * <p>A subclass may have {@linkplain #valueIn values that are inside} what the store holds.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
@SuppressWarnings("unchecked") // The store holds only keys and values of these types.
public class TableCursor<K, V> implements MapCursor<K, V> {
  /** How many occupied slots a split wants to have seen, to judge where the middle is. */
  private static final int SAMPLE = 128;

  private final Map<K, V> map;
  private final HashStore<K, ?> store;
  private final @Nullable Object[] slots;
  private final int end;

  /** The first slot that has not been looked at. */
  private int index;

  /** What is left of the bin that is being shown. */
  private @Nullable HashChain next;

  /** Null before the first entry, and after a removal. */
  private @Nullable HashChain current;

  /** Starts a walk that reads the store, and writes to the map. */
  public TableCursor(Map<K, V> map, HashStore<K, ?> store) {
    this.map = map;
    this.store = store;
    slots = store.table();
    end = slots.length;
  }

  /** Takes the slots from this one on, up to where another walk has skipped to. */
  protected TableCursor(TableCursor<K, V> whole, int from) {
    map = whole.map;
    store = whole.store;
    slots = whole.slots;
    index = from;
    end = whole.index;
  }

  // The searches for a slot that is taken use plain reads, which the compiler can unroll. The slot
  // of a key that is there throughout is never null, and chainAt reads it again, as a volatile.

  @Override
  public boolean hasNext() {
    return findNext();
  }

  /** Returns whether the store has another key. */
  protected final boolean findNext() {
    if (next != null) {
      return true;
    }
    @Nullable Object[] table = slots;
    for (int i = index; i < end; i++) {
      if (table[i] != null && !store.isRetired()) {
        HashChain bin = store.chainAt(table, i);
        if (bin != null) {
          next = bin;
          index = i + 1;
          return true;
        }
      }
    }
    index = end;
    return false;
  }

  @Override
  public void advance() {
    if (!hasNext()) {
      throw new NoSuchElementException("the iterator has no more entries");
    }
    HashChain link = requireNonNull(next);
    current = link;
    next = link.next;
  }

  /** Returns the value in what the store holds for a key, or null if the key is to be left out. */
  protected @Nullable V valueIn(Object held) {
    return (V) held;
  }

  /** Returns the value, if any, of the key that {@link #findNext} has found. */
  protected final @Nullable V peekNext() {
    return valueIn(requireNonNull(next).value);
  }

  /** Passes over the key that {@link #findNext} has found. The current entry stays. */
  protected final void skipNext() {
    next = requireNonNull(next).next;
  }

  /** Keeps its place in locals. It also serves a walk that has begun, and ends it. */
  @Override
  public void visitAll(BiConsumer<? super K, ? super V> action) {
    @Nullable Object[] table = slots;
    HashStore<K, ?> owner = store;
    HashChain rest = next;
    int from = index;
    next = null;
    index = end;
    for (; rest != null; rest = rest.next) {
      show(rest, action);
    }
    for (int i = from, stop = end; ; i++) {
      // A loop of its own, which the compiler can unroll.
      while (i < stop && table[i] == null) {
        i++;
      }
      if (i >= stop || owner.isRetired()) {
        return;
      }
      for (HashChain link = owner.chainAt(table, i); link != null; link = link.next) {
        show(link, action);
      }
    }
  }

  private void show(HashChain link, BiConsumer<? super K, ? super V> action) {
    V value = valueIn(link.value);
    if (value != null) {
      action.accept((K) link.key, value);
    }
  }

  @Override
  public final boolean findsValue(@Nullable Object wanted) {
    @Nullable Object[] table = slots;
    for (int i = index, stop = end; i < stop; i++) {
      HashChain link = table[i] == null || store.isRetired() ? null : store.chainAt(table, i);
      for (; link != null; link = link.next) {
        V value = valueIn(link.value);
        if (value != null && MapCursor.isEqual(wanted, value)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public final boolean seekKey(Predicate<? super K> test) {
    return seek(test, /* byKey= */ true);
  }

  @Override
  public final boolean seekValue(Predicate<? super V> test) {
    return seek(test, /* byKey= */ false);
  }

  private <T> boolean seek(Predicate<T> test, boolean byKey) {
    @Nullable Object[] table = slots;
    HashChain link = next;
    for (int i = index, stop = end; ; i++) {
      for (; link != null; link = link.next) {
        V value = valueIn(link.value);
        if (value != null && test.test((T) (byKey ? link.key : value))) {
          index = i;
          current = link;
          next = link.next;
          stoppedAt(value);
          return true;
        }
      }
      while (i < stop && table[i] == null) {
        i++;
      }
      if (i >= stop || store.isRetired()) {
        next = null;
        index = stop;
        return false;
      }
      link = store.chainAt(table, i);
    }
  }

  /** Notes the value in which a search has stopped, which the store may since have replaced. */
  protected void stoppedAt(V value) {}

  @Override
  public final int hashAll() {
    @Nullable Object[] table = slots;
    int hash = 0;
    for (int i = index, stop = end; i < stop; i++) {
      HashChain link = table[i] == null || store.isRetired() ? null : store.chainAt(table, i);
      for (; link != null; link = link.next) {
        V value = valueIn(link.value);
        hash += value == null ? 0 : MapCursor.hashOf(link.key, value);
      }
    }
    return hash;
  }

  private HashChain current() {
    HashChain link = current;
    if (link == null) {
      throw new IllegalStateException("no entry to remove; call next() first");
    }
    return link;
  }

  @Override
  public K key() {
    return (K) current().key;
  }

  @Override
  public V value() {
    return (V) current().value;
  }

  @Override
  public Map.Entry<K, V> entry() {
    return new WriteThroughEntry<>(map, key(), value());
  }

  @Override
  public void drop() {
    map.remove(claimCurrent().key);
  }

  @Override
  public boolean dropIfUnchanged() {
    V shown = value();
    return map.remove(claimCurrent().key, shown);
  }

  private HashChain claimCurrent() {
    HashChain link = current();
    current = null;
    return link;
  }

  /** Halves the entries and not the slots, because small integers fill only a table's start. */
  @Override
  public @Nullable MapCursor<K, V> split() {
    // A small table gets a smaller sample, or splitting it would cost more than walking it.
    int sample = Math.max(SAMPLE / 8, Math.min((end - index) / 64, SAMPLE));
    int step = Math.max(1, (end - index) / (8 * sample));
    int seen = countOccupied(step);
    while (seen < sample && step > 1) {
      step = Math.max(1, step / 4);
      seen = countOccupied(step);
    }
    if (seen < 2) {
      return null;
    }
    int from = index;
    for (int wanted = seen / 2; wanted > 0 && end - index >= step; index += step) {
      wanted -= probe(index, step);
    }
    return partFrom(from);
  }

  /** Returns a walk of this class over the slots that {@link #split} has just skipped. */
  protected TableCursor<K, V> partFrom(int from) {
    return new TableCursor<>(this, from);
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
    long scrambled = Integer.toUnsignedLong(Long.hashCode(from * 0x9E3779B97F4A7C15L));
    return slots[from + (int) ((scrambled * length) >>> 32)] == null ? 0 : 1;
  }
}
