package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.ArrayList;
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
public sealed class LockedCollection<E extends @Nullable Object>
    extends AbstractLockedCollection<E, Collection<E>> permits LockedValues {
  private static final long serialVersionUID = 1;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedCollection() {
    this(new ArrayList<>(), monitor());
  }

  LockedCollection(Collection<E> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedCollection(Collection<E> view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  final Shape shape() {
    return Shape.COLLECTION;
  }
}
