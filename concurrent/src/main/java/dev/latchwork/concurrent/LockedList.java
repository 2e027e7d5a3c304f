package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A locked list, from {@link Locked#list}. It is {@link RandomAccess} if the wrapped list is.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
public sealed class LockedList<E extends @Nullable Object> extends AbstractLockedList<E, List<E>> {
  private static final long serialVersionUID = 1;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedList() {
    this(new LinkedList<>(), monitor());
  }

  private LockedList(List<E> container, Recipe recipe) {
    super(container, recipe);
  }

  private LockedList(List<E> view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  static <E extends @Nullable Object> LockedList<E> of(List<E> list, Recipe recipe) {
    return list instanceof RandomAccess
        ? new Indexed<>(list, recipe)
        : new LockedList<>(list, recipe);
  }

  static <E extends @Nullable Object> LockedList<E> view(
      List<E> view, AbstractLockedList<E, ?> parent, ViewPath path) {
    return parent instanceof Indexed || view instanceof RandomAccess
        ? new Indexed<>(view, parent.guard, path)
        : new LockedList<>(view, parent.guard, path);
  }

  @Override
  Shape shape() {
    return Shape.LIST;
  }

  private static non-sealed class Indexed<E extends @Nullable Object> extends LockedList<E>
      implements RandomAccess {
    private static final long serialVersionUID = 1;

    /** For mappers, as {@link AbstractGuarded} explains. */
    Indexed() {
      this(new ArrayList<>(), monitor());
    }

    Indexed(List<E> container, Recipe recipe) {
      super(container, recipe);
    }

    Indexed(List<E> view, Guard guard, ViewPath path) {
      super(view, guard, path);
    }
  }
}
