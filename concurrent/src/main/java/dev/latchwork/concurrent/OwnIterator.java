package dev.latchwork.concurrent;

import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A container's own iterator, for a thread that holds the lock. Each call still goes through the
 * guard, so that a removal counts as a write and an iterator that outlives its block does no harm.
 */
class OwnIterator<E extends @Nullable Object, I extends Iterator<E>> implements Iterator<E> {
  private final Guard guard;
  private final I iterator;

  OwnIterator(Guard guard, I iterator) {
    this.guard = guard;
    this.iterator = iterator;
  }

  @Override
  public boolean hasNext() {
    return query(Iterator::hasNext);
  }

  @Override
  public E next() {
    return query(Iterator::next);
  }

  @Override
  public void remove() {
    change(Iterator::remove);
  }

  final <R extends @Nullable Object> R query(Step.Nullary<I, R> step) {
    return guard.query(step, iterator, null, null, 0);
  }

  final void change(Consumer<I> action) {
    guard.change(Step.running(), () -> action.accept(iterator), null, null, 0);
  }
}
