package dev.latchwork.concurrent;

import dev.latchwork.concurrent.lock.LockStrategy;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A locked list, from {@link Locked#list}. It is {@link
 * RandomAccess} if the wrapped list is.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public sealed class LockedList<E extends @Nullable Object> extends AbstractLockedList<E, List<E>> {

  private LockedList(List<E> container, LockStrategy strategy) {
    super(container, strategy);
  }

  private LockedList(List<E> view, Guard guard) {
    super(view, guard);
  }

  static <E extends @Nullable Object> LockedList<E> of(List<E> list, LockStrategy strategy) {
    return list instanceof RandomAccess
        ? new Indexed<>(list, strategy)
        : new LockedList<>(list, strategy);
  }

  static <E extends @Nullable Object> LockedList<E> view(
      List<E> view, List<E> parent, Guard guard) {
    return parent instanceof RandomAccess || view instanceof RandomAccess
        ? new Indexed<>(view, guard)
        : new LockedList<>(view, guard);
  }

  @Override
  Shape shape() {
    return Shape.LIST;
  }

  private static final class Indexed<E extends @Nullable Object> extends LockedList<E>
      implements RandomAccess {
    Indexed(List<E> container, LockStrategy strategy) {
      super(container, strategy);
    }

    Indexed(List<E> view, Guard guard) {
      super(view, guard);
    }
  }
}
