package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A locked set, from {@link Locked#set}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public final class LockedSet<E extends @Nullable Object> extends AbstractLockedSet<E, Set<E>> {

  LockedSet(Set<E> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedSet(Set<E> view, Guard guard) {
    super(view, guard);
  }

  @Override
  Shape shape() {
    return Shape.SET;
  }
}
