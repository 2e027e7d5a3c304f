package dev.latchwork.core.list;

import dev.latchwork.core.internal.Capacity;
import java.util.function.IntPredicate;

/** Index arithmetic that lists with no common superclass share. */
final class Bounds {
  private Bounds() {}

  /** Checks a place to insert at, which may be the one after the last element. */
  static void checkPosition(int index, int size) {
    if (index < 0 || index > size) {
      throw new IndexOutOfBoundsException("position " + index + " is outside 0.." + size);
    }
  }

  static void checkSize(int size) {
    if (size < 0) {
      throw new IllegalArgumentException("size " + size + " is below 0");
    }
  }

  static int checkCapacity(int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("capacity " + capacity + " is below 0");
    }
    checkTotal(capacity);
    return capacity;
  }

  /** Throws as a growing array would, if it had to hold this many elements. */
  static void checkTotal(long count) {
    Capacity.grow(0, count);
  }

  /** Returns the first index that passes a test which all later ones pass too, or else size. */
  static int firstPassing(int size, IntPredicate test) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
