package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A locked deque, from {@link Locked#deque}. It is equal only to itself. To wait for an element,
 * use {@link #writeWhen}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("serial")
public final class LockedDeque<E extends @Nullable Object> extends AbstractLockedQueue<E, Deque<E>>
    implements Deque<E> {

  LockedDeque(Deque<E> container, Recipe recipe) {
    super(container, recipe);
  }

  LockedDeque(Deque<E> view, Guard guard) {
    super(view, guard);
  }

  @Override
  Shape shape() {
    return Shape.DEQUE;
  }

  @Override
  public void addFirst(E element) {
    perform(items, element, Deque::addFirst);
  }

  @Override
  public void addLast(E element) {
    perform(items, element, Deque::addLast);
  }

  @Override
  public void push(E element) {
    perform(items, element, Deque::push);
  }

  @Override
  public boolean offerFirst(E element) {
    return change(items, element, Deque::offerFirst);
  }

  @Override
  public boolean offerLast(E element) {
    return change(items, element, Deque::offerLast);
  }

  @Override
  public E removeFirst() {
    return change(items, Deque::removeFirst);
  }

  @Override
  public E removeLast() {
    return change(items, Deque::removeLast);
  }

  @Override
  public E pop() {
    return change(items, Deque::pop);
  }

  @Override
  public @Nullable E pollFirst() {
    return change(items, Deque::pollFirst);
  }

  @Override
  public @Nullable E pollLast() {
    return change(items, Deque::pollLast);
  }

  @Override
  public E getFirst() {
    return query(items, Deque::getFirst);
  }

  @Override
  public E getLast() {
    return query(items, Deque::getLast);
  }

  @Override
  public @Nullable E peekFirst() {
    return query(items, Deque::peekFirst);
  }

  @Override
  public @Nullable E peekLast() {
    return query(items, Deque::peekLast);
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object element) {
    return change(items, element, Deque::removeFirstOccurrence);
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object element) {
    return change(items, element, Deque::removeLastOccurrence);
  }

  @Override
  public Iterator<E> descendingIterator() {
    return reversed().iterator();
  }

  /**
   * Returns a view in reverse order.
   *
   * @return the view, which shares this deque's lock
   */
  public Deque<E> reversed() {
    return new LockedDeque<>(ReversedDeque.of(items), guard);
  }
}
