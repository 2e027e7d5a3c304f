package dev.latchwork.concurrent.internal.walk;

import dev.latchwork.concurrent.internal.guard.Guard;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** The elements of a collection. */
final class ElementSource extends Source {
  final Collection<?> items;
  private final boolean keyed;

  ElementSource(Guard guard, Collection<?> items, Extent extent) {
    super(guard, extent);
    this.items = items;
    keyed = items instanceof Set && !(items instanceof List || items instanceof Queue);
  }

  @Override
  Object container() {
    return items;
  }

  @Override
  boolean isKeyed() {
    return keyed;
  }

  @Override
  int size() {
    return extent == Extent.RANGE ? Copy.UNKNOWN : items.size();
  }

  @Override
  Iterator<?> iterator() {
    return items.iterator();
  }

  @Override
  @Nullable Object keyOf(@Nullable Object item) {
    return item;
  }

  @Override
  @Nullable Object valueOf(@Nullable Object item) {
    return item;
  }

  @Override
  void visitInPlace(InPlaceLoop loop) {
    items.forEach(loop);
  }

  @Override
  Copy.Builder newCopy(int expected) {
    return Copy.Builder.ofElements(expected);
  }

  @Override
  Copy readAll() {
    if (extent != Extent.RANGE) {
      return Copy.of(items.toArray());
    }
    // Not toArray, which would count first. A tree's range writes its count to a field.
    Copy.Builder copy = newCopy(SMALL);
    items.forEach(copy::add);
    return copy.whole();
  }

  @Override
  @Nullable Object lastKey() {
    return ((SortedSet<?>) items).last();
  }
}
