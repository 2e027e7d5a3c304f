package dev.latchwork.core.list;

import dev.latchwork.core.internal.Traits;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.ListIterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A {@link HandleList} seen as a deque. Its serial form is the list. */
final class DequeView<E extends @Nullable Object> extends AbstractCollection<E>
    implements Deque<E>, Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Traits.register(DequeView.class, view -> view.list.traits(Traits.Reads.SHARED));
  }

  private final HandleList<E> list;

  DequeView(HandleList<E> list) {
    this.list = list;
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
    list.addFirst(element);
  }

  @Override
  public void addLast(E element) {
    list.addLast(element);
  }

  @Override
  public boolean add(E element) {
    return list.add(element);
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return list.addAll(elements);
  }

  @Override
  public void push(E element) {
    list.addFirst(element);
  }

  @Override
  public boolean offer(E element) {
    return list.add(element);
  }

  @Override
  public boolean offerFirst(E element) {
    list.addFirst(element);
    return true;
  }

  @Override
  public boolean offerLast(E element) {
    return list.add(element);
  }

  @Override
  public E removeFirst() {
    return list.removeFirst();
  }

  @Override
  public E removeLast() {
    return list.removeLast();
  }

  @Override
  public E remove() {
    return list.removeFirst();
  }

  @Override
  public E pop() {
    return list.removeFirst();
  }

  @Override
  public @Nullable E poll() {
    return pollFirst();
  }

  @Override
  public @Nullable E pollFirst() {
    list.checkWritable();
    return list.isEmpty() ? null : list.removeFirst();
  }

  @Override
  public @Nullable E pollLast() {
    list.checkWritable();
    return list.isEmpty() ? null : list.removeLast();
  }

  @Override
  public E getFirst() {
    return list.getFirst();
  }

  @Override
  public E getLast() {
    return list.getLast();
  }

  @Override
  public E element() {
    return list.getFirst();
  }

  @Override
  public @Nullable E peek() {
    return peekFirst();
  }

  @Override
  public @Nullable E peekFirst() {
    return list.isEmpty() ? null : list.getFirst();
  }

  @Override
  public @Nullable E peekLast() {
    return list.isEmpty() ? null : list.getLast();
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return list.remove(element);
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object element) {
    return list.remove(element);
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object element) {
    list.checkWritable();
    int index = list.lastIndexOf(element);
    if (index >= 0) {
      list.deleteAt(index);
    }
    return index >= 0;
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return list.removeIf(filter);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return list.removeAll(unwanted);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return list.retainAll(wanted);
  }

  @Override
  public void clear() {
    list.clear();
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    list.forEach(action);
  }

  @Override
  public Spliterator<E> spliterator() {
    return list.spliterator();
  }

  @Override
  public Iterator<E> iterator() {
    return list.iterator();
  }

  @Override
  public Iterator<E> descendingIterator() {
    ListIterator<E> walk = list.listIterator(list.size());
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return walk.hasPrevious();
      }

      @Override
      public E next() {
        return walk.previous();
      }

      @Override
      public void remove() {
        walk.remove();
      }
    };
  }
}
