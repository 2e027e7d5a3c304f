package dev.latchwork.concurrent.internal.argument;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.internal.Failures;
import dev.latchwork.core.list.HandleList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.ListIterator;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a copier's failure back until the lock is released. Otherwise the list would dispose of the
 * copies made so far while the lock was held.
 */
public final class DeferringCopier<E extends @Nullable Object> implements UnaryOperator<E> {
  private final UnaryOperator<E> copier;

  /** What the copier returned as it was, and so still belongs to the source. */
  private final Set<E> shared = Collections.newSetFromMap(new IdentityHashMap<>());

  private @Nullable Throwable failure;

  /** Wraps a user's copier. */
  public DeferringCopier(UnaryOperator<E> copier) {
    this.copier = requireNonNull(copier, "copier");
  }

  @Override
  public E apply(E original) {
    E copy = original;
    try {
      if (failure == null) {
        copy = copier.apply(original);
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
    if (copy == original) {
      shared.add(original);
    }
    return copy;
  }

  /** Returns the list if it is whole. Otherwise disposes of its copies and throws the failure. */
  @SuppressWarnings("NullAway") // The list allows null, and never disposes of it.
  public HandleList<E> finish(HandleList<E> copies) {
    if (failure == null) {
      return copies;
    }
    for (ListIterator<E> walk = copies.listIterator(); walk.hasNext(); ) {
      if (shared.contains(walk.next())) {
        walk.set(null);
      }
    }
    try {
      copies.clear();
    } catch (Throwable thrown) {
      failure = Failures.combine(failure, thrown);
    }
    throw Failures.rethrow(failure);
  }
}
