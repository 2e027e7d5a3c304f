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
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/**
 * A growable array of {@code int}, with no boxing.
 *
 * <p>Indexing takes constant time, and adding at the end amortized constant time. It is not itself
 * a {@code List}, whose {@code remove} would confuse an index with a value: {@link #asList} gives
 * one.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 */
@SuppressWarnings("serial") // Only PrimitiveForm is ever written.
public final class IntVector extends PrimitiveVector<Integer> implements Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Traits.register(IntVector.class, PrimitiveVector::traits);
  }

  /** Creates an empty vector. */
  public IntVector() {
    super(int[]::new);
  }

  /** Returns a vector of the given values. */
  public static IntVector of(int... values) {
    IntVector vector = new IntVector();
    vector.addAll(values);
    return vector;
  }

  private int[] values() {
    return (int[]) array;
  }

  /** Returns the value at an index. */
  public int get(int index) {
    return values()[checkIndex(index)];
  }

  /** Replaces the value at an index, and returns the old one. */
  public int set(int index, int value) {
    int old = get(index);
    values()[index] = value;
    return old;
  }

  /** Adds a value at the end. */
  public void add(int value) {
    int index = extend();
    values()[index] = value;
  }

  /** Inserts a value, moving those from {@code index} on. */
  public void add(int index, int value) {
    openGap(index, 1);
    values()[index] = value;
  }

  /** Adds values at the end. */
  public void addAll(int... values) {
    append(values, values.length);
  }

  /** Removes the value at an index and returns it. */
  public int removeAt(int index) {
    int old = get(index);
    closeGap(index, index + 1);
    return old;
  }

  /** Returns the first index of a value, or -1. */
  public int indexOf(int value) {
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

  /** Searches a sorted vector, and answers as {@link Arrays#binarySearch(int[], int)} does. */
  public int binarySearch(int value) {
    return Arrays.binarySearch(values(), 0, size, value);
  }

  /** Returns the values in a new array. */
  public int[] toArray() {
    return Arrays.copyOf(values(), size);
  }

  /**
   * Returns a stream of the values as they are when it starts to run. Do not change the vector
   * while it runs.
   */
  public IntStream stream() {
    return StreamSupport.intStream(
        () -> Spliterators.spliterator(values(), 0, size, CHARACTERISTICS), CHARACTERISTICS, false);
  }

  /** Returns a vector of the same values. */
  public IntVector copy() {
    IntVector copy = new IntVector();
    copy.append(array, size);
    return copy;
  }

  @Override
  Integer boxed(int index) {
    return values()[index];
  }

  @Override
  void unbox(int index, Integer value) {
    values()[index] = value;
  }

  @Override
  void write(int index, DataOutput out) throws IOException {
    out.writeInt(values()[index]);
  }

  @Override
  void readAndAdd(DataInput in) throws IOException {
    add(in.readInt());
  }

  private Object writeReplace() {
    return new PrimitiveForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForms.directStream();
  }
}
