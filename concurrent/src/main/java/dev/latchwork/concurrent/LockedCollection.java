package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A locked collection, from {@link Locked#collection}. Like the JDK's wrapper, it is equal only to
 * itself.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public final class LockedCollection<E extends @Nullable Object>
    extends AbstractLockedCollection<E, Collection<E>> {

  LockedCollection(Collection<E> container, Recipe recipe) {
    super(container, recipe);
  }

  @Override
  Shape shape() {
    return Shape.COLLECTION;
  }
}
