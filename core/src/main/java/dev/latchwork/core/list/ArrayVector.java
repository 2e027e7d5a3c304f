package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Capacity;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.Traits;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A growable array that can own its elements. Nulls are allowed.
 *
 * <p>Costs are those of {@code ArrayList}. Beyond it, a vector has a {@link Disposer}, a capacity
 * that can be read and set, and sorted insertion and search.
 *
 * <p>The vector remembers that it is sorted, from {@link #sort} or {@link #addSorted} until
 * something is added, replaced or moved by other means. For many sorted insertions, {@link
 * SortedList} is faster. Wherever a comparator is taken, null means natural order.
 *
 * <p>The disposer, the capacity and the sorted state are not serialized.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 * Under the adaptive strategy, {@code get}, {@code size} and {@code isEmpty} may be optimistic.
 *
 * @param <E> the type of element
 */
public final class ArrayVector<E extends @Nullable Object> extends OwningList<E>
    implements RandomAccess, Serializable {
  // Optimistic reads. size, isEmpty and get may race one writer.
  //
  // They end: none has a loop, and none calls user code.
  //
  // They are harmless: none writes. get may pair the size of one moment with the array of another,
  // but an array's length is right however its reference was published, so the JVM's own bounds
  // check holds. The outcome is then some element, null or an IndexOutOfBoundsException, and the
  // wrapper discards it.
  //
  // Every access is plain, because no ordering here would add anything. get passes the element on
  // without looking inside it, so a half-built one is never examined. An outcome is kept only if
  // the wrapper finds that no write overlapped the query. The last writer's release of the lock
  // then came before the reader's acquiring load of its stamp, and that publishes the array, the
  // size and the element's own fields alike. A query that calls equals or a comparator could not
  // argue so, which is why indexOf and the searches never race.

  private static final long serialVersionUID = 1L;
  private static final Object[] EMPTY = {};

  static {
    Traits.register(ArrayVector.class, vector -> vector.traits(Traits.Reads.OPTIMISTIC));
  }

  private transient @Nullable Object[] elements = EMPTY;
  private transient int size;

  /** Apart from {@link #lastOrder}, because clearing a reference costs a collector barrier. */
  private transient boolean sorted;

  private transient @Nullable Comparator<? super E> lastOrder;

  /** Creates an empty vector with no disposer. */
  public ArrayVector() {
    super(null);
  }

  /** Creates an empty vector that disposes of what it drops, unless {@code disposer} is null. */
  public ArrayVector(@Nullable Disposer<? super E> disposer) {
    super(disposer);
  }

  /** Creates an empty vector with room for {@code capacity} elements, and no disposer. */
  public ArrayVector(int capacity) {
    this(capacity, null);
  }

  /** Creates an empty vector with room for {@code capacity} elements. */
  public ArrayVector(int capacity, @Nullable Disposer<? super E> disposer) {
    super(disposer);
    reserve(capacity);
  }

  /** Creates a vector of the given elements, with no disposer. */
  public ArrayVector(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // A slot in use holds an E, which may be null.
  private E at(int index) {
    return (E) elements[index];
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean isEmpty() {
    return size == 0;
  }

  @Override
  public E get(int index) {
    return at(Objects.checkIndex(index, size));
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // As in at.
  public E set(int index, E element) {
    @Nullable Object[] array = elements;
    Objects.checkIndex(index, size);
    E old = (E) array[index];
    array[index] = element;
    sorted = false;
    return old;
  }

  /** Replaces the element at an index, and disposes of the old one. */
  public void overwrite(int index, E element) {
    displaceAt(index, element);
    flush();
  }

  /**
   * Copies elements over those from {@code index} on, and grows if they run past the end. Those
   * displaced are disposed of, unless they are among the ones copied in.
   *
   * @throws IndexOutOfBoundsException if {@code index} is negative or above the size
   */
  public void overwriteAll(int index, Collection<? extends E> source) {
    Object[] copied = source.toArray();
    checkPosition(index);
    int displaced = Math.min(copied.length, size - index);
    makeRoom(copied.length - displaced);
    if (disposer != null) {
      Set<Object> staying = Collections.newSetFromMap(new IdentityHashMap<>());
      Collections.addAll(staying, copied);
      reserveDrops(displaced);
      for (int i = index; i < index + displaced; i++) {
        queue(staying.contains(at(i)) ? null : at(i));
      }
    }
    System.arraycopy(copied, 0, elements, index, copied.length);
    grew(copied.length - displaced);
    flush();
  }

  @Override
  public boolean add(E element) {
    int index = size;
    @Nullable Object[] array = elements;
    if (index == array.length) {
      makeRoom(1);
      array = elements;
    }
    array[index] = element;
    size = index + 1;
    sorted = false;
    modCount++;
    return true;
  }

  @Override
  public void add(int index, E element) {
    openGap(index, 1);
    elements[index] = element;
  }

  @Override
  public boolean addAll(Collection<? extends E> added) {
    return addAll(size, added);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> added) {
    Object[] array = added.toArray();
    openGap(index, array.length);
    System.arraycopy(array, 0, elements, index, array.length);
    return array.length != 0;
  }

  private void openGap(int index, int count) {
    checkPosition(index);
    makeRoom(count);
    if (index < size) {
      System.arraycopy(elements, index, elements, index + count, size - index);
    }
    grew(count);
  }

  private void grew(int count) {
    size += count;
    sorted = false;
    modCount++;
  }

  private void makeRoom(int count) {
    if (count > elements.length - size) {
      elements = Arrays.copyOf(elements, Capacity.grow(elements.length, (long) size + count));
    }
  }

  @Override
  public E remove(int index) {
    E old = get(index);
    int last = size - 1;
    if (index < last) {
      System.arraycopy(elements, index + 1, elements, index, last - index);
    }
    elements[last] = null;
    size = last;
    modCount++;
    return old;
  }

  private void closeGap(int from, int to) {
    System.arraycopy(elements, to, elements, from, size - to);
    int remaining = size - (to - from);
    Arrays.fill(elements, remaining, size, null);
    size = remaining;
    modCount++;
  }

  @Override
  void dropRange(int from, int to) {
    if (disposer != null) {
      reserveDrops(to - from);
      for (int i = from; i < to; i++) {
        queue(at(i));
      }
    }
    closeGap(from, to);
  }

  @Override
  void dropMarked(int from, BitSet marks) {
    reserveDrops(marks.cardinality());
    int kept = from + marks.nextSetBit(0);
    int end = kept;
    for (int mark = end - from; mark >= 0; mark = marks.nextSetBit(mark + 1)) {
      int dropped = from + mark;
      queue(at(dropped));
      if (dropped > end) {
        System.arraycopy(elements, end, elements, kept, dropped - end);
        kept += dropped - end;
      }
      end = dropped + 1;
    }
    closeGap(kept, end);
  }

  /** Returns how many elements fit before the vector must grow. */
  public int capacity() {
    return elements.length;
  }

  /**
   * Raises the capacity to exactly {@code minCapacity}, if it is less.
   *
   * @throws IllegalArgumentException if {@code minCapacity} is negative
   */
  public void reserve(int minCapacity) {
    if (Bounds.checkCapacity(minCapacity) > elements.length) {
      elements = Arrays.copyOf(elements, minCapacity);
    }
  }

  /** Lowers the capacity to the size. */
  public void shrink() {
    if (size < elements.length) {
      elements = toArray();
    }
  }

  /** Swaps the elements at two indexes. */
  public void exchange(int first, int second) {
    Collections.swap(this, first, second);
  }

  /** Reverses the order of the elements. */
  public void reverse() {
    Collections.reverse(this);
  }

  @Override
  @SuppressWarnings("unchecked") // The array holds this vector's elements.
  void sortRange(int from, int to, Comparator<? super E> order) {
    // A merge that its comparator interrupts loses elements, so it works on a copy.
    int version = modCount;
    E[] range = (E[]) Arrays.copyOfRange(elements, from, to);
    Arrays.sort(range, order);
    checkVersion(version);
    System.arraycopy(range, 0, elements, from, range.length);
    modCount++;
    sorted = range.length == size;
    lastOrder = order;
  }

  /** Tells in constant time whether the vector remembers being sorted by an equal comparator. */
  public boolean isKnownSorted(@Nullable Comparator<? super E> order) {
    return sorted && orNatural(order).equals(lastOrder);
  }

  /**
   * Inserts an element into a sorted vector, after those that tie with it, and returns its index.
   *
   * @throws IllegalStateException if the vector is not in this order
   */
  public int addSorted(E element, @Nullable Comparator<? super E> order) {
    return addInOrder(element, orNatural(order), true);
  }

  /**
   * As {@link #addSorted}, unless an element ties with it. Then the result is false, and the
   * element is still the caller's.
   */
  public boolean addUnique(E element, @Nullable Comparator<? super E> order) {
    return addInOrder(element, orNatural(order), false) >= 0;
  }

  private int addInOrder(E element, Comparator<? super E> order, boolean allowTie) {
    int version = modCount;
    for (int i = isKnownSorted(order) ? size : 1; i < size; i++) {
      if (order.compare(get(i - 1), get(i)) > 0) {
        throw new IllegalStateException("element " + i + " is out of order; call sort first");
      }
    }
    int floor = floorIndex(element, order);
    boolean refused = !allowTie && floor >= 0 && order.compare(get(floor), element) == 0;
    checkVersion(version);
    if (!refused) {
      add(floor + 1, element);
    }
    sorted = true;
    lastOrder = order;
    return refused ? -1 : floor + 1;
  }

  /**
   * Returns the first index whose element ties with the key, or -1. It takes logarithmic time if
   * the vector {@linkplain #isKnownSorted is known to be sorted}, and linear time otherwise.
   */
  public int search(E key, @Nullable Comparator<? super E> order) {
    Comparator<? super E> comparator = orNatural(order);
    if (isKnownSorted(comparator)) {
      int index = ceilingIndex(key, comparator);
      return index >= 0 && comparator.compare(get(index), key) == 0 ? index : -1;
    }
    for (int i = 0; i < size; i++) {
      if (comparator.compare(at(i), key) == 0) {
        return i;
      }
    }
    return -1;
  }

  /** In a sorted vector, returns the last index whose element is at most the key, or -1. */
  public int floorIndex(E key, @Nullable Comparator<? super E> order) {
    Comparator<? super E> comparator = orNatural(order);
    return Bounds.firstPassing(size, i -> comparator.compare(get(i), key) > 0) - 1;
  }

  /** In a sorted vector, returns the first index whose element is at least the key, or -1. */
  public int ceilingIndex(E key, @Nullable Comparator<? super E> order) {
    Comparator<? super E> comparator = orNatural(order);
    int index = Bounds.firstPassing(size, i -> comparator.compare(get(i), key) >= 0);
    return index == size ? -1 : index;
  }

  // Not Objects.equals, where the compiler sees every class in the program, and inlines none.
  @Override
  int searchRange(int from, int to, @Nullable Object element, boolean forwards) {
    @Nullable Object[] array = elements;
    if (element == null) {
      return super.searchRange(from, to, null, forwards);
    }
    if (forwards) {
      for (int i = from; i < to; i++) {
        if (element == array[i] || element.equals(array[i])) {
          return i;
        }
      }
    } else {
      for (int i = to - 1; i >= from; i--) {
        if (element == array[i] || element.equals(array[i])) {
          return i;
        }
      }
    }
    return -1;
  }

  @Override
  boolean isRandomAccess() {
    return true;
  }

  @Override
  void copyRange(int from, int to, @Nullable Object[] target) {
    System.arraycopy(elements, from, target, 0, to - from);
  }

  @Override
  <T extends @Nullable Object> T[] copyOfRange(int from, int to, Class<? extends T[]> type) {
    return Arrays.copyOfRange(elements, from, to, type);
  }

  @Override
  void visitRange(int from, int to, Consumer<? super E> action) {
    int version = modCount;
    for (int i = from; i < to && modCount == version; i++) {
      action.accept(at(i));
    }
  }

  @Override
  void markRange(int from, int to, Predicate<? super E> filter, BitSet marks) {
    if (filter instanceof Membership membership) {
      markMembers(from, to, membership.of(), membership.wanted(), marks);
      return;
    }
    int version = modCount;
    for (int i = from; ; i++) {
      // A loop of its own, since a bit set that may grow keeps the compiler from unrolling it.
      while (i < to && modCount == version && !filter.test(at(i))) {
        i++;
      }
      if (i == to || modCount != version) {
        return;
      }
      marks.set(i - from);
    }
  }

  /** Apart from the loop above, in which a large {@code retainAll} takes half as long again. */
  private void markMembers(int from, int to, Collection<?> of, boolean wanted, BitSet marks) {
    @Nullable Object[] array = elements;
    for (int i = from; i < to; i++) {
      if (of.contains(array[i]) == wanted) {
        marks.set(i - from);
      }
    }
  }

  @Override
  void replaceRange(int from, int to, UnaryOperator<E> operator) {
    if (disposer != null) {
      super.replaceRange(from, to, operator);
      return;
    }
    int version = modCount;
    for (int i = from; i < to; i++) {
      E element = operator.apply(at(i));
      checkVersion(version);
      elements[i] = element;
      sorted = false;
    }
  }

  @Override
  public Object[] toArray() {
    return Arrays.copyOf(elements, size);
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    forEach(0, size, action);
  }

  /** Not {@link #visitRange}, where the compiler sees every stream, and then inlines no action. */
  void forEach(int from, int to, Consumer<? super E> action) {
    Objects.requireNonNull(action, "action");
    int version = modCount;
    for (int i = from; i < to && modCount == version; i++) {
      action.accept(at(i));
    }
    checkVersion(version);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return equalsAsList(other);
  }

  @Override
  boolean matchesRange(int from, int to, Iterator<?> theirs) {
    @Nullable Object[] array = elements;
    for (int i = from; i < to; i++) {
      if (!theirs.hasNext()) {
        return false;
      }
      Object ours = array[i];
      Object their = theirs.next();
      if (ours != their && (ours == null || !ours.equals(their))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int version = modCount;
    int hash = hashRange(0, size);
    checkVersion(version);
    return hash;
  }

  @Override
  int hashRange(int from, int to) {
    @Nullable Object[] array = elements;
    int hash = 1;
    for (int i = from; i < to; i++) {
      Object element = array[i];
      hash = 31 * hash + (element == null ? 0 : element.hashCode());
    }
    return hash;
  }

  // Declared here so that the compiler sees one class of iterator, and need not allocate it.
  @Override
  public Iterator<E> iterator() {
    return new ArrayIterator(0);
  }

  @Override
  OwningIterator<E> walk(int index) {
    return new ArrayIterator(index);
  }

  private final class ArrayIterator extends IndexIterator<E> {
    ArrayIterator(int index) {
      super(ArrayVector.this, index);
    }

    @Override
    public boolean hasNext() {
      return index != size;
    }

    @Override
    public E next() {
      checkVersion(version);
      int at = index;
      if (at >= size) {
        throw new NoSuchElementException();
      }
      index = at + 1;
      current = at;
      return at(at);
    }
  }

  /** Returns a vector of the same elements. It has no disposer, since this one still owns them. */
  public ArrayVector<E> copy() {
    return new ArrayVector<>(this);
  }

  /**
   * Returns a vector of copies, with the same disposer. Nulls stay null. If the copier throws, the
   * copies made so far are disposed of.
   */
  public ArrayVector<E> copy(UnaryOperator<E> copier) {
    return copyInto(new ArrayVector<>(size, disposer), copier);
  }

  /**
   * Writes this container.
   *
   * @serialData the size (int), then each element
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForms.writeElements(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    elements = EMPTY;
    SerialForms.read(in, () -> addAll(SerialForms.<E>readElements(in)));
  }

  /** What older streams hold in place of the list. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private static final class Form extends ListForm {
    private static final long serialVersionUID = 1L;

    private Object readResolve() throws InvalidObjectException {
      return filled(new ArrayVector<>());
    }
  }
}
