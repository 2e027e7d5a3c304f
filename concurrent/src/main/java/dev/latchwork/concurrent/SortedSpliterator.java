package dev.latchwork.concurrent;

import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reports the order of a sorted set's copy, which an array's spliterator cannot. */
final class SortedSpliterator<E extends @Nullable Object> implements Spliterator<E> {
  private final Spliterator<E> copy;
  private final @Nullable Comparator<? super E> comparator;

  SortedSpliterator(Spliterator<E> copy, @Nullable Comparator<? super E> comparator) {
    this.copy = copy;
    this.comparator = comparator;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    return copy.tryAdvance(action);
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    copy.forEachRemaining(action);
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    Spliterator<E> prefix = copy.trySplit();
    return prefix == null ? null : new SortedSpliterator<>(prefix, comparator);
  }

  @Override
  public long estimateSize() {
    return copy.estimateSize();
  }

  @Override
  public int characteristics() {
    return copy.characteristics() | ORDERED | DISTINCT | SORTED;
  }

  @Override
  public @Nullable Comparator<? super E> getComparator() {
    return comparator;
  }
}
