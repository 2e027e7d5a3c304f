package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A locked queue, from {@link Locked#queue}. It is equal only to itself. To wait for an element,
 * use {@link #writeWhen} or a {@link LockedBlockingQueue}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public sealed class LockedQueue<E extends @Nullable Object>
    extends AbstractLockedCollection<E, Queue<E>> implements Queue<E> permits LockedBlockingQueue {
  /** The same as {@link #items}, but it needs no cast. */
  private final Queue<E> queue;

  LockedQueue(Queue<E> container, Recipe recipe) {
    this(container, container, recipe);
  }

  LockedQueue(Queue<E> container, Queue<E> items, Recipe recipe) {
    super(container, items, recipe);
    queue = items;
  }

  @Override
  Shape shape() {
    return Shape.QUEUE;
  }

  @Override
  public boolean offer(E element) {
    return guard.change(this, element, (self, e) -> self.queue.offer(e));
  }

  @Override
  public @Nullable E poll() {
    return guard.change(this, self -> self.queue.poll());
  }

  @Override
  public E remove() {
    return guard.change(this, self -> self.queue.remove());
  }

  @Override
  public @Nullable E peek() {
    return guard.query(this, self -> self.queue.peek());
  }

  @Override
  public E element() {
    return guard.query(this, self -> self.queue.element());
  }
}
