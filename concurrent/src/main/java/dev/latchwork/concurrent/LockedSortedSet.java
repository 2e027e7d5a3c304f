package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.walk.Extent;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * A locked sorted set, from {@link Locked#sortedSet}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public final class LockedSortedSet<E extends @Nullable Object>
    extends AbstractLockedSortedSet<E, SortedSet<E>> {

  LockedSortedSet(SortedSet<E> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedSortedSet(SortedSet<E> view, Guard guard, Extent extent) {
    super(view, guard, extent);
  }

  @Override
  Shape shape() {
    return Shape.SORTED_SET;
  }
}
