package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.Detached;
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

  /** For mappers, which go on to replace the contents. */
  @SuppressWarnings("unchecked")
  GuardedObject() {
    this((T) new Object(), monitor());
  }

  GuardedObject(T container, Recipe recipe) {
    super(container, container, recipe);
  }

  @Override
  void adopt(T target) {
    object = target;
  }

  /** The one property that a mapper finds. It is a copy, since the mapper takes no lock. */
  public Object getContents() {
    return reading(Detached::copyOf);
  }

  /** For mappers, before the wrapper is shared. */
  @SuppressWarnings("UnusedMethod")
  private void setContents(T contents) {
    own(contents, contents, monitor());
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
