package dev.latchwork.core.list;

import dev.latchwork.core.internal.Capacity;
import dev.latchwork.core.internal.Traits;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What {@link IntVector} and {@link LongVector} share: all that does not name the primitive.
 *
 * <p><b>Thread safety:</b> Not thread-safe. No query writes, so a wrapper lets readers share it.
 *
 * @param <B> the boxed type of a value
 */
public abstract sealed class PrimitiveVector<B> permits IntVector, LongVector {
  // A method that takes or returns a value is in both subclasses, since sharing it would box.

  static final int CHARACTERISTICS = Spliterator.ORDERED | Spliterator.SIZED | Spliterator.SUBSIZED;

  private final IntFunction<?> newArray;
  private int capacity;
  Object array;
  int size;
  int modCount;

  PrimitiveVector(IntFunction<?> newArray) {
    this.newArray = newArray;
    array = newArray.apply(0);
  }

  abstract B boxed(int index);

  abstract void unbox(int index, B value);

  abstract void write(int index, DataOutput out) throws IOException;

  abstract void readAndAdd(DataInput in) throws IOException;

  final Traits traits() {
    return new Traits(Traits.Reads.SHARED, null, this::clear);
  }

  final int checkIndex(int index) {
    return Objects.checkIndex(index, size);
  }

  /** Adds one slot at the end, and returns its index. It may replace the array. */
  final int extend() {
    makeRoom(1);
    modCount++;
    return size++;
  }

  final void append(Object values, int count) {
    int index = size;
    openGap(index, count);
    System.arraycopy(values, 0, array, index, count);
  }

  final void openGap(int index, int count) {
    Bounds.checkPosition(index, size);
    makeRoom(count);
    System.arraycopy(array, index, array, index + count, size - index);
    size += count;
    modCount++;
  }

  final void closeGap(int from, int to) {
    System.arraycopy(array, to, array, from, size - to);
    size -= to - from;
    modCount++;
  }

  private void makeRoom(int count) {
    if (count > capacity - size) {
      resize(Capacity.grow(capacity, (long) size + count));
    }
  }

  private void resize(int length) {
    Object resized = newArray.apply(length);
    System.arraycopy(array, 0, resized, 0, size);
    array = resized;
    capacity = length;
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Tells whether there are no values. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Returns how many values fit before the vector must grow. */
  public int capacity() {
    return capacity;
  }

  /**
   * Raises the capacity to exactly {@code minCapacity}, if it is less.
   *
   * @throws IllegalArgumentException if {@code minCapacity} is negative
   */
  public void reserve(int minCapacity) {
    if (Bounds.checkCapacity(minCapacity) > capacity) {
      resize(minCapacity);
    }
  }

  /** Lowers the capacity to the size. */
  public void shrink() {
    if (size < capacity) {
      resize(size);
    }
  }

  /**
   * Keeps at most the first {@code maxSize} values.
   *
   * @throws IllegalArgumentException if {@code maxSize} is negative
   */
  public void truncate(int maxSize) {
    Bounds.checkSize(maxSize);
    closeGap(Math.min(maxSize, size), size);
  }

  /** Removes every value, and keeps the capacity. */
  public void clear() {
    closeGap(0, size);
  }

  /** Returns a live view that boxes the values. It refuses null, and is not serializable. */
  public List<B> asList() {
    return new BoxedView<>(this);
  }

  /** Tells whether the other is a vector of the same class, with the same values in order. */
  @Override
  @SuppressWarnings("EqualsGetClass") // The subclasses are final, and never equal each other.
  public boolean equals(@Nullable Object other) {
    return other instanceof PrimitiveVector<?> vector
        && getClass() == vector.getClass()
        && asList().equals(vector.asList());
  }

  @Override
  public int hashCode() {
    return asList().hashCode();
  }

  @Override
  public String toString() {
    return asList().toString();
  }

  /** Jackson writes nothing but {@code isEmpty}, and would otherwise read it back as empty. */
  @SuppressWarnings("UnusedMethod")
  private void setEmpty(boolean empty) {
    if (!empty) {
      throw new UnsupportedOperationException(
          "JSON does not hold the contents of a vector; store toArray() instead");
    }
  }
}
