package dev.latchwork.concurrent.internal.walk;

import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A walk of a list. Its indexes are those of the snapshot, with its own changes. */
final class ListWalk<E extends @Nullable Object> extends SequenceWalk<E>
    implements ListIterator<E> {

  ListWalk(Snapshot snapshot) {
    super(snapshot);
  }

  /** Returns a walk that starts at an index. */
  static <E extends @Nullable Object> ListIterator<E> startingAt(Snapshot snapshot, int index) {
    Copy known = snapshot.known();
    checkStart(index, known.size);
    return known.isWhole()
        ? new ListWalk<E>(snapshot).from(index, NO_ELEMENT)
        : new ListWindow<>(snapshot, known.size, index);
  }

  static void checkStart(int index, int size) {
    if (index < 0 || index > size) {
      throw new IndexOutOfBoundsException("index " + index + " is outside 0.." + size);
    }
  }

  /** Moves a new walk to a later place. A list that was changed directly may end before it. */
  ListWalk<E> from(int index, int shownLast) {
    show(snapshot.wholeAfter(copy));
    next = Math.min(index, copy.size);
    last = shownLast < copy.size ? shownLast : NO_ELEMENT;
    return this;
  }

  @Override
  public boolean hasPrevious() {
    return nextIndex() > 0;
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"})
  public E previous() {
    if (!hasPrevious()) {
      throw new NoSuchElementException();
    }
    Object element = editor == null ? copy.keys[--next] : editor.copy.previous();
    last = nextIndex();
    return (E) element;
  }

  @Override
  public int nextIndex() {
    return editor == null ? next : editor.copy.position();
  }

  @Override
  public int previousIndex() {
    return nextIndex() - 1;
  }

  @Override
  public void set(E element) {
    checkLast();
    ((ListEditor) editor()).set(last, element);
  }

  @Override
  public void add(E element) {
    ((ListEditor) editor()).add(element);
    last = NO_ELEMENT;
  }

  @Override
  SequenceEditor newEditor(GapBuffer elements) {
    return new ListEditor(snapshot, elements);
  }
}
