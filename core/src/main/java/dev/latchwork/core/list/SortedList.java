package dev.latchwork.core.list;

import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Rebuild;
import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.Traits;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A list that stays in ascending order, with ties in the order in which they were added. Nulls are
 * refused.
 *
 * <p>Indexing and searching take logarithmic time. So do adding and removing, plus a shift of at
 * most a few hundred references and, seldom, a pass over an index a hundredth of the size. With
 * {@link #removeFirst} it is a stable priority queue. A comparator that throws changes nothing.
 *
 * <p>It departs from {@code List} in two ways. {@code add} and {@code addAll} put elements in their
 * place, not at the end. And whatever would choose a place throws {@link
 * UnsupportedOperationException}: {@code set}, {@code replaceAll}, adding at an index or to a
 * sublist, and sorting in another order.
 *
 * <p>{@code indexOf}, {@code contains} and {@code remove(Object)} use {@code equals} among the
 * elements that tie with their argument, so equal elements must tie. An element must not change its
 * order while it is in the list. The comparator is serialized, and the disposer is not.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 *
 * @param <E> the type of element
 */
public final class SortedList<E> extends OwningList<E> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1L;

  /** A change to more than one element in this many is quicker made by rebuilding. */
  private static final int REBUILD_RATIO = 16;

  static {
    Traits.register(SortedList.class, list -> list.traits(Traits.Reads.SHARED));
  }

  private transient Comparator<? super E> order;
  private transient Blocks<E> blocks = new Blocks<>(List.of());

  /** Creates an empty list in natural order, with no disposer. */
  public SortedList() {
    this(null, null);
  }

  /** Creates an empty list with no disposer. A null comparator means natural order. */
  public SortedList(@Nullable Comparator<? super E> order) {
    this(order, null);
  }

  /** Creates an empty list that disposes of what it drops, unless {@code disposer} is null. */
  public SortedList(@Nullable Comparator<? super E> order, @Nullable Disposer<? super E> disposer) {
    super(disposer);
    this.order = orNatural(order);
    SerialForms.freeze();
  }

  /** Returns the order of the elements, which is never null. */
  public Comparator<? super E> comparator() {
    return order;
  }

  @Override
  boolean refusesNull() {
    return true;
  }

  @Override
  Comparator<? super E> standingOrder() {
    return order;
  }

  @Override
  public int size() {
    return blocks.size();
  }

  @Override
  public E get(int index) {
    return blocks.get(Objects.checkIndex(index, size()));
  }

  /** Returns the last index whose element is at most the key, or -1. */
  public int floorIndex(E key) {
    Objects.requireNonNull(key, "element");
    return blocks.firstPassing(element -> order.compare(element, key) > 0) - 1;
  }

  /** Returns the first index whose element is at least the key, or -1. */
  public int ceilingIndex(E key) {
    Objects.requireNonNull(key, "element");
    int index = blocks.firstPassing(element -> order.compare(element, key) >= 0);
    return index == size() ? -1 : index;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    return amongTies(element, true, Object::equals);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    return amongTies(element, false, Object::equals);
  }

  /** Tells whether this very instance is among the elements that tie with it. */
  public boolean containsInstance(@Nullable Object element) {
    return amongTies(element, true, (wanted, tie) -> wanted == tie) >= 0;
  }

  @SuppressWarnings("unchecked") // The comparator refuses other types, as a TreeSet's does.
  private int amongTies(@Nullable Object wanted, boolean first, BiPredicate<Object, E> same) {
    int from = wanted == null ? -1 : ceilingIndex((E) wanted);
    if (wanted == null || from < 0) {
      return -1;
    }
    int to = floorIndex((E) wanted) + 1;
    ListIterator<E> ties = walk(first ? from : to);
    for (int left = to - from; left > 0; left--) {
      if (same.test(wanted, first ? ties.next() : ties.previous())) {
        return first ? ties.previousIndex() : ties.nextIndex();
      }
    }
    return -1;
  }

  /** Adds an element after all those that are less than it or tie with it. */
  @Override
  public boolean add(E element) {
    return addInOrder(element, true);
  }

  /**
   * Adds an element, unless one ties with it. Then the result is false, and the element is still
   * the caller's.
   */
  public boolean addUnique(E element) {
    return addInOrder(element, false);
  }

  private boolean addInOrder(E element, boolean allowTie) {
    int version = modCount;
    int index = placeOf(element);
    if (!allowTie && index > 0 && order.compare(get(index - 1), element) == 0) {
      return false;
    }
    checkVersion(version);
    Bounds.checkTotal(size() + 1L);
    blocks.add(index, element);
    modCount++;
    return true;
  }

  private int placeOf(E element) {
    int index = floorIndex(element) + 1;
    if (isEmpty()) {
      // With nothing to compare it to, an element that can never be compared would get in.
      if (order.equals(Comparator.naturalOrder()) && !(element instanceof Comparable)) {
        throw new ClassCastException(
            element.getClass().getName() + " is not Comparable; give the list a comparator");
      }
      var unused = order.compare(element, element);
    }
    return index;
  }

  /** Adds each element in its place. If one is refused, none is added. */
  @Override
  public boolean addAll(Collection<? extends E> elements) {
    List<E> added = new ArrayList<>(elements);
    int version = modCount;
    added.forEach(element -> Objects.requireNonNull(element, "element"));
    added.sort(order);
    int[] places = added.stream().mapToInt(this::placeOf).toArray();
    checkVersion(version);
    Bounds.checkTotal((long) size() + places.length);
    if (places.length > size() / REBUILD_RATIO) {
      blocks = new Blocks<>(merged(added, places));
    } else {
      addEach(added, places);
    }
    modCount++;
    return places.length != 0;
  }

  private void addEach(List<E> added, int[] places) {
    int done = 0;
    try {
      for (; done < places.length; done++) {
        blocks.add(places[done] + done, added.get(done));
      }
    } catch (OutOfMemoryError failure) {
      while (--done >= 0) {
        blocks.remove(places[done] + done);
      }
      modCount++; // Elements may be in other blocks now, where an iterator would miss them.
      throw failure;
    }
  }

  private List<E> merged(List<E> added, int[] places) {
    List<E> all = new ArrayList<>(size() + places.length);
    Iterator<E> present = iterator();
    for (int i = 0; i < places.length; i++) {
      while (all.size() < places[i] + i) {
        all.add(present.next());
      }
      all.add(added.get(i));
    }
    present.forEachRemaining(all::add);
    return all;
  }

  @Override
  public E remove(int index) {
    E removed = blocks.remove(Objects.checkIndex(index, size()));
    modCount++;
    return removed;
  }

  @Override
  void dropRange(int from, int to) {
    if (to - from == 1) {
      reserveDrops(1);
      queue(remove(from));
    } else if (from < to) {
      BitSet marks = new BitSet();
      marks.set(0, to - from);
      dropMarked(from, marks);
    }
  }

  @Override
  void dropMarked(int from, BitSet marks) {
    int count = marks.cardinality();
    reserveDrops(count);
    if (count <= size() / REBUILD_RATIO) {
      int gone = 0;
      for (int i = marks.nextSetBit(0); i >= 0; i = marks.nextSetBit(i + 1)) {
        queue(remove(from + i - gone++));
      }
      return;
    }
    List<E> kept = new ArrayList<>(size() - count);
    int bit = -from;
    for (E element : this) {
      if (bit < 0 || !marks.get(bit)) {
        kept.add(element);
      }
      bit++;
    }
    Blocks<E> old = blocks;
    blocks = new Blocks<>(kept);
    modCount++;
    if (disposer != null) {
      for (int i = marks.nextSetBit(0); i >= 0; i = marks.nextSetBit(i + 1)) {
        queue(old.get(from + i));
      }
    }
  }

  @Override
  void sortRange(int from, int to, Comparator<? super E> wanted) {
    if (!wanted.equals(order)) {
      throw placesItself();
    }
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public E set(int index, E element) {
    throw placesItself();
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public void add(int index, E element) {
    throw placesItself();
  }

  /** Always throws {@link UnsupportedOperationException}, where Java 21 would call {@code add}. */
  @SuppressWarnings("DoNotCallSuggester") // The annotation would be a dependency.
  public void addLast(E element) {
    throw placesItself();
  }

  private static UnsupportedOperationException placesItself() {
    return new UnsupportedOperationException(
        "a sorted list places its elements itself; use add(element) on the whole list");
  }

  @Override
  OwningIterator<E> walk(int index) {
    return new IndexIterator<E>(this, index) {
      private Blocks<E>.@Nullable Span block;
      private int foundAt;

      @Override
      E fetch(int at) {
        if (block == null || foundAt != version || !block.holds(at)) {
          block = blocks.new Span(at);
          foundAt = version;
        }
        return block.get(at);
      }
    };
  }

  /**
   * Checks the list in linear time.
   *
   * @throws IllegalStateException if an element has changed its order, or the index is broken
   */
  public void checkStructure() {
    blocks.check();
    E previous = null;
    int index = 0;
    for (E element : this) {
      if (previous != null && order.compare(previous, element) > 0) {
        throw new IllegalStateException("element " + index + " is out of order");
      }
      previous = element;
      index++;
    }
  }

  /**
   * Returns a new cursor, which stands before the first element. A move takes logarithmic time,
   * plus that of the elements it passes. Its {@link Cursor#handle} is not supported.
   *
   * <p>After a change by other means, the cursor finds its element again by identity. It cannot
   * tell apart the places of an instance that is in the list several times, so if that element or
   * an earlier tie is removed, it may carry on from another of those places.
   */
  public Cursor<E> cursor() {
    return new SortedCursor<>(this);
  }

  /** Returns a list of the same elements. It has no disposer, since this one still owns them. */
  public SortedList<E> copy() {
    SortedList<E> copy = new SortedList<>(order);
    copy.blocks = new Blocks<>(this);
    return copy;
  }

  /**
   * Returns a list of copies, with the same comparator and disposer. If the copier or the
   * comparator throws, the copies made so far are disposed of.
   */
  public SortedList<E> copy(UnaryOperator<E> copier) {
    return copyInto(new SortedList<>(order, disposer), copier);
  }

  /** As {@link #copy()}, of the elements that match. */
  public SortedList<E> copyIf(Predicate<? super E> filter) {
    SortedList<E> copy = new SortedList<>(order);
    copy.blocks = new Blocks<>(stream().filter(filter).toList());
    return copy;
  }

  /**
   * Writes this container.
   *
   * @serialData the comparator, the size (int), then each element in order
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(order);
    SerialForms.writeElements(out, this);
  }

  @SuppressWarnings("unchecked") // The comparator was written with these elements.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    blocks = new Blocks<>(List.of());
    SerialForms.read(
        in,
        () -> {
          order = Objects.requireNonNull((Comparator<? super E>) in.readObject(), "comparator");
          List<E> elements = SerialForms.readElements(in);
          Rebuild.sorted(in, elements, order, /* allowsTies= */ true, () -> refill(elements));
        });
  }

  private void refill(List<E> elements) {
    clear();
    addAll(elements);
  }

  /** What older streams hold in place of the list. It is only read. */
  @SuppressWarnings("UnusedNestedClass")
  private static final class Form extends ListForm {
    private static final long serialVersionUID = 1L;

    @SuppressWarnings("serial") // It came from a stream.
    private @Nullable Comparator<Object> order;

    private Object readResolve() throws InvalidObjectException {
      return filled(new SortedList<>(order));
    }
  }
}
