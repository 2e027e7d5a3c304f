package dev.latchwork.core.list;

import dev.latchwork.core.internal.Traits;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A growable array of {@code long}, with no boxing. Not thread-safe.
 *
 * <p>Indexing takes constant time, and adding at the end amortized constant time. It is not itself
 * a {@code List}, whose {@code remove} would confuse an index with a value: {@link #asList} gives
 * one.
 */
@SuppressWarnings("serial") // Only Form is ever written.
public final class LongVector extends PrimitiveVector<long[], Long> implements Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Traits.register(LongVector.class, PrimitiveVector::traits);
  }

  /** Creates an empty vector. */
  public LongVector() {
    super(long[]::new);
  }

  /** Returns a vector of the given values. */
  public static LongVector of(long... values) {
    LongVector vector = new LongVector();
    vector.addAll(values);
    return vector;
  }

  /** Returns the value at an index. */
  public long get(int index) {
    return array[checkIndex(index)];
  }

  /** Replaces the value at an index, and returns the old one. */
  public long set(int index, long value) {
    long old = get(index);
    array[index] = value;
    return old;
  }

  /** Adds a value at the end. */
  public void add(long value) {
    int index = extend();
    array[index] = value;
  }

  /** Inserts a value, moving those from {@code index} on. */
  public void add(int index, long value) {
    openGap(index, 1);
    array[index] = value;
  }

  /** Adds values at the end. */
  public void addAll(long... values) {
    append(values, values.length);
  }

  /** Removes the value at an index and returns it. */
  public long removeAt(int index) {
    long old = get(index);
    closeGap(index, index + 1);
    return old;
  }

  /** Returns the first index of a value, or -1. */
  public int indexOf(long value) {
    for (int i = 0; i < size; i++) {
      if (array[i] == value) {
        return i;
      }
    }
    return -1;
  }

  /** Sorts ascending. */
  public void sort() {
    Arrays.sort(array, 0, size);
  }

  /** Searches a sorted vector, and answers as {@link Arrays#binarySearch(long[], long)} does. */
  public int binarySearch(long value) {
    return Arrays.binarySearch(array, 0, size, value);
  }

  /** Returns the values in a new array. */
  public long[] toArray() {
    return Arrays.copyOf(array, size);
  }

  /** Returns a stream of the values. Do not change the vector while it is in use. */
  public LongStream stream() {
    return Arrays.stream(array, 0, size);
  }

  /** Returns a live view that boxes the values. It refuses null. */
  public List<Long> asList() {
    return new BoxedView<>(this);
  }

  /** Returns a vector of the same values. */
  public LongVector copy() {
    LongVector copy = new LongVector();
    copy.append(array, size);
    return copy;
  }

  @Override
  Long boxed(int index) {
    return array[index];
  }

  @Override
  void unbox(int index, Long value) {
    array[index] = value;
  }

  private Object writeReplace() {
    return new Form(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw ListForm.directStream();
  }

  /** A count, then that many values. */
  private static final class Form implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient LongVector vector;

    Form(LongVector vector) {
      this.vector = vector;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
      out.writeInt(vector.size);
      for (int i = 0; i < vector.size; i++) {
        out.writeLong(vector.get(i));
      }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      vector = new LongVector();
      for (int left = ListForm.readCount(in); left > 0; left--) {
        vector.add(in.readLong());
      }
    }

    private Object readResolve() {
      return vector;
    }
  }
}
