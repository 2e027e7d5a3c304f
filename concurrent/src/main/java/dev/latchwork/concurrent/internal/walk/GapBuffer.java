package dev.latchwork.concurrent.internal.walk;

import dev.latchwork.core.internal.Capacity;
import java.util.Arrays;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A walk's private copy of a sequence, with a cursor. The array has a gap at the cursor, so edits
 * there take constant time.
 */
final class GapBuffer {
  private @Nullable Object[] elements;
  private int gapStart;
  private int gapEnd;

  GapBuffer(@Nullable Object[] copy, int position) {
    elements = Arrays.copyOf(copy, copy.length, Object[].class);
    gapStart = position;
    gapEnd = position;
  }

  /** Returns how many elements lie before the cursor. */
  int position() {
    return gapStart;
  }

  boolean hasNext() {
    return gapEnd < elements.length;
  }

  int size() {
    return elements.length - (gapEnd - gapStart);
  }

  @Nullable Object next() {
    if (gapEnd == elements.length) {
      throw new NoSuchElementException();
    }
    Object element = elements[gapEnd++];
    elements[gapStart++] = element;
    return element;
  }

  @Nullable Object previous() {
    Object element = elements[--gapStart];
    elements[--gapEnd] = element;
    return element;
  }

  @Nullable Object get(int index) {
    return elements[slot(index)];
  }

  void set(int index, @Nullable Object element) {
    elements[slot(index)] = element;
  }

  /** Removes the element on either side of the cursor. */
  void remove(int index) {
    if (index < gapStart) {
      gapStart--;
    } else {
      gapEnd++;
    }
  }

  /** Makes room for one {@link #insert}. */
  void reserve() {
    if (gapStart == gapEnd) {
      int after = elements.length - gapEnd;
      @Nullable Object[] grown =
          Arrays.copyOf(elements, Capacity.grow(elements.length, size() + 1L));
      System.arraycopy(elements, gapEnd, grown, grown.length - after, after);
      elements = grown;
      gapEnd = grown.length - after;
    }
  }

  /** Inserts an element before the cursor, after {@link #reserve}. */
  void insert(@Nullable Object element) {
    elements[gapStart++] = element;
  }

  @Nullable Object[] toArray() {
    @Nullable Object[] all = Arrays.copyOf(elements, size());
    System.arraycopy(elements, gapEnd, all, gapStart, elements.length - gapEnd);
    return all;
  }

  private int slot(int index) {
    return index < gapStart ? index : index + (gapEnd - gapStart);
  }
}
