package dev.latchwork.concurrent.internal.reverse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Applies a function to a sequence from back to front, and repeats its answers to the sequence's
 * own {@code removeIf} or {@code replaceAll}. Those go forwards, but no iterator can replace them:
 * they take linear time, and they dispose of what they drop.
 */
final class BackwardAnswers<E extends @Nullable Object, R extends @Nullable Object> {
  private final Function<? super E, ? extends R> function;
  private final List<E> elements;
  private final List<R> answers;
  private int given;

  BackwardAnswers(Collection<E> sequence, Function<? super E, ? extends R> function) {
    this.function = function;
    elements = new ArrayList<>(sequence);
    answers = new ArrayList<>(elements.size());
    for (int i = elements.size() - 1; i >= 0; i--) {
      answers.add(function.apply(elements.get(i)));
    }
  }

  /** Returns the answer for the element that the sequence has come to. */
  R next(E element) {
    int fromFront = given++;
    int fromBack = elements.size() - given;
    if (fromBack >= 0 && Objects.equals(element, elements.get(fromFront))) {
      return answers.get(fromBack);
    }
    // The JDK's own reversed views do go backwards.
    if (fromBack >= 0 && Objects.equals(element, elements.get(fromBack))) {
      return answers.get(fromFront);
    }
    return function.apply(element);
  }
}
