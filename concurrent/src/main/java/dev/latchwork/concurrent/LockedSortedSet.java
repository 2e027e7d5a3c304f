package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A locked sorted set, from {@link Locked#sortedSet}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
public non-sealed class LockedSortedSet<E extends @Nullable Object>
    extends AbstractLockedSortedSet<E, SortedSet<E>> {
  private static final long serialVersionUID = 1;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedSortedSet() {
    this(new TreeSet<>(), monitor());
  }

  LockedSortedSet(SortedSet<E> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedSortedSet(SortedSet<E> view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  Shape shape() {
    return Shape.SORTED_SET;
  }
}
