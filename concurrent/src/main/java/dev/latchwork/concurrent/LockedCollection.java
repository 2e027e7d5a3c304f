package dev.latchwork.concurrent;

import dev.latchwork.concurrent.lock.LockStrategy;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe collection, from {@link Locked#collection}. {@link Locked} states the guarantees.
 * Like the JDK's wrapper, it is equal only to itself.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public final class LockedCollection<E extends @Nullable Object>
    extends AbstractLockedCollection<E, Collection<E>> {

  LockedCollection(Collection<E> container, LockStrategy strategy) {
    super(container, strategy);
  }

  @Override
  Shape shape() {
    return Shape.COLLECTION;
  }
}
