package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.reverse.Reversal;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of the wrappers of sorted sets. Each method is one atomic step, JDK 21's included.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}.
 *
 * @param <E> the type of element
 * @param <S> the type of the wrapped set
 */
public abstract sealed class AbstractLockedSortedSet<
        E extends @Nullable Object, S extends SortedSet<E>>
    extends AbstractLockedCollection<E, S> implements SortedSet<E>
    permits LockedNavigableSet, LockedSortedSet {
  private static final long serialVersionUID = 1;

  AbstractLockedSortedSet(S container, Recipe recipe) {
    super(container, recipe);
  }

  AbstractLockedSortedSet(S view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return guard.query(items, SortedSet::comparator);
  }

  @Override
  public E first() {
    return guard.query(items, SortedSet::first);
  }

  @Override
  public E last() {
    return guard.query(items, SortedSet::last);
  }

  @Override
  public SortedSet<E> subSet(E from, E to) {
    return range(path().tail(from, true).head(to, false), set -> set.subSet(from, to));
  }

  @Override
  public SortedSet<E> headSet(E to) {
    return range(path().head(to, false), set -> set.headSet(to));
  }

  @Override
  public SortedSet<E> tailSet(E from) {
    return range(path().tail(from, true), set -> set.tailSet(from));
  }

  /**
   * Returns the least element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E getFirst() {
    return first();
  }

  /**
   * Returns the greatest element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E getLast() {
    return last();
  }

  /**
   * Removes the least element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E removeFirst() {
    return writing(set -> take(set, set.first(), NavigableSet::pollFirst));
  }

  /**
   * Removes the greatest element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E removeLast() {
    return writing(set -> take(set, set.last(), NavigableSet::pollLast));
  }

  /**
   * Returns a view in reverse order. Before JDK 21, the wrapped set must be navigable.
   *
   * @return the view, which shares this set's lock
   */
  public SortedSet<E> reversed() {
    return reading(
        set -> mirror(() -> new LockedSortedSet<>(Reversal.of(set), guard, path().reversed())));
  }

  // Polling hands the element back, where remove(Object) would dispose of it.
  private E take(S set, E end, Consumer<NavigableSet<E>> poll) {
    if (set instanceof NavigableSet<E> navigable) {
      poll.accept(navigable);
    } else {
      set.remove(end);
    }
    return end;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || (other instanceof Set<?> set && BinaryCalls.equal(this, set));
  }

  @Override
  public int hashCode() {
    return reading(Object::hashCode);
  }

  private SortedSet<E> range(ViewPath path, Step.Nullary<S, SortedSet<E>> bounds) {
    return wrap(guard.query(items, bounds), guard, path);
  }

  /** Wraps a view, and keeps it navigable if it is, since callers of the JDK's sets cast them. */
  static <E extends @Nullable Object> SortedSet<E> wrap(
      SortedSet<E> view, Guard guard, ViewPath path) {
    return view instanceof NavigableSet<E> navigable
        ? new LockedNavigableSet<>(navigable, guard, path)
        : new LockedSortedSet<>(view, guard, path);
  }
}
