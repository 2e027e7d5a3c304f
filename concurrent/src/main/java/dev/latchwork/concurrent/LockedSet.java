package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A locked set, from {@link Locked#set}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
public sealed class LockedSet<E extends @Nullable Object>
    extends AbstractLockedCollection<E, Set<E>> implements Set<E> permits LockedEntrySet {
  private static final long serialVersionUID = 1;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedSet() {
    this(new LinkedHashSet<>(), monitor());
  }

  LockedSet(Set<E> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedSet(Set<E> view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  final Shape shape() {
    return Shape.SET;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || (other instanceof Set<?> set && BinaryCalls.equal(this, set));
  }

  @Override
  public int hashCode() {
    return reading(Object::hashCode);
  }
}
