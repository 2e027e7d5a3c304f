package dev.latchwork.concurrent.internal.walk;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A walk of a collection whose elements are told apart by their positions. From its first change
 * on, it shows its editor's private copy.
 */
class SequenceWalk<E extends @Nullable Object> extends Walk<E> {
  @Nullable SequenceEditor editor;

  private boolean hasRemovedFirst;

  SequenceWalk(Snapshot snapshot) {
    super(snapshot);
  }

  @Override
  public final boolean hasNext() {
    return editor == null ? super.hasNext() : editor.copy.hasNext();
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"})
  public final E next() {
    if (editor == null) {
      int index = advance();
      return (E) values[index];
    }
    Object element = editor.next();
    last = editor.copy.position() - 1;
    return (E) element;
  }

  @Override
  public final void remove() {
    checkLast();
    if (editor == null && next == 1 && !hasRemovedFirst && removeFirstWithNoCopy()) {
      return;
    }
    editor().remove(last, () -> last = NO_ELEMENT);
  }

  /** Only once: a walk that goes on removing is better served by an editor. */
  private boolean removeFirstWithNoCopy() {
    Source source = snapshot.source;
    Object first = copy.keys[0];
    if (!snapshot.isLive()) {
      return false;
    }
    try {
      return FirstRemoval.run(
          source.guard, source.container(), first, () -> removeIfSpared(source));
    } finally {
      Snapshot others = hasRemovedFirst ? snapshot.withoutFirst() : null;
      if (others != null) {
        snapshot = others;
        show(others.start);
        next = 0;
        last = NO_ELEMENT;
      }
    }
  }

  private boolean removeIfSpared(Source source) {
    hasRemovedFirst = snapshot.isLive() && !snapshot.listed;
    if (hasRemovedFirst) {
      Iterator<?> own = source.iterator();
      own.next();
      source.guard.perform(own, Iterator::remove);
    }
    return hasRemovedFirst;
  }

  final SequenceEditor editor() {
    if (editor == null) {
      editor = newEditor(new GapBuffer(snapshot.wholeAfter(copy).keys, next));
      show(Copy.NOTHING_YET);
    }
    return editor;
  }

  SequenceEditor newEditor(GapBuffer elements) {
    return new QueueEditor(snapshot, elements);
  }
}
