package dev.latchwork.concurrent.internal.blocking;

import java.io.Serializable;
import java.util.Queue;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A blocking wrapper's contents, as they are serialized. Older streams store this record's name and
 * those of its components, so they never change.
 *
 * @param container the wrapped queue or deque
 * @param weigher the weigher, or null if the bound is on the size
 * @param limit the capacity, or the most weight
 */
@SuppressWarnings({"serial", "unchecked"}) // What is not serializable makes the writing fail.
public record BoundedForm(Object container, @Nullable Object weigher, long limit)
    implements Serializable {
  private static final long serialVersionUID = 1;

  /** Returns the queue, having checked the form as a factory method checks its arguments. */
  public BoundedQueue<Object> toQueue() {
    return new BoundedQueue<>(bound());
  }

  /** Like {@link #toQueue}, for a deque. */
  public BoundedDeque<Object> toDeque() {
    return new BoundedDeque<>(bound());
  }

  private Bound<Object> bound() {
    Queue<Object> queue = (Queue<Object>) container;
    if (weigher != null) {
      return Bound.ofWeight(queue, (ToLongFunction<Object>) weigher, limit);
    }
    if (limit != (int) limit) {
      throw new IllegalArgumentException("a capacity of " + limit + " is not an int");
    }
    return Bound.ofSize(queue, (int) limit);
  }
}
