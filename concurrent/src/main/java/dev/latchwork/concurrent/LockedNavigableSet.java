package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A locked navigable set, from {@link Locked#navigableSet}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
public non-sealed class LockedNavigableSet<E extends @Nullable Object>
    extends AbstractLockedSortedSet<E, NavigableSet<E>> implements NavigableSet<E> {
  private static final long serialVersionUID = 1;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedNavigableSet() {
    this(new TreeSet<>(), monitor());
  }

  LockedNavigableSet(NavigableSet<E> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedNavigableSet(NavigableSet<E> view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  Shape shape() {
    return Shape.NAVIGABLE_SET;
  }

  @Override
  public @Nullable E lower(E element) {
    return guard.query(items, element, NavigableSet::lower);
  }

  @Override
  public @Nullable E floor(E element) {
    return guard.query(items, element, NavigableSet::floor);
  }

  @Override
  public @Nullable E ceiling(E element) {
    return guard.query(items, element, NavigableSet::ceiling);
  }

  @Override
  public @Nullable E higher(E element) {
    return guard.query(items, element, NavigableSet::higher);
  }

  @Override
  public @Nullable E pollFirst() {
    return guard.change(items, NavigableSet::pollFirst);
  }

  @Override
  public @Nullable E pollLast() {
    return guard.change(items, NavigableSet::pollLast);
  }

  @Override
  public LockedNavigableSet<E> descendingSet() {
    return guard.query(this, LockedNavigableSet::descendingHeld);
  }

  /** The caller has the lock. */
  LockedNavigableSet<E> descendingHeld() {
    return mirror(() -> new LockedNavigableSet<>(items.descendingSet(), guard, path().reversed()));
  }

  @Override
  public NavigableSet<E> reversed() {
    return descendingSet();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return guard.isHeldByCaller()
        ? descendingSet().iterator()
        : reading(set -> descendingHeld().walker().snapshotIterator());
  }

  @Override
  public LockedNavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
    return range(
        path().tail(from, fromInclusive).head(to, toInclusive),
        set -> set.subSet(from, fromInclusive, to, toInclusive));
  }

  @Override
  public LockedNavigableSet<E> headSet(E to, boolean inclusive) {
    return range(path().head(to, inclusive), set -> set.headSet(to, inclusive));
  }

  @Override
  public LockedNavigableSet<E> tailSet(E from, boolean inclusive) {
    return range(path().tail(from, inclusive), set -> set.tailSet(from, inclusive));
  }

  private LockedNavigableSet<E> range(
      ViewPath path, Step.Nullary<NavigableSet<E>, NavigableSet<E>> bounds) {
    return new LockedNavigableSet<>(guard.query(items, bounds), guard, path);
  }
}
