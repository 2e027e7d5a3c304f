package dev.latchwork.concurrent.internal.store;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A weakly consistent iterator that knows whether its removal beat the other threads'.
 *
 * @param <E> the type of element
 */
public abstract class WeaklyConsistentIterator<E> implements Iterator<E> {
  /** Held here, because {@code next} must deliver what {@code hasNext} promised. */
  private @Nullable E ahead;

  private boolean ended;
  private boolean removable;

  /** Starts before the first element. */
  protected WeaklyConsistentIterator() {}

  /** Moves to the next element and returns it, or null at the end. */
  protected abstract @Nullable E advance();

  /** Remembers the present place, for a {@link #removeMarked} after the walk has moved on. */
  protected abstract void mark();

  /** Removes the element at the marked place. Returns false if it had already gone. */
  protected abstract boolean removeMarked();

  @Override
  public final boolean hasNext() {
    if (ahead == null && !ended) {
      ahead = advance();
      ended = ahead == null;
    }
    return !ended;
  }

  @Override
  public final E next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    E element = Objects.requireNonNull(ahead);
    ahead = null;
    mark();
    removable = true;
    return element;
  }

  @Override
  public final void remove() {
    if (!removable) {
      throw new IllegalStateException("remove() must follow next(), once");
    }
    removable = false;
    removeMarked();
  }

  /** Removes the first element that equals {@code target}, and returns whether there was one. */
  public final boolean removeFirst(@Nullable Object target) {
    return target != null && removeNext(target::equals);
  }

  /** Removes every element that matches, and returns whether this walk removed any. */
  public final boolean removeAll(Predicate<? super E> filter) {
    Objects.requireNonNull(filter, "filter");
    boolean changed = false;
    while (removeNext(filter)) {
      changed = true;
    }
    return changed;
  }

  private boolean removeNext(Predicate<? super E> filter) {
    for (E element = advance(); element != null; element = advance()) {
      if (filter.test(element)) {
        mark();
        if (removeMarked()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Turns a count that calls under way may have skewed into a legal size. */
  public static int toSize(long count) {
    return (int) Math.max(0, Math.min(count, Integer.MAX_VALUE));
  }
}
