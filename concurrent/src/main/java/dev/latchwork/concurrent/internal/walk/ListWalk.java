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

  /** Moves a new walk to a later start. */
  ListWalk<E> from(int index) {
    show(snapshot.wholeAfter(copy));
    if (index < 0 || index > copy.size) {
      throw new IndexOutOfBoundsException("index " + index + " is outside 0.." + copy.size);
    }
    next = index;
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
