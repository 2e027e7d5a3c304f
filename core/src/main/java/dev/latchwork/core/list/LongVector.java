package dev.latchwork.core.list;

import dev.latchwork.core.internal.SerialForms;
import dev.latchwork.core.internal.Traits;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Spliterators;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;

/**
 * A growable array of {@code long}, with no boxing.
 *
 * <p>Indexing takes constant time, and adding at the end amortized constant time. It is not itself
 * a {@code List}, whose {@code remove} would confuse an index with a value: {@link #asList} gives
 * one.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 */
@SuppressWarnings("serial") // Only PrimitiveForm is ever written.
public final class LongVector extends PrimitiveVector<Long> implements Serializable {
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

  private long[] values() {
    return (long[]) array;
  }

  /** Returns the value at an index. */
  public long get(int index) {
    return values()[checkIndex(index)];
  }

  /** Replaces the value at an index, and returns the old one. */
  public long set(int index, long value) {
    long old = get(index);
    values()[index] = value;
    return old;
  }

  /** Adds a value at the end. */
  public void add(long value) {
    int index = extend();
    values()[index] = value;
  }

  /** Inserts a value, moving those from {@code index} on. */
  public void add(int index, long value) {
    openGap(index, 1);
    values()[index] = value;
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
      if (values()[i] == value) {
        return i;
      }
    }
    return -1;
  }

  /** Sorts ascending. */
  public void sort() {
    Arrays.sort(values(), 0, size);
  }

  /** Searches a sorted vector, and answers as {@link Arrays#binarySearch(long[], long)} does. */
  public int binarySearch(long value) {
    return Arrays.binarySearch(values(), 0, size, value);
  }

  /** Returns the values in a new array. */
  public long[] toArray() {
    return Arrays.copyOf(values(), size);
  }

  /**
   * Returns a stream of the values as they are when it starts to run. Do not change the vector
   * while it runs.
   */
  public LongStream stream() {
    return StreamSupport.longStream(
        () -> Spliterators.spliterator(values(), 0, size, CHARACTERISTICS), CHARACTERISTICS, false);
  }

  /** Returns a vector of the same values. */
  public LongVector copy() {
    LongVector copy = new LongVector();
    copy.append(array, size);
    return copy;
  }

  @Override
  Long boxed(int index) {
    return values()[index];
  }

  @Override
  void unbox(int index, Long value) {
    values()[index] = value;
  }

  @Override
  void write(int index, DataOutput out) throws IOException {
    out.writeLong(values()[index]);
  }

  @Override
  void readAndAdd(DataInput in) throws IOException {
    add(in.readLong());
  }

  private Object writeReplace() {
    return new PrimitiveForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForms.directStream();
  }
}
