package dev.latchwork.concurrent;

import dev.latchwork.concurrent.lock.LockStrategy;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe set, from {@link Locked#set}. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public final class LockedSet<E extends @Nullable Object> extends AbstractLockedSet<E, Set<E>> {

  LockedSet(Set<E> container, LockStrategy strategy) {
    super(container, strategy);
  }

  LockedSet(Set<E> view, Guard guard) {
    super(view, guard);
  }

  @Override
  Shape shape() {
    return Shape.SET;
  }
}
