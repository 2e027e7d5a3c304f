package dev.latchwork.concurrent.internal.walk;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Makes one walk's changes, both in its private copy of a sequence and in the container.
 *
 * <p>It knows a stretch of the copy that the container has too, and where. While nobody else
 * writes, that is all of it, and a change costs what it costs on the container's own iterator.
 * After another write, the next change finds its element again in linear time, and with it a new
 * stretch. It does nothing if the element is gone.
 */
abstract class SequenceEditor {
  final Source source;
  final GapBuffer copy;

  /** The version after the last change. */
  long version;

  /** Whether nobody else has written since the walk began. */
  boolean inStep = true;

  /** Whether somebody else has written since the last change. */
  boolean disturbed;

  // The stretch, as indexes in the copy, and what to add for the index in the container.
  private int from;
  private int to;
  private int shift;

  SequenceEditor(Snapshot snapshot, GapBuffer copy) {
    this.copy = copy;
    source = snapshot.source;
    version = snapshot.version;
    to = copy.size();
  }

  /** Removes an element of the copy from the container, and returns whether it was there. */
  abstract boolean removeHeld(int index);

  @Nullable Object next() {
    return copy.next();
  }

  /** Removes the element beside the cursor. It says so first, since a disposer may then throw. */
  final void remove(int index, Runnable removed) {
    edit(
        () -> {
          boolean found = removeHeld(index);
          copy.remove(index);
          resized(index, -1, found);
          removed.run();
        });
  }

  /** Runs an edit of both the container and the copy, under the write lock. */
  final void edit(Runnable edit) {
    source.guard.perform(this, edit, SequenceEditor::editHeld);
  }

  private void editHeld(Runnable edit) {
    beginEdit();
    edit.run();
  }

  /** Comes first in each write that this editor makes. */
  final void beginEdit() {
    disturbed = !source.walks.isFirstWriteSince(version);
    version = source.walks.observe();
    if (disturbed) {
      inStep = false;
      to = from;
    }
  }

  /** Notes that the copy has gained or lost an element, and whether the container has too. */
  final void resized(int index, int change, boolean inBoth) {
    boolean inStretch = index >= from && (change < 0 ? index < to : index <= to);
    to = inBoth && inStretch && (inStep || to > from) ? to + change : from;
  }

  /** Returns where an element of the copy should be in the container, if that is known. */
  final int expected(int index) {
    return index >= from && index < to ? index + shift : Alignment.GONE;
  }

  /** Returns where an element of the copy is in the container, or that it is gone. */
  final int search(int index) {
    @Nullable Object[] then = copy.toArray();
    @Nullable Object[] now = items().toArray();
    int found = new Alignment(then, now).find(index);
    from = index;
    to = index;
    if (found != Alignment.GONE) {
      shift = found - index;
      while (from > 0
          && from + shift > 0
          && Instances.same(then[from - 1], now[from - 1 + shift])) {
        from--;
      }
      while (to < then.length
          && to + shift < now.length
          && Instances.same(then[to], now[to + shift])) {
        to++;
      }
    }
    return found;
  }

  final Collection<?> items() {
    return ((ElementSource) source).items;
  }
}
