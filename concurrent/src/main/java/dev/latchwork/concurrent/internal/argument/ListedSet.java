package dev.latchwork.concurrent.internal.argument;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set over elements that are known to be distinct. */
class ListedSet<E extends @Nullable Object> extends AbstractSet<E> {
  private final List<E> elements;

  ListedSet(List<E> elements) {
    this.elements = elements;
  }

  @Override
  public Iterator<E> iterator() {
    return elements.iterator();
  }

  @Override
  public int size() {
    return elements.size();
  }
}
