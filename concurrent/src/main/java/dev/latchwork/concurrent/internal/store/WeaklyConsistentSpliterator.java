package dev.latchwork.concurrent.internal.store;

import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The spliterator of a concurrent queue, stack or list. It binds late, and promises no size that
 * other threads could change. It splits by moving about half of what is left to an array.
 *
 * @param <E> the type of element
 */
public final class WeaklyConsistentSpliterator<E> implements Spliterator<E> {
  private final Collection<E> source;
  private @Nullable Iterator<E> walk;

  /** The elements that have been handed out or split off. */
  private long passed;

  /** The source's size when that was first asked for, or -1. A plain walk has no need of it. */
  private int size = -1;

  /** Creates one that has not yet looked at its source. */
  public WeaklyConsistentSpliterator(Collection<E> source) {
    this.source = source;
  }

  private @Nullable E nextOrNull() {
    if (walk == null) {
      walk = source.iterator();
    }
    if (!walk.hasNext()) {
      size = 0;
      return null;
    }
    passed++;
    return walk.next();
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    E element = nextOrNull();
    if (element != null) {
      action.accept(element);
    }
    return element != null;
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    if (walk == null) {
      walk = Collections.emptyIterator();
      source.forEach(action);
    } else {
      walk.forEachRemaining(action);
    }
    size = 0;
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    Object[] half = new Object[(int) (estimateSize() / 2)];
    int count = 0;
    for (E element; count < half.length && (element = nextOrNull()) != null; ) {
      half[count++] = element;
    }
    return count == 0 ? null : Spliterators.spliterator(half, 0, count, ORDERED | NONNULL);
  }

  @Override
  public long estimateSize() {
    if (size < 0) {
      size = source.size();
    }
    return Math.max(0, size - passed);
  }

  @Override
  public int characteristics() {
    return CONCURRENT | ORDERED | NONNULL;
  }
}
