package dev.latchwork.core.list;

import dev.latchwork.core.internal.Traits;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** A vector of primitives seen as a list. */
final class BoxedView<B> extends OwningList<B> implements RandomAccess {
  static {
    Traits.register(BoxedView.class, view -> view.traits(Traits.Reads.SHARED));
  }

  private final PrimitiveVector<B> vector;

  BoxedView(PrimitiveVector<B> vector) {
    super(null);
    this.vector = vector;
  }

  @Override
  int version() {
    return vector.modCount;
  }

  @Override
  boolean refusesNull() {
    return true;
  }

  @Override
  public int size() {
    return vector.size;
  }

  @Override
  public B get(int index) {
    return vector.boxed(vector.checkIndex(index));
  }

  @Override
  public B set(int index, B value) {
    B old = get(index);
    vector.unbox(index, Objects.requireNonNull(value, "value"));
    return old;
  }

  @Override
  public void add(int index, B value) {
    addAll(index, List.of(value));
  }

  @Override
  public boolean addAll(Collection<? extends B> values) {
    return addAll(size(), values);
  }

  @Override
  public boolean addAll(int index, Collection<? extends B> values) {
    List<B> added = List.copyOf(values); // Refuses null before anything moves.
    vector.openGap(index, added.size());
    for (int i = 0; i < added.size(); i++) {
      vector.unbox(index + i, added.get(i));
    }
    return !added.isEmpty();
  }

  @Override
  public B remove(int index) {
    B old = get(index);
    vector.closeGap(index, index + 1);
    return old;
  }

  @Override
  void dropRange(int from, int to) {
    vector.closeGap(from, to);
  }

  @Override
  void dropMarked(int from, BitSet marks) {
    int kept = from;
    for (int i = marks.nextClearBit(0); i < marks.length(); i = marks.nextClearBit(i + 1)) {
      vector.unbox(kept++, vector.boxed(from + i));
    }
    vector.closeGap(kept, from + marks.length());
  }

  @Override
  OwningIterator<B> walk(int index) {
    return new IndexIterator<>(this, index);
  }
}
