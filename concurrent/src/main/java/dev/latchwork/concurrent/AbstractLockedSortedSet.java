package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The methods of {@link SortedSet} up to JDK 21's, each as one atomic step. */
@SuppressWarnings("serial")
abstract class AbstractLockedSortedSet<E extends @Nullable Object, S extends SortedSet<E>>
    extends AbstractLockedSet<E, S> implements SortedSet<E> {

  AbstractLockedSortedSet(S container, Recipe recipe) {
    super(container, recipe);
  }

  AbstractLockedSortedSet(S view, Guard guard) {
    super(view, guard);
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return reading(SortedSet::comparator);
  }

  @Override
  public E first() {
    return query(items, SortedSet::first);
  }

  @Override
  public E last() {
    return query(items, SortedSet::last);
  }

  @Override
  public SortedSet<E> subSet(E from, E to) {
    return view(set -> set.subSet(from, to));
  }

  @Override
  public SortedSet<E> headSet(E to) {
    return view(set -> set.headSet(to));
  }

  @Override
  public SortedSet<E> tailSet(E from) {
    return view(set -> set.tailSet(from));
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
    return view(Reversal::of);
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
  public Spliterator<E> spliterator() {
    return reading(set -> new SortedSpliterator<>(super.spliterator(), set.comparator()));
  }

  private SortedSet<E> view(Function<S, SortedSet<E>> range) {
    return wrap(reading(range::apply), guard);
  }

  /** Wraps a view, and keeps it navigable if it is, since callers of the JDK's sets cast them. */
  static <E extends @Nullable Object> SortedSet<E> wrap(SortedSet<E> view, Guard guard) {
    return view instanceof NavigableSet<E> navigable
        ? new LockedNavigableSet<>(navigable, guard)
        : new LockedSortedSet<>(view, guard);
  }
}
