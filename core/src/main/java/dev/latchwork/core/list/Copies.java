package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Disposal;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes the elements of one deep copy, and disposes of them if the copy cannot be finished. */
final class Copies<E extends @Nullable Object> {
  private final UnaryOperator<E> copier;
  private final Disposal made = new Disposal();

  Copies(UnaryOperator<E> copier) {
    this.copier = Objects.requireNonNull(copier, "copier");
  }

  /** Copies one element. Null stays null, and the copier does not see it. */
  E of(E original, @Nullable Disposer<? super E> disposer) {
    if (original == null) {
      return original;
    }
    E copy = copier.apply(original);
    if (copy != original) {
      made.drop(disposer, copy);
    }
    return copy;
  }

  /** Runs the work that calls {@link #of}. */
  void during(Runnable work) {
    try {
      work.run();
    } catch (Throwable failure) {
      made.flush(failure);
      throw failure;
    }
  }
}
