package dev.latchwork.core.list;

import dev.latchwork.core.internal.Traits;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A sublist. The JDK's will not do: a disposer would run before the sublist knew its new size, and
 * one that threw would cut a bulk removal short.
 */
sealed class Slice<E extends @Nullable Object> extends OwningList<E> {
  static {
    Traits.register(Slice.class, slice -> slice.traits(Traits.Reads.SHARED));
    Traits.register(RandomAccessSlice.class, slice -> slice.traits(Traits.Reads.SHARED));
  }

  private final OwningList<E> root;
  private final @Nullable Slice<E> parent;
  private final int offset;
  private int size;

  private Slice(OwningList<E> source, int from, int to) {
    super(source.disposer, source.disposal);
    Slice<E> enclosing = source instanceof Slice<E> slice ? slice : null;
    parent = enclosing;
    root = enclosing == null ? source : enclosing.root;
    offset = enclosing == null ? from : enclosing.offset + from;
    size = to - from;
    modCount = source.version();
  }

  static <E extends @Nullable Object> Slice<E> of(OwningList<E> source, int from, int to) {
    int size = source.size();
    if (from > to && to >= 0 && from <= size) {
      throw new IllegalArgumentException("the range starts at " + from + ", after its end " + to);
    }
    Objects.checkFromToIndex(from, to, size);
    return source.isRandomAccess()
        ? new RandomAccessSlice<>(source, from, to)
        : new Slice<>(source, from, to);
  }

  private void checkCurrent() {
    if (root.version() != modCount) {
      throw new ConcurrentModificationException("the list changed outside this sublist");
    }
  }

  private void resized(int change) {
    for (Slice<E> slice = this; slice != null; slice = slice.parent) {
      slice.size += change;
      slice.modCount = root.version();
    }
  }

  @Override
  int version() {
    return root.version();
  }

  @Override
  boolean isRandomAccess() {
    return this instanceof RandomAccessSlice;
  }

  @Override
  void checkWritable() {
    root.checkWritable();
  }

  @Override
  boolean refusesNull() {
    return root.refusesNull();
  }

  @Override
  @Nullable Comparator<? super E> standingOrder() {
    return root.standingOrder();
  }

  @Override
  public int size() {
    checkCurrent();
    return size;
  }

  @Override
  public E get(int index) {
    return root.get(offset + Objects.checkIndex(index, size()));
  }

  @Override
  public E set(int index, E element) {
    return root.set(offset + Objects.checkIndex(index, size()), element);
  }

  @Override
  public void add(int index, E element) {
    checkPosition(index);
    root.add(offset + index, element);
    resized(1);
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return addAll(size, elements);
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> elements) {
    checkPosition(index);
    int before = root.size();
    boolean changed = root.addAll(offset + index, elements);
    resized(root.size() - before);
    return changed;
  }

  @Override
  public E remove(int index) {
    E removed = root.remove(offset + Objects.checkIndex(index, size()));
    resized(-1);
    return removed;
  }

  @Override
  void dropRange(int from, int to) {
    root.dropRange(offset + from, offset + to);
    resized(from - to);
  }

  @Override
  void dropMarked(int from, BitSet marks) {
    root.dropMarked(offset + from, marks);
    resized(-marks.cardinality());
  }

  @Override
  void sortRange(int from, int to, Comparator<? super E> order) {
    root.sortRange(offset + from, offset + to, order);
    resized(0);
  }

  @Override
  void copyRange(int from, int to, @Nullable Object[] target) {
    root.copyRange(offset + from, offset + to, target);
  }

  @Override
  <T extends @Nullable Object> T[] copyOfRange(int from, int to, Class<? extends T[]> type) {
    return root.copyOfRange(offset + from, offset + to, type);
  }

  @Override
  int searchRange(int from, int to, @Nullable Object element, boolean forwards) {
    int index = root.searchRange(offset + from, offset + to, element, forwards);
    return index < 0 ? -1 : index - offset;
  }

  @Override
  void visitRange(int from, int to, Consumer<? super E> action) {
    root.visitRange(offset + from, offset + to, action);
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    if (root instanceof ArrayVector<E> vector) {
      vector.forEach(offset, offset + size(), action);
    } else {
      super.forEach(action);
    }
  }

  @Override
  void markRange(int from, int to, Predicate<? super E> filter, BitSet marks) {
    root.markRange(offset + from, offset + to, filter, marks);
  }

  @Override
  int hashRange(int from, int to) {
    return root.hashRange(offset + from, offset + to);
  }

  @Override
  boolean matchesRange(int from, int to, Iterator<?> theirs) {
    return root.matchesRange(offset + from, offset + to, theirs);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return equalsAsList(other);
  }

  @Override
  public int hashCode() {
    int hash = hashRange(0, size());
    checkCurrent();
    return hash;
  }

  @Override
  void replaceRange(int from, int to, UnaryOperator<E> operator) {
    root.replaceRange(offset + from, offset + to, operator);
  }

  @Override
  OwningIterator<E> walk(int index) {
    checkCurrent();
    return root instanceof ArrayVector<E> vector
        ? new Indexed(vector, index)
        : new Bounded(root.walk(offset + index));
  }

  /** One object and not two, so that the compiler can keep it in registers. */
  private final class Indexed extends IndexIterator<E> {
    private final ArrayVector<E> vector;
    private final int start = offset;

    Indexed(ArrayVector<E> vector, int index) {
      super(Slice.this, index);
      this.vector = vector;
    }

    @Override
    public boolean hasNext() {
      return index != size;
    }

    @Override
    E fetch(int at) {
      return vector.get(start + at);
    }

    @Override
    void store(int at, E element) {
      vector.set(start + at, element);
    }
  }

  private final class Bounded extends OwningIterator<E> {
    private final OwningIterator<E> inner;
    private int version = modCount;

    Bounded(OwningIterator<E> inner) {
      this.inner = inner;
    }

    private void changed(int sizeChange) {
      resized(sizeChange);
      version = modCount;
    }

    @Override
    OwningList<E> list() {
      return root;
    }

    @Override
    public int nextIndex() {
      return inner.nextIndex() - offset;
    }

    @Override
    public boolean hasNext() {
      return nextIndex() != size;
    }

    @Override
    public E next() {
      checkVersion(version);
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return inner.next();
    }

    @Override
    public E previous() {
      checkVersion(version);
      if (!hasPrevious()) {
        throw new NoSuchElementException();
      }
      return inner.previous();
    }

    @Override
    public void add(E element) {
      inner.add(element);
      changed(1);
    }

    @Override
    void dropCurrent() {
      inner.dropCurrent();
      changed(-1);
    }

    @Override
    void replaceCurrent(E element, boolean dropOld) {
      inner.replaceCurrent(element, dropOld);
    }
  }

  private static final class RandomAccessSlice<E extends @Nullable Object> extends Slice<E>
      implements RandomAccess {
    RandomAccessSlice(OwningList<E> source, int from, int to) {
      super(source, from, to);
    }
  }
}
