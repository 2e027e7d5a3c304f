package dev.latchwork.concurrent;

import dev.latchwork.concurrent.lock.LockStrategy;

/** Any object behind a lock. */
@SuppressWarnings("serial")
final class GuardedObject<T> extends Wrapper<T> {
  private final T object;

  GuardedObject(T container, LockStrategy strategy) {
    super(container, strategy);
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
