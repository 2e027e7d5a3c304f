package dev.latchwork.concurrent.internal.reverse;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A list back to front, which the JDK offers only from version 21. Not thread-safe. */
public final class ReversedList<E extends @Nullable Object> extends AbstractList<E> {
  private final List<E> list;

  private ReversedList(List<E> list) {
    this.list = list;
  }

  /** Returns a list in reverse order. */
  public static <E extends @Nullable Object> List<E> of(List<E> list) {
    return list instanceof ReversedList<E> reversed ? reversed.list : new ReversedList<>(list);
  }

  private int element(int index) {
    return size() - 1 - Objects.checkIndex(index, size());
  }

  private int gap(int index) {
    return size() - Objects.checkIndex(index, size() + 1);
  }

  @Override
  public int size() {
    return list.size();
  }

  @Override
  public E get(int index) {
    return list.get(element(index));
  }

  @Override
  public E set(int index, E element) {
    return list.set(element(index), element);
  }

  @Override
  public void add(int index, E element) {
    list.add(gap(index), element);
  }

  @Override
  public E remove(int index) {
    return list.remove(element(index));
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return addAll(size(), elements);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    List<E> backwards = new ArrayList<>(elements);
    Collections.reverse(backwards);
    return list.addAll(gap(index), backwards);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter);
    return list.removeIf(new BackwardAnswers<E, Boolean>(list, filter::test)::next);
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
  public void replaceAll(UnaryOperator<E> operator) {
    list.replaceAll(new BackwardAnswers<E, E>(list, requireNonNull(operator))::next);
  }

  @Override
  public void sort(@Nullable Comparator<? super E> order) {
    list.sort(Collections.reverseOrder(order));
  }

  @Override
  public void clear() {
    list.clear();
  }

  @Override
  public List<E> subList(int from, int to) {
    if (from > to && to >= 0 && from <= size()) {
      throw new IllegalArgumentException("from " + from + " is greater than to " + to);
    }
    return of(list.subList(gap(to), gap(from)));
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new Backwards(list.listIterator(gap(index)));
  }

  private final class Backwards implements ListIterator<E> {
    private final ListIterator<E> forwards;

    /** False after an add, when the step back over the new element would allow a change. */
    private boolean changeable = true;

    Backwards(ListIterator<E> forwards) {
      this.forwards = forwards;
    }

    @Override
    public boolean hasNext() {
      return forwards.hasPrevious();
    }

    @Override
    public boolean hasPrevious() {
      return forwards.hasNext();
    }

    @Override
    public E next() {
      return moved(forwards.previous());
    }

    @Override
    public E previous() {
      return moved(forwards.next());
    }

    @Override
    public int nextIndex() {
      return size() - forwards.nextIndex();
    }

    @Override
    public int previousIndex() {
      return nextIndex() - 1;
    }

    @Override
    public void remove() {
      changeable().remove();
    }

    @Override
    public void set(E element) {
      changeable().set(element);
    }

    @Override
    public void add(E element) {
      forwards.add(element);
      forwards.previous();
      changeable = false;
    }

    private E moved(E element) {
      changeable = true;
      return element;
    }

    private ListIterator<E> changeable() {
      if (!changeable) {
        throw new IllegalStateException("there is no element to change; call next() first");
      }
      return forwards;
    }
  }
}
