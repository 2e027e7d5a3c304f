package dev.latchwork.concurrent;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks a copy of items that identify themselves: a set's elements, or a map's entries. */
final class KeyedIterator<T extends @Nullable Object, E extends @Nullable Object>
    implements Iterator<E> {
  private final List<T> copy;
  private final Function<? super T, ? extends E> shown;
  private final Consumer<? super T> remover;
  private int next;
  private boolean removable;

  KeyedIterator(List<T> copy, Function<? super T, ? extends E> shown, Consumer<? super T> remover) {
    this.copy = copy;
    this.shown = shown;
    this.remover = remover;
  }

  @Override
  public boolean hasNext() {
    return next < copy.size();
  }

  @Override
  public E next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    removable = true;
    return shown.apply(copy.get(next++));
  }

  @Override
  public void remove() {
    if (!removable) {
      throw new IllegalStateException("there is no element to remove; call next() first");
    }
    removable = false;
    remover.accept(copy.get(next - 1));
  }
}
