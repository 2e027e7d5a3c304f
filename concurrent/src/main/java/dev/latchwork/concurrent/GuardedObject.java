package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.io.ObjectStreamField;

/**
 * Any object behind a lock. Were no subclass of {@link AbstractGuarded} left open, the compiler
 * would refuse a user's cast of a {@link Guarded} to an interface that no wrapper implements.
 */
non-sealed class GuardedObject<T> extends AbstractGuarded<T> {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  @SuppressWarnings("NullAway.Init")
  private T object;

  GuardedObject(T container, Recipe recipe) {
    super(container, container, recipe);
  }

  @Override
  void adopt(T target) {
    object = target;
  }

  /**
   * Refuses a mapper that goes by getters. It would use the object with no lock, or else find no
   * property and write an empty object.
   */
  public Object getContents() {
    throw new UnsupportedOperationException(
        "cannot map a guarded object by its properties; map its contents inside read(...)");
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
