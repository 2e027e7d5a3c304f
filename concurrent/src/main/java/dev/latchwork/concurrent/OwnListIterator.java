package dev.latchwork.concurrent;

import java.util.ListIterator;
import org.jspecify.annotations.Nullable;

/** An {@link OwnIterator} over a list. */
final class OwnListIterator<E extends @Nullable Object> extends OwnIterator<E, ListIterator<E>>
    implements ListIterator<E> {

  OwnListIterator(Guard guard, ListIterator<E> iterator) {
    super(guard, iterator);
  }

  @Override
  public boolean hasPrevious() {
    return query(ListIterator::hasPrevious);
  }

  @Override
  public E previous() {
    return query(ListIterator::previous);
  }

  @Override
  public int nextIndex() {
    return query(ListIterator::nextIndex);
  }

  @Override
  public int previousIndex() {
    return query(ListIterator::previousIndex);
  }

  @Override
  public void set(E element) {
    change(iterator -> iterator.set(element));
  }

  @Override
  public void add(E element) {
    change(iterator -> iterator.add(element));
  }
}
