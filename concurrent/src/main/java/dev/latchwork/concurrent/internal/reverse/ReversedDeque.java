package dev.latchwork.concurrent.internal.reverse;

import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A deque back to front, which the JDK offers only from version 21. Not thread-safe. */
public final class ReversedDeque<E extends @Nullable Object> extends AbstractCollection<E>
    implements Deque<E> {
  private final Deque<E> deque;

  private ReversedDeque(Deque<E> deque) {
    this.deque = deque;
  }

  /** Returns a deque in reverse order. */
  public static <E extends @Nullable Object> Deque<E> of(Deque<E> deque) {
    return deque instanceof ReversedDeque<E> reversed ? reversed.deque : new ReversedDeque<>(deque);
  }

  @Override
  public boolean add(E element) {
    deque.addFirst(element);
    return true;
  }

  @Override
  public void addFirst(E element) {
    deque.addLast(element);
  }

  @Override
  public void addLast(E element) {
    deque.addFirst(element);
  }

  @Override
  public boolean offerFirst(E element) {
    return deque.offerLast(element);
  }

  @Override
  public boolean offerLast(E element) {
    return deque.offerFirst(element);
  }

  @Override
  public E removeFirst() {
    return deque.removeLast();
  }

  @Override
  public E removeLast() {
    return deque.removeFirst();
  }

  @Override
  public @Nullable E pollFirst() {
    return deque.pollLast();
  }

  @Override
  public @Nullable E pollLast() {
    return deque.pollFirst();
  }

  @Override
  public E getFirst() {
    return deque.getLast();
  }

  @Override
  public E getLast() {
    return deque.getFirst();
  }

  @Override
  public @Nullable E peekFirst() {
    return deque.peekLast();
  }

  @Override
  public @Nullable E peekLast() {
    return deque.peekFirst();
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object element) {
    return deque.removeLastOccurrence(element);
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object element) {
    return deque.removeFirstOccurrence(element);
  }

  @Override
  public Iterator<E> iterator() {
    return deque.descendingIterator();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return deque.iterator();
  }

  @Override
  public boolean offer(E element) {
    return deque.offerFirst(element);
  }

  @Override
  public void push(E element) {
    deque.addLast(element);
  }

  @Override
  public E remove() {
    return deque.removeLast();
  }

  @Override
  public E pop() {
    return deque.removeLast();
  }

  @Override
  public @Nullable E poll() {
    return deque.pollLast();
  }

  @Override
  public E element() {
    return deque.getLast();
  }

  @Override
  public @Nullable E peek() {
    return deque.peekLast();
  }

  @Override
  public int size() {
    return deque.size();
  }

  @Override
  public void clear() {
    deque.clear();
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter);
    return deque.removeIf(new BackwardAnswers<E, Boolean>(deque, filter::test)::next);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return deque.removeAll(unwanted);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return deque.retainAll(wanted);
  }
}
