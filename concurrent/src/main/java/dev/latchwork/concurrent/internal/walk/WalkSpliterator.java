package dev.latchwork.concurrent.internal.walk;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A spliterator over a snapshot. Only the one that was never split off can need the lock. */
final class WalkSpliterator<E extends @Nullable Object> implements Spliterator<E> {
  private final Walker<E> walker;
  private final Snapshot snapshot;
  private final Order<E> order;
  private final boolean sized;
  private Copy copy;
  private int next;

  /** Where this part ends in the copy. */
  private int end;

  /**
   * What a view's spliterators report, other than their size.
   *
   * @param comparator what {@link Spliterator#getComparator} returns, if they are sorted
   */
  record Order<E>(int characteristics, @Nullable Comparator<? super E> comparator) {}

  WalkSpliterator(Walker<E> walker, Snapshot snapshot, Order<E> order) {
    this.walker = walker;
    this.snapshot = snapshot;
    this.order = order;
    copy = snapshot.known();
    end = copy.keys.length;
    sized = copy.size != Copy.UNKNOWN;
  }

  private WalkSpliterator(WalkSpliterator<E> whole, int end) {
    walker = whole.walker;
    snapshot = whole.snapshot;
    order = whole.order;
    sized = true;
    copy = whole.copy;
    next = whole.next;
    this.end = end;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    requireNonNull(action);
    if (next == end && !copy.isWhole()) {
      load(snapshot.readPast(copy));
    }
    if (next == end) {
      return false;
    }
    action.accept(walker.elementAt(copy, next++));
    return true;
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    requireNonNull(action);
    loadWhole();
    int from = next;
    next = end;
    walker.forEach(copy, from, end, action);
  }

  /** The lock's holder keeps the work, since other threads might need the lock to do theirs. */
  @Override
  public @Nullable Spliterator<E> trySplit() {
    if (snapshot.source.guard.isHeld()) {
      return null;
    }
    loadWhole();
    int middle = (next + end) >>> 1;
    if (middle == next) {
      return null;
    }
    Spliterator<E> first = new WalkSpliterator<>(this, middle);
    next = middle;
    return first;
  }

  private void loadWhole() {
    if (!copy.isWhole()) {
      load(snapshot.wholeAfter(copy));
    }
  }

  private void load(Copy longer) {
    copy = longer;
    end = longer.keys.length;
  }

  @Override
  public long estimateSize() {
    return copy.isWhole() ? end - next : sized ? Math.max(0, copy.size - next) : Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return order.characteristics() | (sized ? SIZED | SUBSIZED : 0);
  }

  @Override
  public @Nullable Comparator<? super E> getComparator() {
    if (!hasCharacteristics(SORTED)) {
      throw new IllegalStateException("the elements are not sorted");
    }
    return order.comparator();
  }
}
