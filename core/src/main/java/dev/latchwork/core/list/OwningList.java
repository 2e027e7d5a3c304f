package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.DeepCopy;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.HalvingSpliterator;
import dev.latchwork.core.internal.Traits;
import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What every list in this package shares: it may own its elements, and then disposes of those that
 * it drops, by the rules of {@link Disposer}. Those hold through its iterators and views too.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 *
 * @param <E> the type of element
 */
public abstract sealed class OwningList<E extends @Nullable Object> extends AbstractList<E>
    permits ArrayVector, OwningLinkedList, SortedList, BackwardList, BoxedView, Slice {
  // A subclass supplies the drop... primitives, which change the list and queue disposers but run
  // no user code. The public methods check their arguments, call one, and flush last.

  final @Nullable Disposer<? super E> disposer;
  final @Nullable Disposal disposal;

  /** For deserialization, which gives a list no disposer. A handle list's items can have theirs. */
  OwningList() {
    disposer = null;
    disposal = this instanceof HandleList ? new Disposal() : null;
  }

  OwningList(@Nullable Disposer<? super E> disposer) {
    this(disposer, disposer == null ? null : new Disposal());
  }

  OwningList(@Nullable Disposer<? super E> disposer, @Nullable Disposal disposal) {
    this.disposer = disposer;
    this.disposal = disposal;
  }

  /** Returns an iterator that stands before a valid position. */
  abstract OwningIterator<E> walk(int index);

  abstract void dropRange(int from, int to);

  /** Drops the element at {@code from + i} for each set bit {@code i}. There is at least one. */
  abstract void dropMarked(int from, BitSet marks);

  // The ...Range methods walk. A list that can do better overrides them, which serves its slices
  // too.

  /** Copies a range to the start of an array. */
  void copyRange(int from, int to, @Nullable Object[] target) {
    Iterator<E> walk = walk(from);
    for (int i = 0; i < to - from; i++) {
      target[i] = walk.next();
    }
  }

  /** Returns a range in a new array of a given class. */
  @SuppressWarnings("unchecked")
  <T extends @Nullable Object> T[] copyOfRange(int from, int to, Class<? extends T[]> type) {
    Object array =
        type == (Object) Object[].class
            ? new Object[to - from]
            : Array.newInstance(type.getComponentType(), to - from);
    copyRange(from, to, (T[]) array);
    return (T[]) array;
  }

  /** Returns the index of the first or last equal element in a range, or -1. */
  int searchRange(int from, int to, @Nullable Object element, boolean forwards) {
    ListIterator<E> walk = walk(forwards ? from : to);
    for (int i = 0; i < to - from; i++) {
      if (Objects.equals(element, forwards ? walk.next() : walk.previous())) {
        return forwards ? from + i : to - 1 - i;
      }
    }
    return -1;
  }

  /** Shows an action a range. The caller checks the version afterwards. */
  void visitRange(int from, int to, Consumer<? super E> action) {
    Iterator<E> walk = walk(from);
    for (int i = from; i < to; i++) {
      action.accept(walk.next());
    }
  }

  /**
   * Sets bit {@code i} if the element at {@code from + i} passes. The caller checks the version.
   */
  void markRange(int from, int to, Predicate<? super E> filter, BitSet marks) {
    Iterator<E> walk = walk(from);
    for (int i = 0; i < to - from; i++) {
      if (passes(filter, walk.next())) {
        marks.set(i);
      }
    }
  }

  /** Returns whether an iterator goes on with the elements of a range. */
  boolean matchesRange(int from, int to, Iterator<?> theirs) {
    Iterator<E> walk = walk(from);
    for (int i = from; i < to; i++) {
      if (!theirs.hasNext() || !Objects.equals(walk.next(), theirs.next())) {
        return false;
      }
    }
    return true;
  }

  /** Does {@code equals} by {@link #matchesRange}. */
  final boolean equalsAsList(@Nullable Object other) {
    if (other == this || !(other instanceof List<?> list)) {
      return other == this;
    }
    int version = version();
    Iterator<?> theirs = list.iterator();
    boolean equal = matchesRange(0, size(), theirs) && !theirs.hasNext();
    checkVersion(version);
    return equal;
  }

  /** Returns a range's hash code, as a list. The caller checks the version. */
  int hashRange(int from, int to) {
    Iterator<E> walk = walk(from);
    int hash = 1;
    for (int i = from; i < to; i++) {
      E element = walk.next();
      hash = 31 * hash + (element == null ? 0 : element.hashCode());
    }
    return hash;
  }

  /** Replaces each element of a range, and queues those that it displaces. */
  void replaceRange(int from, int to, UnaryOperator<E> operator) {
    OwningIterator<E> walk = walk(from);
    for (int i = from; i < to; i++) {
      walk.replaceCurrent(operator.apply(walk.next()), true);
    }
  }

  /** Replaces the element at an index, and queues the old one for the list-wide disposer. */
  final void displaceAt(int index, E element) {
    reserveDrops(1);
    E old = set(index, element);
    if (old != element) {
      queue(old);
    }
  }

  /** Sorts stably. It works on a copy, so nothing changes if the comparator throws. */
  @SuppressWarnings("unchecked") // The array holds this list's elements.
  void sortRange(int from, int to, Comparator<? super E> order) {
    int version = version();
    E[] sorted = (E[]) subList(from, to).toArray();
    Arrays.sort(sorted, order);
    checkVersion(version);
    for (int i = 0; i < sorted.length; i++) {
      set(from + i, sorted[i]);
    }
  }

  /** Adds copies of the elements to an empty list. On failure, disposes of those made so far. */
  final <L extends List<E>> L copyInto(L copy, UnaryOperator<E> copier) {
    return DeepCopy.build(
        copier,
        copies -> {
          List<E> made = new ArrayList<>(size());
          forEach(element -> made.add(copies.of(element, disposer)));
          copy.addAll(made);
          return copy;
        });
  }

  /** Throws if the list is read-only. */
  void checkWritable() {}

  boolean refusesNull() {
    return false;
  }

  /** Returns the order that the list always keeps, or null if it keeps none. */
  @Nullable Comparator<? super E> standingOrder() {
    return null;
  }

  /** Returns a number that every structural change alters. */
  int version() {
    return modCount;
  }

  final void checkVersion(int expected) {
    if (version() != expected) {
      throw new ConcurrentModificationException("the list changed while it was being walked");
    }
  }

  /** The commonest lists answer without the check, which before JDK 23 is a search. */
  boolean isRandomAccess() {
    return this instanceof RandomAccess;
  }

  final void checkPosition(int index) {
    Bounds.checkPosition(index, size());
  }

  void reserveDrops(int count) {
    if (disposer != null && disposal != null) {
      disposal.reserve(count);
    }
  }

  final void queue(@Nullable E dropped) {
    if (disposal != null) {
      disposal.drop(disposer, dropped);
    }
  }

  final void flush() {
    flush(null);
  }

  final void flush(@Nullable Throwable failure) {
    if (disposal != null) {
      disposal.flush(failure);
    }
  }

  final Traits traits(Traits.Reads reads) {
    return new Traits(reads, disposal, this::dropAll);
  }

  private void dropAll() {
    dropRange(0, size());
    flush();
  }

  @SuppressWarnings("unchecked") // As in the JDK, an element that is not comparable fails on use.
  static <E extends @Nullable Object> Comparator<? super E> orNatural(
      @Nullable Comparator<? super E> order) {
    return order != null ? order : (Comparator<? super E>) Comparator.naturalOrder();
  }

  @Override
  public Iterator<E> iterator() {
    return walk(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    checkPosition(index);
    return walk(index);
  }

  @Override
  public List<E> subList(int from, int to) {
    return Slice.of(this, from, to);
  }

  /**
   * Returns a spliterator that binds late, fails fast and splits evenly. That of a linked list
   * splits by copying half of what is left.
   */
  @Override
  public Spliterator<E> spliterator() {
    return isRandomAccess()
        ? new IndexSpliterator<>(this)
        : new HalvingSpliterator<>(this, this::size, refusesNull() ? Spliterator.NONNULL : 0);
  }

  /**
   * Returns a live view from the last element to the first, whose own {@code reversed()} is this
   * list. It is not serializable.
   */
  public List<E> reversed() {
    return BackwardList.of(this);
  }

  /** Returns the first element, or throws {@link NoSuchElementException}. */
  public E getFirst() {
    checkNotEmpty();
    return get(0);
  }

  /** Returns the last element, or throws {@link NoSuchElementException}. */
  public E getLast() {
    checkNotEmpty();
    return get(size() - 1);
  }

  /** Removes the first element and hands it back, or throws {@link NoSuchElementException}. */
  public E removeFirst() {
    checkNotEmpty();
    return remove(0);
  }

  /** Removes the last element and hands it back, or throws {@link NoSuchElementException}. */
  public E removeLast() {
    checkNotEmpty();
    return remove(size() - 1);
  }

  private void checkNotEmpty() {
    if (isEmpty()) {
      throw empty();
    }
  }

  static NoSuchElementException empty() {
    return new NoSuchElementException("the list is empty");
  }

  /**
   * Removes the element at an index and disposes of it.
   *
   * @throws IndexOutOfBoundsException if there is no such element
   */
  public void deleteAt(int index) {
    Objects.checkIndex(index, size());
    removeRange(index, index + 1);
  }

  /**
   * Keeps the first {@code maxSize} elements and disposes of the rest, if there are any.
   *
   * @throws IllegalArgumentException if {@code maxSize} is negative
   */
  public void truncate(int maxSize) {
    Bounds.checkSize(maxSize);
    removeRange(Math.min(maxSize, size()), size());
  }

  /** Removes every element and disposes of it. */
  @Override
  public void clear() {
    removeRange(0, size());
  }

  @Override
  protected void removeRange(int from, int to) {
    checkWritable();
    try {
      dropRange(from, to);
    } catch (Throwable failure) {
      flush(failure);
      throw failure;
    }
    flush();
  }

  /** Removes the first equal element, if there is one, and disposes of it. */
  @Override
  public boolean remove(@Nullable Object element) {
    checkWritable();
    int version = version();
    int index = indexOf(element);
    if (index < 0) {
      return false;
    }
    checkVersion(version);
    removeRange(index, index + 1);
    return true;
  }

  /** Removes the elements that match and disposes of them. If the filter throws, none goes. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    Objects.requireNonNull(filter, "filter");
    checkWritable();
    int version = version();
    BitSet marks = new BitSet();
    markRange(0, size(), filter, marks);
    checkVersion(version);
    if (marks.isEmpty()) {
      return false;
    }
    try {
      dropMarked(0, marks);
    } catch (Throwable failure) {
      flush(failure);
      throw failure;
    }
    flush();
    return true;
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(new Membership(Objects.requireNonNull(unwanted, "unwanted"), true));
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return removeIf(new Membership(Objects.requireNonNull(wanted, "wanted"), false));
  }

  record Membership(Collection<?> of, boolean wanted) implements Predicate<@Nullable Object> {
    @Override
    public boolean test(@Nullable Object element) {
      return of.contains(element) == wanted;
    }
  }

  /** Tests an element. Our own filter, spelled out, saves an indirect call for each. */
  static <E extends @Nullable Object> boolean passes(Predicate<? super E> filter, E element) {
    return filter instanceof Membership membership
        ? membership.test(element)
        : filter.test(element);
  }

  /** Replaces each element by the operator's result, and disposes of those that it displaces. */
  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    Objects.requireNonNull(operator, "operator");
    checkWritable();
    try {
      replaceRange(0, size(), operator);
    } catch (Throwable failure) {
      flush(failure);
      throw failure;
    }
    flush();
  }

  /**
   * Sorts ascending and stably, by natural order if {@code order} is null. Nothing is dropped, and
   * if the comparator throws, nothing has moved.
   */
  @Override
  public void sort(@Nullable Comparator<? super E> order) {
    checkWritable();
    sortRange(0, size(), orNatural(order));
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    return searchRange(0, size(), element, /* forwards= */ true);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    return searchRange(0, size(), element, /* forwards= */ false);
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    int version = version();
    visitRange(0, size(), action);
    checkVersion(version);
  }

  @Override
  public Object[] toArray() {
    return copyOfRange(0, size(), Object[].class);
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // The contract asks for the null.
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    int size = size();
    if (array.length < size) {
      return copyOfRange(0, size, (Class<? extends T[]>) array.getClass());
    }
    copyRange(0, size, array);
    if (array.length > size) {
      array[size] = null;
    }
    return array;
  }
}
