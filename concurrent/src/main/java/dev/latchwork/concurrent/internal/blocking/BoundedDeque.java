package dev.latchwork.concurrent.internal.blocking;

import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BoundedQueue} with two ends. Not thread-safe.
 *
 * @param <E> the type of element
 */
public final class BoundedDeque<E> extends BoundedQueue<E> implements Deque<E> {
  private final Deque<E> deque;

  /** Shows the bound's container, which is a deque. */
  public BoundedDeque(Bound<E> bound) {
    super(bound);
    deque = (Deque<E>) bound.container;
  }

  @Override
  public Deque<E> container() {
    return deque;
  }

  @Override
  boolean offerBare(End end, E element) {
    return end == End.FIRST ? deque.offerFirst(element) : deque.offerLast(element);
  }

  @Override
  @Nullable E pollBare(End end) {
    return end == End.FIRST ? deque.pollFirst() : deque.pollLast();
  }

  @Override
  @Nullable E peekBare(End end) {
    return end == End.FIRST ? deque.peekFirst() : deque.peekLast();
  }

  private E removeAt(End end) {
    E element = pollAt(end);
    if (element == null) {
      throw new NoSuchElementException("the deque is empty");
    }
    return element;
  }

  @Override
  public boolean offerFirst(E element) {
    return offerAt(End.FIRST, element);
  }

  @Override
  public boolean offerLast(E element) {
    return offerAt(End.LAST, element);
  }

  @Override
  public void addFirst(E element) {
    addAt(End.FIRST, element);
  }

  @Override
  public void addLast(E element) {
    addAt(End.LAST, element);
  }

  @Override
  public @Nullable E pollFirst() {
    return pollAt(End.FIRST);
  }

  @Override
  public @Nullable E pollLast() {
    return pollAt(End.LAST);
  }

  @Override
  public E removeFirst() {
    return removeAt(End.FIRST);
  }

  @Override
  public E removeLast() {
    return removeAt(End.LAST);
  }

  @Override
  public @Nullable E peekFirst() {
    return peekBare(End.FIRST);
  }

  @Override
  public @Nullable E peekLast() {
    return peekBare(End.LAST);
  }

  @Override
  public E getFirst() {
    return deque.getFirst();
  }

  @Override
  public E getLast() {
    return deque.getLast();
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object element) {
    return element != null && removing(deque, element, Deque::removeFirstOccurrence);
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object element) {
    return element != null && removing(deque, element, Deque::removeLastOccurrence);
  }

  @Override
  public void push(E element) {
    addFirst(element);
  }

  @Override
  public E pop() {
    return removeFirst();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return accounting(deque.descendingIterator());
  }
}
