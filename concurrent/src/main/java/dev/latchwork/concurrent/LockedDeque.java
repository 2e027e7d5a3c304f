package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.reverse.ReversedDeque;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedList;
import org.jspecify.annotations.Nullable;

/**
 * A locked deque, from {@link Locked#deque}. It is equal only to itself. To wait for an element,
 * use {@link #writeWhen} or a {@link LockedBlockingDeque}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
public sealed class LockedDeque<E extends @Nullable Object>
    extends AbstractLockedCollection<E, Deque<E>> implements Deque<E> permits LockedBlockingDeque {
  private static final long serialVersionUID = 1;

  /** The same as {@link #items}, but it needs no cast. */
  @SuppressWarnings("NullAway.Init")
  private transient Deque<E> deque;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedDeque() {
    this(new LinkedList<>(), monitor());
  }

  LockedDeque(Deque<E> container, Recipe recipe) {
    this(container, container, recipe);
  }

  LockedDeque(Deque<E> container, Deque<E> items, Recipe recipe) {
    super(container, items, recipe);
  }

  LockedDeque(Deque<E> view, Guard guard, ViewPath.Part part) {
    super(view, guard, ViewPath.WHOLE.showing(part));
  }

  @Override
  void adopt(Deque<E> target) {
    super.adopt(target);
    deque = target;
  }

  @Override
  Shape shape() {
    return Shape.DEQUE;
  }

  @Override
  public boolean offer(E element) {
    return guard.change(deque, element, Deque::offer);
  }

  @Override
  public @Nullable E poll() {
    return guard.change(deque, Deque::poll);
  }

  @Override
  public E remove() {
    return guard.change(deque, held -> held.remove());
  }

  @Override
  public @Nullable E peek() {
    return guard.query(deque, Deque::peek);
  }

  @Override
  public E element() {
    return guard.query(deque, Deque::element);
  }

  @Override
  public void addFirst(E element) {
    guard.perform(deque, element, Deque::addFirst);
  }

  @Override
  public void addLast(E element) {
    guard.perform(deque, element, Deque::addLast);
  }

  @Override
  public void push(E element) {
    guard.perform(deque, element, Deque::push);
  }

  @Override
  public boolean offerFirst(E element) {
    return guard.change(deque, element, Deque::offerFirst);
  }

  @Override
  public boolean offerLast(E element) {
    return guard.change(deque, element, Deque::offerLast);
  }

  @Override
  public E removeFirst() {
    return guard.change(deque, Deque::removeFirst);
  }

  @Override
  public E removeLast() {
    return guard.change(deque, Deque::removeLast);
  }

  @Override
  public E pop() {
    return guard.change(deque, Deque::pop);
  }

  @Override
  public @Nullable E pollFirst() {
    return guard.change(deque, Deque::pollFirst);
  }

  @Override
  public @Nullable E pollLast() {
    return guard.change(deque, Deque::pollLast);
  }

  @Override
  public E getFirst() {
    return guard.query(deque, Deque::getFirst);
  }

  @Override
  public E getLast() {
    return guard.query(deque, Deque::getLast);
  }

  @Override
  public @Nullable E peekFirst() {
    return guard.query(deque, Deque::peekFirst);
  }

  @Override
  public @Nullable E peekLast() {
    return guard.query(deque, Deque::peekLast);
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object element) {
    return guard.change(deque, element, Deque::removeFirstOccurrence);
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object element) {
    return guard.change(deque, element, Deque::removeLastOccurrence);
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
    return mirror(() -> new LockedDeque<>(ReversedDeque.of(deque), guard, ViewPath.Part.OTHER));
  }
}
