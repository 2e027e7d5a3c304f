package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.argument.StandIns;
import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.reverse.ReversedList;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of the wrappers of lists. Each method is one atomic step, JDK 21's included.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}.
 *
 * @param <E> the type of element
 * @param <L> the type of the wrapped list
 */
public abstract sealed class AbstractLockedList<E extends @Nullable Object, L extends List<E>>
    extends AbstractLockedCollection<E, L> implements List<E> permits LockedHandleList, LockedList {
  private static final long serialVersionUID = 1;

  /** The same as {@link #items}, but it needs no cast. */
  @SuppressWarnings("NullAway.Init")
  private transient List<E> list;

  AbstractLockedList(L container, Recipe recipe) {
    super(container, recipe);
  }

  AbstractLockedList(L view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  void adopt(L target) {
    super.adopt(target);
    list = target;
  }

  @Override
  public E get(int index) {
    return guard.lookupAt(this, index, (self, i) -> self.list.get(i));
  }

  @Override
  public E set(int index, E element) {
    return guard.changeAt(this, index, element, (self, i, e) -> self.list.set(i, e));
  }

  @Override
  public void add(int index, E element) {
    guard.changeAt(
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
    return guard.changeAt(this, index, (self, i) -> self.list.remove(i));
  }

  @Override
  public int indexOf(@Nullable Object element) {
    return guard.query(list, element, List::indexOf);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    return guard.query(list, element, List::lastIndexOf);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> other) {
    return BinaryCalls.write(
        this, other, () -> StandIns.elements(other), (l, copy) -> l.addAll(index, copy));
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    guard.write(
        list,
        l -> {
          l.replaceAll(operator);
          return l;
        });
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

  /** Returns an iterator as {@link #iterator} does. Its indexes are those of the state it shows. */
  @Override
  public ListIterator<E> listIterator(int index) {
    return walker().listIterator(index);
  }

  /**
   * Returns a view that shares this list's lock. As with any list, adding or removing other than
   * through the view invalidates it.
   */
  @Override
  public LockedList<E> subList(int from, int to) {
    return LockedList.view(
        guard.query(this, self -> self.list.subList(from, to)), this, path().slice(from));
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
    return guard.query(this, self -> self.list.get(self.firstIndex()));
  }

  /**
   * Returns the last element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E getLast() {
    return guard.query(this, self -> self.list.get(self.lastIndex()));
  }

  /**
   * Removes the first element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E removeFirst() {
    return guard.change(this, self -> self.list.remove(self.firstIndex()));
  }

  /**
   * Removes the last element. Throws {@link NoSuchElementException} if there is none.
   *
   * @return the element
   */
  public E removeLast() {
    return guard.change(this, self -> self.list.remove(self.lastIndex()));
  }

  /**
   * Returns a view in reverse order.
   *
   * @return the view, which shares this list's lock
   */
  public List<E> reversed() {
    return this.<AbstractLockedList<E, ?>>mirror(
        () -> LockedList.view(ReversedList.of(list), this, path().showing(ViewPath.Part.OTHER)));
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
    return other == this || (other instanceof List<?> that && BinaryCalls.equal(this, that));
  }

  @Override
  public int hashCode() {
    return reading(Object::hashCode);
  }
}
