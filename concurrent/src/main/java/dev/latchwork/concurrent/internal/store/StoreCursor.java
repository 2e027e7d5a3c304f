package dev.latchwork.concurrent.internal.store;

import dev.latchwork.core.internal.MapCursor;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A weakly consistent walk over a {@link MapStore}, which hands its entries over in batches: arrays
 * in which keys and values alternate, and that never change.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
public abstract class StoreCursor<K, V> implements MapCursor<K, V> {
  /** What holds for every view that is walked this way. */
  public static final int CHARACTERISTICS = Spliterator.CONCURRENT | Spliterator.NONNULL;

  static final Object[] NONE = {};

  /** Where removals and new values are written. */
  protected final Map<K, V> map;

  /** Whether {@link #fetch} has supplied all there is, and need not be asked again. */
  protected boolean finished;

  private final MapStore<K, V> store;

  // A BatchIterator reads these three.
  final int step;
  Object[] batch = NONE;
  int last;

  private int current;

  /** The index of the entry that has been dropped. Before the first entry, that of the cursor. */
  private int dropped;

  // hasNext() may fetch the next batch while the current entry is still needed, for drop().
  private Object[] nextBatch = NONE;
  private int nextFirst;
  private int nextCount;

  /** Starts a walk that reads {@code store}, each batch in one direction, and writes to the map. */
  protected StoreCursor(Map<K, V> map, MapStore<K, V> store, boolean forward) {
    this.map = map;
    this.store = store;
    this.step = forward ? 2 : -2;
  }

  /** Calls {@link #supply} at most once, and returns false only if nothing is left to supply. */
  protected abstract boolean fetch();

  /** Hands over the entries numbered {@code from} up to but excluding {@code to}. May be none. */
  protected final void supply(Object[] pairs, int from, int to) {
    nextBatch = pairs;
    nextFirst = 2 * (step > 0 ? from : to - 1);
    nextCount = to - from;
  }

  @Override
  public final boolean hasNext() {
    return current != last || hasNextBatch();
  }

  private boolean hasNextBatch() {
    while (nextCount <= 0) {
      if (finished || store.isRetired() || !fetch()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final void advance() {
    if (current != last) {
      current += step;
    } else {
      enterNextBatch();
    }
  }

  private void enterNextBatch() {
    if (!hasNextBatch()) {
      throw new NoSuchElementException("the iterator has no more entries");
    }
    batch = nextBatch;
    current = nextFirst;
    last = nextFirst + step * (nextCount - 1);
    dropped = -1;
    nextCount = 0;
  }

  /** Moves to the last entry of the next batch, and returns the index of its first. */
  final int skipBatch() {
    enterNextBatch();
    int first = current;
    current = last;
    return first;
  }

  @Override
  @SuppressWarnings("unchecked")
  public final void visitAll(BiConsumer<? super K, ? super V> action) {
    while (hasNextBatch()) {
      int first = skipBatch();
      Object[] pairs = batch;
      for (int at = first, stride = step, end = last + stride; at != end; at += stride) {
        action.accept((K) pairs[at], (V) pairs[at + 1]);
      }
    }
  }

  @Override
  public final void visitKeys(Consumer<? super K> action) {
    visit(0, action);
  }

  @Override
  public final void visitValues(Consumer<? super V> action) {
    visit(1, action);
  }

  @SuppressWarnings("unchecked")
  private <T> void visit(int offset, Consumer<T> action) {
    while (hasNext()) {
      advance();
      Object[] pairs = batch;
      int first = current;
      current = last;
      for (int at = first, stride = step, end = last + stride; at != end; at += stride) {
        action.accept((T) pairs[at + offset]);
      }
    }
  }

  @Override
  public final boolean seekKey(Predicate<? super K> test) {
    return seek(0, test);
  }

  @Override
  public final boolean seekValue(Predicate<? super V> test) {
    return seek(1, test);
  }

  @SuppressWarnings("unchecked")
  private <T> boolean seek(int offset, Predicate<T> test) {
    while (hasNext()) {
      advance();
      Object[] pairs = batch;
      for (int at = current, stride = step, end = last + stride; at != end; at += stride) {
        if (test.test((T) pairs[at + offset])) {
          current = at;
          return true;
        }
      }
      current = last;
    }
    return false;
  }

  @Override
  public final boolean findsValue(@Nullable Object wanted) {
    while (wanted != null && hasNextBatch()) {
      int first = skipBatch();
      Object[] pairs = batch;
      for (int at = first, stride = step, end = last + stride; at != end; at += stride) {
        if (MapCursor.isEqual(wanted, pairs[at + 1])) {
          return true;
        }
      }
    }
    return false;
  }

  /** Forgets what has been supplied, so that the next entry comes from {@link #fetch}. */
  protected final void discardSupply() {
    batch = NONE;
    nextBatch = NONE;
    nextCount = 0;
    last = current;
    dropped = current;
  }

  /** Returns the key that the walk showed last, or null if it has shown none. */
  protected final @Nullable Object lastKey() {
    return batch.length == 0 ? null : batch[current];
  }

  @Override
  @SuppressWarnings("unchecked")
  public final K key() {
    return (K) batch[current];
  }

  @Override
  @SuppressWarnings("unchecked")
  public final V value() {
    return (V) batch[current + 1];
  }

  @Override
  public final Map.Entry<K, V> entry() {
    return new WriteThroughEntry<>(map, key(), value());
  }

  @Override
  public final void drop() {
    claimCurrent();
    map.remove(key());
  }

  @Override
  public final boolean dropIfUnchanged() {
    claimCurrent();
    return map.remove(key(), value());
  }

  private void claimCurrent() {
    if (dropped == current) {
      throw nothingToRemove();
    }
    dropped = current;
  }

  static IllegalStateException nothingToRemove() {
    return new IllegalStateException("no entry to remove; call next() first");
  }
}
