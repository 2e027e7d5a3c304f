package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The methods of {@link Set}, each as one atomic step. */
@SuppressWarnings("serial")
abstract class AbstractLockedSet<E extends @Nullable Object, S extends Set<E>>
    extends AbstractLockedCollection<E, S> implements Set<E> {

  AbstractLockedSet(S container, Recipe recipe) {
    super(container, recipe);
  }

  AbstractLockedSet(S view, Guard guard) {
    super(view, guard);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Set<?> set && readWith(set, () -> Copies.set(set), Object::equals));
  }

  @Override
  public int hashCode() {
    return reading(Object::hashCode);
  }
}
