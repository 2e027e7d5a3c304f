package dev.latchwork.core.internal;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.Disposer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes the elements of one deep copy, and disposes of them if the copy cannot be finished.
 *
 * @param <E> the type of element
 */
public final class DeepCopy<E extends @Nullable Object> {
  private final UnaryOperator<E> copier;

  /** Flushed only on failure, when nobody else will ever see the copies. */
  private final Disposal made = new Disposal();

  private DeepCopy(UnaryOperator<E> copier) {
    this.copier = requireNonNull(copier, "copier");
  }

  /** Returns the container that {@code builder} makes from elements that it gets by {@link #of}. */
  public static <E extends @Nullable Object, C> C build(
      UnaryOperator<E> copier, Function<DeepCopy<E>, C> builder) {
    DeepCopy<E> copies = new DeepCopy<>(copier);
    try {
      return builder.apply(copies);
    } catch (Throwable failure) {
      copies.made.flush(failure);
      throw failure;
    }
  }

  /** Copies one element. Null stays null, and the copier does not see it. */
  public E of(E original, @Nullable Disposer<? super E> disposer) {
    if (original == null) {
      return original;
    }
    if (disposer != null) {
      made.reserve(1);
    }
    E copy = copier.apply(original);
    if (copy != original) {
      made.drop(disposer, copy);
    }
    return copy;
  }
}
