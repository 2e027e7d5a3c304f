package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.LinkedList;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.PriorityBlockingQueue;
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
public sealed class LockedQueue<E extends @Nullable Object>
    extends AbstractLockedCollection<E, Queue<E>> implements Queue<E>
    permits LockedBlockingQueue, LockedQueue.Prioritized {
  private static final long serialVersionUID = 1;

  /** The same as {@link #items}, but it needs no cast. */
  @SuppressWarnings("NullAway.Init")
  private transient Queue<E> queue;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedQueue() {
    this(new LinkedList<>(), monitor());
  }

  LockedQueue(Queue<E> container, Recipe recipe) {
    this(container, container, recipe);
  }

  LockedQueue(Queue<E> container, Queue<E> items, Recipe recipe) {
    super(container, items, recipe);
  }

  static <E extends @Nullable Object> LockedQueue<E> of(Queue<E> queue, Recipe recipe) {
    return isByPriority(queue)
        ? new Prioritized<>(queue, recipe)
        : new LockedQueue<>(queue, recipe);
  }

  static boolean isByPriority(Queue<?> queue) {
    return queue instanceof PriorityQueue || queue instanceof PriorityBlockingQueue;
  }

  @Override
  void adopt(Queue<E> target) {
    super.adopt(target);
    queue = target;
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

  /** Its name tells a mapper that the order of a walk is not the order of the queue. */
  static non-sealed class Prioritized<E extends @Nullable Object> extends LockedQueue<E> {
    private static final long serialVersionUID = 1;

    /** For mappers, as {@link AbstractGuarded} explains. */
    Prioritized() {
      this(new PriorityQueue<>(), monitor());
    }

    Prioritized(Queue<E> container, Recipe recipe) {
      super(container, recipe);
    }
  }
}
