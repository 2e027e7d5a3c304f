package dev.latchwork.concurrent.internal.store;

import dev.latchwork.core.internal.Capacity;
import java.util.Arrays;
import java.util.Iterator;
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
    // The library's own filters, spelled out, stay inlined however many others the compiler has
    // seen.
    if (filter instanceof Search search) {
      return search.target().equals(element);
    }
    if (filter instanceof Visit<? super E> visit) {
      return visit.test(element);
    }
    if (filter instanceof Gathering gathering) {
      return gathering.test(element);
    }
    return filter == null || filter.test(element);
  }

  private record Visit<E>(Consumer<? super E> action) implements Predicate<E> {
    @Override
    public boolean test(E element) {
      action.accept(element);
      return false;
    }
  }

  /** Collects what it is shown, and passes nothing. */
  private static final class Gathering implements Predicate<Object> {
    private Object[] elements;
    private int count;

    private Gathering(int expected) {
      elements = new Object[expected];
    }

    @Override
    public boolean test(Object element) {
      if (count == elements.length) {
        elements = Arrays.copyOf(elements, Capacity.grow(count, count + 1L));
      }
      elements[count++] = element;
      return false;
    }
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
    advance(new Visit<E>(Objects.requireNonNull(action, "action")));
  }

  /** Returns the elements, of which there are about so many. */
  public final Object[] toArray(int expected) {
    Gathering all = new Gathering(expected);
    advance(all);
    return all.count == all.elements.length ? all.elements : Arrays.copyOf(all.elements, all.count);
  }

  /** As {@link java.util.Collection#toArray(Object[])}. */
  public final <T extends @Nullable Object> T[] toArray(int expected, T[] array) {
    return fitted(toArray(expected), array);
  }

  /** Does {@link java.util.Collection#toArray(Object[])}, given a new array of the elements. */
  @SuppressWarnings("unchecked") // The class of the array is checked.
  public static <T extends @Nullable Object> T[] fitted(Object[] all, T[] array) {
    boolean willDo = array.getClass() == Object[].class && array.length < all.length;
    return willDo ? (T[]) all : Arrays.asList(all).toArray(array);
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
