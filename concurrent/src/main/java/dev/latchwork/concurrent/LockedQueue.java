package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A locked queue, from {@link Locked#queue}. It is equal only to itself. To wait for an element,
 * use {@link #writeWhen}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public final class LockedQueue<E extends @Nullable Object>
    extends AbstractLockedQueue<E, Queue<E>> {

  LockedQueue(Queue<E> container, Recipe recipe) {
    super(container, recipe);
  }

  @Override
  Shape shape() {
    return Shape.QUEUE;
  }
}
