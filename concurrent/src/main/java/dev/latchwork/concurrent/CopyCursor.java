package dev.latchwork.concurrent;

import dev.latchwork.core.internal.Capacity;
import java.util.Arrays;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A position in an iterator's private copy of a sequence. The array has a gap at the position, so
 * edits there take constant time.
 */
@SuppressWarnings("unchecked")
final class CopyCursor<E extends @Nullable Object> {
  private Object[] elements;
  private int gapStart;
  private int gapEnd;

  CopyCursor(Object[] copy, int position) {
    elements =
        copy.getClass() == Object[].class ? copy : Arrays.copyOf(copy, copy.length, Object[].class);
    gapStart = position;
    gapEnd = position;
  }

  /** Returns how many elements lie before the cursor. */
  int position() {
    return gapStart;
  }

  int size() {
    return elements.length - (gapEnd - gapStart);
  }

  E next() {
    if (gapEnd == elements.length) {
      throw new NoSuchElementException();
    }
    Object element = elements[gapEnd++];
    elements[gapStart++] = element;
    return (E) element;
  }

  E previous() {
    if (gapStart == 0) {
      throw new NoSuchElementException();
    }
    Object element = elements[--gapStart];
    elements[--gapEnd] = element;
    return (E) element;
  }

  E get(int index) {
    return (E) elements[slot(index)];
  }

  void set(int index, E element) {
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
      Object[] grown = Arrays.copyOf(elements, Capacity.grow(elements.length, size() + 1L));
      System.arraycopy(elements, gapEnd, grown, grown.length - after, after);
      elements = grown;
      gapEnd = grown.length - after;
    }
  }

  /** Inserts an element before the cursor, after {@link #reserve}. */
  void insert(E element) {
    elements[gapStart++] = element;
  }

  Object[] toArray() {
    Object[] all = Arrays.copyOf(elements, size());
    System.arraycopy(elements, gapEnd, all, gapStart, elements.length - gapEnd);
    return all;
  }

  private int slot(int index) {
    return index < gapStart ? index : index + (gapEnd - gapStart);
  }
}
