package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;

/** Any object behind a lock. */
@SuppressWarnings("serial")
final class GuardedObject<T> extends Wrapper<T> {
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
