package dev.latchwork.core.list;

import dev.latchwork.core.internal.Traits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A list seen from its last element to its first. The view of Java 21 will not do: its {@code
 * removeIf} and {@code replaceAll} go forwards, and its {@code removeAll} runs disposers part-way.
 */
sealed class BackwardList<E extends @Nullable Object> extends OwningList<E> {
  static {
    Traits.register(BackwardList.class, view -> view.traits(Traits.Reads.SHARED));
    Traits.register(RandomAccessBackwardList.class, view -> view.traits(Traits.Reads.SHARED));
  }

  private final OwningList<E> forward;

  private BackwardList(OwningList<E> forward) {
    super(forward.disposer, forward.disposal);
    this.forward = forward;
  }

  static <E extends @Nullable Object> BackwardList<E> of(OwningList<E> forward) {
    return forward.isRandomAccess()
        ? new RandomAccessBackwardList<>(forward)
        : new BackwardList<>(forward);
  }

  private int mirror(int index) {
    return size() - 1 - Objects.checkIndex(index, size());
  }

  @Override
  public List<E> reversed() {
    return forward;
  }

  @Override
  int version() {
    return forward.version();
  }

  @Override
  void checkWritable() {
    forward.checkWritable();
  }

  @Override
  boolean refusesNull() {
    return forward.refusesNull();
  }

  @Override
  @Nullable Comparator<? super E> standingOrder() {
    Comparator<? super E> order = forward.standingOrder();
    return order == null ? null : Collections.reverseOrder(order);
  }

  @Override
  public int size() {
    return forward.size();
  }

  @Override
  public E get(int index) {
    return forward.get(mirror(index));
  }

  @Override
  public E set(int index, E element) {
    return forward.set(mirror(index), element);
  }

  @Override
  public E remove(int index) {
    return forward.remove(mirror(index));
  }

  @Override
  public void add(int index, E element) {
    checkPosition(index);
    forward.add(size() - index, element);
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return addAll(size(), elements);
  }

  @Override
  @SuppressWarnings("unchecked") // The array came from a collection of E.
  public boolean addAll(int index, Collection<? extends E> elements) {
    List<E> added = Arrays.asList((E[]) elements.toArray());
    checkPosition(index);
    Collections.reverse(added);
    return forward.addAll(size() - index, added);
  }

  @Override
  public int indexOf(@Nullable Object element) {
    int index = forward.lastIndexOf(element);
    return index < 0 ? -1 : mirror(index);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    int index = forward.indexOf(element);
    return index < 0 ? -1 : mirror(index);
  }

  @Override
  void dropRange(int from, int to) {
    int mark = mark();
    forward.dropRange(size() - to, size() - from);
    reverseDrops(mark);
  }

  @Override
  void dropMarked(int from, BitSet marks) {
    int length = marks.length();
    BitSet mirrored = new BitSet(length);
    marks.stream().forEach(i -> mirrored.set(length - 1 - i));
    int mark = mark();
    forward.dropMarked(size() - from - length, mirrored);
    reverseDrops(mark);
  }

  private int mark() {
    return disposal == null ? 0 : disposal.mark();
  }

  /** Has the disposers run in this view's order. */
  private void reverseDrops(int mark) {
    if (disposal != null) {
      disposal.reverse(mark);
    }
  }

  @Override
  void sortRange(int from, int to, Comparator<? super E> order) {
    forward.sortRange(size() - to, size() - from, Collections.reverseOrder(order));
  }

  @Override
  OwningIterator<E> walk(int index) {
    return new Mirrored(forward.walk(size() - index));
  }

  private final class Mirrored extends OwningIterator<E> {
    private final OwningIterator<E> inner;

    /** The inner iterator steps back over what it adds, and so takes that to be current. */
    private boolean justAdded;

    Mirrored(OwningIterator<E> inner) {
      this.inner = inner;
    }

    @Override
    OwningList<E> list() {
      return forward;
    }

    @Override
    public int nextIndex() {
      return size() - inner.nextIndex();
    }

    @Override
    public boolean hasNext() {
      return inner.hasPrevious();
    }

    @Override
    public E next() {
      E element = inner.previous();
      justAdded = false;
      return element;
    }

    @Override
    public E previous() {
      E element = inner.next();
      justAdded = false;
      return element;
    }

    @Override
    public void add(E element) {
      inner.add(element);
      inner.previous();
      justAdded = true;
    }

    private OwningIterator<E> atCurrent() {
      if (justAdded) {
        throw noCurrent();
      }
      return inner;
    }

    @Override
    void dropCurrent() {
      atCurrent().dropCurrent();
    }

    @Override
    void replaceCurrent(E element, boolean dropOld) {
      atCurrent().replaceCurrent(element, dropOld);
    }
  }

  private static final class RandomAccessBackwardList<E extends @Nullable Object>
      extends BackwardList<E> implements RandomAccess {
    RandomAccessBackwardList(OwningList<E> forward) {
      super(forward);
    }
  }
}
