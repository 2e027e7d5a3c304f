package dev.latchwork.core.map;

import dev.latchwork.core.internal.MapCursor;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The checks and the ownership rules that the cursors of all single-threaded maps share. */
abstract class FailFastCursor<K extends @Nullable Object, V extends @Nullable Object>
    implements MapCursor<K, V> {
  private final OwningMap<K, V> map;
  private int modCount;
  private boolean onEntry;

  FailFastCursor(OwningMap<K, V> map) {
    this.map = map;
    this.modCount = map.modCount();
  }

  /** Moves to the next entry, which exists. */
  abstract void step();

  /** Removes the current entry, and keeps the cursor's place. */
  abstract void unlink();

  /** Replaces the current value. */
  abstract void store(V value);

  /** Does {@link #split} for a cursor that has a next entry, on a map that has not changed. */
  abstract @Nullable MapCursor<K, V> takeFirstHalf();

  @Override
  public final @Nullable MapCursor<K, V> split() {
    checkUnchanged();
    return hasNext() ? takeFirstHalf() : null;
  }

  @Override
  public final void advance() {
    checkUnchanged();
    if (!hasNext()) {
      throw new NoSuchElementException("the iterator has no more entries");
    }
    step();
    onEntry = true;
  }

  @Override
  public final void drop() {
    if (!onEntry) {
      throw new IllegalStateException("nothing to remove; call next() before each remove()");
    }
    checkUnchanged();
    V value = value();
    map.reserveDrops(1);
    unlink();
    onEntry = false;
    modCount = map.modCount();
    map.dropValue(value);
  }

  /** Does {@code Map.replaceAll}, and queues the values that it displaces. The caller flushes. */
  final void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    while (hasNext()) {
      step();
      V value = function.apply(key(), value());
      checkUnchanged();
      map.reserveDrops(1);
      V old = value(); // The function may have put another.
      store(value);
      map.dropUnlessSame(old, value);
    }
  }

  /** Does {@link #replaceAll} for a walk that has not begun, over a map with no disposer. */
  void replaceUnowned(BiFunction<? super K, ? super V, ? extends V> function) {
    replaceAll(function);
  }

  @Override
  public final void checkUnchanged() {
    map.checkUnchanged(modCount);
  }
}
