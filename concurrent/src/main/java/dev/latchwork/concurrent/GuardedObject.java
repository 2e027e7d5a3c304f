package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;

/**
 * Any object behind a lock. Were no subclass of {@link AbstractGuarded} left open, the compiler
 * would refuse a user's cast of a {@link Guarded} to an interface that no wrapper implements.
 */
@SuppressWarnings("serial")
non-sealed class GuardedObject<T> extends AbstractGuarded<T> {
  private final T object;

  GuardedObject(T container, Recipe recipe) {
    super(container, recipe);
    object = container;
  }

  @Override
  T target() {
    return object;
  }

  @Override
  Shape shape() {
    return Shape.OBJECT;
  }
}
