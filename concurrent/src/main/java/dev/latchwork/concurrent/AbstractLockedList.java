package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The methods of {@link List} up to JDK 21's, each as one atomic step. */
@SuppressWarnings("serial")
abstract class AbstractLockedList<E extends @Nullable Object, L extends List<E>>
    extends AbstractLockedCollection<E, L> implements List<E> {
  /** The same as {@link #items}, but it needs no cast. */
  private final List<E> list;

  AbstractLockedList(L container, Recipe recipe) {
    super(container, recipe);
    list = container;
  }

  AbstractLockedList(L view, Guard guard) {
    super(view, guard);
    list = view;
  }

  @Override
  public E get(int index) {
    return lookupAt(this, index, (self, i, unused) -> self.list.get(i));
  }

  @Override
  public E set(int index, E element) {
    return changeAt(this, index, element, (self, i, e) -> self.list.set(i, e));
  }

  @Override
  public void add(int index, E element) {
    changeAt(
        this,
        index,
        element,
        (self, i, e) -> {
          self.list.add(i, e);
          return e;
        });
  }

  @Override
  public E remove(int index) {
    return changeAt(this, index, null, (self, i, unused) -> self.list.remove(i));
  }

  @Override
  public int indexOf(@Nullable Object element) {
    return query(list, element, List::indexOf);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    return query(list, element, List::lastIndexOf);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> other) {
    return writeWith(other, () -> Copies.elements(other), (l, copy) -> l.addAll(index, copy));
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    updating(l -> l.replaceAll(operator));
  }

  @Override
  public void sort(@Nullable Comparator<? super E> order) {
    updating(l -> l.sort(order));
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator() {
    return listIterator(0);
  }

  /** Returns an iterator as {@link #iterator} does. Over a copy, its indexes are the copy's. */
  @Override
  public ListIterator<E> listIterator(int index) {
    return guard.isHeld()
        ? reading(l -> new OwnListIterator<>(guard, l.listIterator(index)))
        : reading(l -> new CopyListIterator<>(guard, l, index));
  }

  /**
   * Returns a view that shares this list's lock. As with any list, adding or removing other than
   * through the view invalidates it.
   */
  @Override
  public LockedList<E> subList(int from, int to) {
    return LockedList.view(reading(l -> l.subList(from, to)), list, guard);
  }

  /**
   * Inserts an element at the front.
   *
   * @param element the new first element
   */
  public void addFirst(E element) {
    add(0, element);
  }

  /**
   * Appends an element.
   *
   * @param element the new last element
   */
  public void addLast(E element) {
    add(element);
  }

  /**
   * Returns the first element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E getFirst() {
    return query(this, self -> self.list.get(self.firstIndex()));
  }

  /**
   * Returns the last element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E getLast() {
    return query(this, self -> self.list.get(self.lastIndex()));
  }

  /**
   * Removes the first element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E removeFirst() {
    return change(this, self -> self.list.remove(self.firstIndex()));
  }

  /**
   * Removes the last element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E removeLast() {
    return change(this, self -> self.list.remove(self.lastIndex()));
  }

  /**
   * Returns a view in reverse order.
   *
   * @return the view, which shares this list's lock
   */
  public List<E> reversed() {
    return LockedList.view(ReversedList.of(list), list, guard);
  }

  private int firstIndex() {
    return Math.min(0, lastIndex());
  }

  private int lastIndex() {
    if (list.isEmpty()) {
      throw new NoSuchElementException("the list is empty");
    }
    return list.size() - 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof List<?> that
            && readWith(that, () -> Copies.elements(that), Object::equals));
  }

  @Override
  public int hashCode() {
    return reading(Object::hashCode);
  }
}
