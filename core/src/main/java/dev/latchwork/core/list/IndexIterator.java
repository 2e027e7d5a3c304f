package dev.latchwork.core.list;

import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The iterator of a list that is quick to index. */
class IndexIterator<E extends @Nullable Object> extends OwningIterator<E> {
  private final OwningList<E> list;
  int index;
  int current = -1;
  int version;

  IndexIterator(OwningList<E> list, int index) {
    this.list = list;
    this.index = index;
    version = list.version();
  }

  /** Returns the element at a valid index. A list overrides this if it knows a shorter way. */
  E fetch(int at) {
    return list.get(at);
  }

  /** Like {@link #fetch}, to replace an element. */
  void store(int at, E element) {
    list.set(at, element);
  }

  @Override
  final OwningList<E> list() {
    return list;
  }

  @Override
  public final int nextIndex() {
    return index;
  }

  @Override
  public boolean hasNext() {
    return index != list.size();
  }

  @Override
  public E next() {
    list.checkVersion(version);
    if (index >= list.size()) {
      throw new NoSuchElementException();
    }
    current = index++;
    return fetch(current);
  }

  @Override
  public final E previous() {
    list.checkVersion(version);
    if (index == 0) {
      throw new NoSuchElementException();
    }
    current = --index;
    return fetch(current);
  }

  @Override
  public final void add(E element) {
    list.checkVersion(version);
    list.add(index, element);
    index++;
    current = -1;
    version = list.version();
  }

  private void checkCurrent() {
    if (current < 0) {
      throw noCurrent();
    }
    list.checkVersion(version);
  }

  @Override
  final void dropCurrent() {
    checkCurrent();
    list.dropRange(current, current + 1);
    index = current;
    current = -1;
    version = list.version();
  }

  @Override
  final void replaceCurrent(E element, boolean dropOld) {
    checkCurrent();
    if (dropOld) {
      list.displaceAt(current, element);
    } else {
      store(current, element);
    }
  }
}
