package dev.latchwork.concurrent.internal.store;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Consumer;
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

  /**
   * Moves to the next element that {@link #passes} a filter, and returns it, or null at the end.
   * Bulk calls are one such step, so that the walk need not store its place at each element.
   */
  protected abstract @Nullable E advance(@Nullable Predicate<? super E> filter);

  /** Returns whether an element passes a filter. Every element passes null. */
  protected static <E> boolean passes(@Nullable Predicate<? super E> filter, E element) {
    // A search, spelled out, stays inlined however many other filters the compiler has seen.
    return filter == null
        || (filter instanceof Search search
            ? search.target().equals(element)
            : filter.test(element));
  }

  private record Search(Object target) implements Predicate<Object> {
    @Override
    public boolean test(Object element) {
      return target.equals(element);
    }
  }

  /** Remembers the present place, for a {@link #removeMarked} after the walk has moved on. */
  protected abstract void mark();

  /** Removes the element at the marked place. Returns false if it had already gone. */
  protected abstract boolean removeMarked();

  @Override
  public final boolean hasNext() {
    if (ahead == null && !ended) {
      ahead = advance(null);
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

  // The calls below are for a new iterator, which is not used again.

  /** Returns whether an element equals {@code target}. */
  public final boolean finds(@Nullable Object target) {
    return target != null && advance(new Search(target)) != null;
  }

  /** Shows an action every element. */
  public final void visitAll(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    advance(
        element -> {
          action.accept(element);
          return false;
        });
  }

  /** Returns the elements, of which there are about so many. */
  public final List<E> toList(int expected) {
    List<E> elements = new ArrayList<>(expected);
    advance(element -> !elements.add(element));
    return elements;
  }

  /** Removes the first element that equals {@code target}, and returns whether there was one. */
  public final boolean removeFirst(@Nullable Object target) {
    return target != null && removeNext(new Search(target));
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
    while (advance(filter) != null) {
      mark();
      if (removeMarked()) {
        return true;
      }
    }
    return false;
  }

  /** Turns a count that calls under way may have skewed into a legal size. */
  public static int toSize(long count) {
    return (int) Math.max(0, Math.min(count, Integer.MAX_VALUE));
  }
}
