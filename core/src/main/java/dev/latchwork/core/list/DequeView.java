package dev.latchwork.core.list;

import dev.latchwork.core.internal.Traits;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A {@link HandleList} seen as a deque, from either end. Its serial form is the list. */
final class DequeView<E extends @Nullable Object> extends AbstractCollection<E>
    implements Deque<E>, Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Traits.register(DequeView.class, view -> view.list.traits(Traits.Reads.SHARED));
  }

  private final HandleList<E> list;

  /** The view that this one reverses, or null if its front is the list's head. */
  private final transient @Nullable DequeView<E> forward;

  /** For mappers such as Jackson, which make an empty container and then fill it. */
  DequeView() {
    this(new HandleList<>());
  }

  DequeView(HandleList<E> list) {
    this(list, null);
  }

  private DequeView(HandleList<E> list, @Nullable DequeView<E> forward) {
    this.list = list;
    this.forward = forward;
  }

  private OwningList<E> items() {
    return forward == null ? list : BackwardList.of(list);
  }

  private Object writeReplace() throws NotSerializableException {
    if (forward != null) {
      throw new NotSerializableException("a reversed view; serialize the deque itself");
    }
    return this;
  }

  private Object readResolve() throws InvalidObjectException {
    if (list == null) {
      throw new InvalidObjectException("the stream holds no list for the deque");
    }
    return this;
  }

  @Override
  public int size() {
    return list.size();
  }

  @Override
  public void addFirst(E element) {
    addAtEnd(element, forward == null);
  }

  @Override
  public void addLast(E element) {
    addAtEnd(element, forward != null);
  }

  private void addAtEnd(E element, boolean head) {
    if (head) {
      list.addFirst(element);
    } else {
      list.addLast(element);
    }
  }

  @Override
  public boolean add(E element) {
    return items().add(element);
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return items().addAll(elements);
  }

  @Override
  public void push(E element) {
    addFirst(element);
  }

  @Override
  public boolean offer(E element) {
    return items().add(element);
  }

  @Override
  public boolean offerFirst(E element) {
    addFirst(element);
    return true;
  }

  @Override
  public boolean offerLast(E element) {
    return items().add(element);
  }

  @Override
  public E removeFirst() {
    return items().removeFirst();
  }

  @Override
  public E removeLast() {
    return items().removeLast();
  }

  @Override
  public E remove() {
    return items().removeFirst();
  }

  @Override
  public E pop() {
    return items().removeFirst();
  }

  @Override
  public @Nullable E poll() {
    return pollFirst();
  }

  @Override
  public @Nullable E pollFirst() {
    list.checkWritable();
    return list.isEmpty() ? null : items().removeFirst();
  }

  @Override
  public @Nullable E pollLast() {
    list.checkWritable();
    return list.isEmpty() ? null : items().removeLast();
  }

  @Override
  public E getFirst() {
    return items().getFirst();
  }

  @Override
  public E getLast() {
    return items().getLast();
  }

  @Override
  public E element() {
    return items().getFirst();
  }

  @Override
  public @Nullable E peek() {
    return peekFirst();
  }

  @Override
  public @Nullable E peekFirst() {
    return list.isEmpty() ? null : items().getFirst();
  }

  @Override
  public @Nullable E peekLast() {
    return list.isEmpty() ? null : items().getLast();
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return items().remove(element);
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object element) {
    return items().remove(element);
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object element) {
    return list.removeOccurrence(element, /* first= */ forward != null);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return list.contains(element);
  }

  @Override
  public Object[] toArray() {
    return items().toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return items().toArray(array);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return items().removeIf(filter);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return items().removeAll(unwanted);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return items().retainAll(wanted);
  }

  @Override
  public void clear() {
    items().clear();
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    items().forEach(action);
  }

  @Override
  public Spliterator<E> spliterator() {
    return items().spliterator();
  }

  @Override
  public Iterator<E> iterator() {
    return items().iterator();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return items().reversed().iterator();
  }

  /** Overrides the method of Java 21, whose view runs disposers part-way through a bulk removal. */
  public Deque<E> reversed() {
    return forward == null ? new DequeView<>(list, this) : forward;
  }
}
