package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The methods of {@link Queue}, each as one atomic step. */
@SuppressWarnings("serial")
abstract class AbstractLockedQueue<E extends @Nullable Object, Q extends Queue<E>>
    extends AbstractLockedCollection<E, Q> implements Queue<E> {
  /** The same as {@link #items}, but it needs no cast. */
  private final Queue<E> queue;

  AbstractLockedQueue(Q container, Recipe recipe) {
    super(container, recipe);
    queue = container;
  }

  AbstractLockedQueue(Q view, Guard guard) {
    super(view, guard);
    queue = view;
  }

  @Override
  public boolean offer(E element) {
    return change(this, element, (self, e) -> self.queue.offer(e));
  }

  @Override
  public @Nullable E poll() {
    return change(this, self -> self.queue.poll());
  }

  @Override
  public E remove() {
    return change(this, self -> self.queue.remove());
  }

  @Override
  public @Nullable E peek() {
    return query(this, self -> self.queue.peek());
  }

  @Override
  public E element() {
    return query(this, self -> self.queue.element());
  }
}
