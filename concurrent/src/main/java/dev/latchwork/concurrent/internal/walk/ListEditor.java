package dev.latchwork.concurrent.internal.walk;

import dev.latchwork.concurrent.internal.guard.JdkContainers;
import dev.latchwork.concurrent.internal.guard.KnownContainers;
import java.util.AbstractList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The editor of a list. */
final class ListEditor extends SequenceEditor {
  private final List<@Nullable Object> list;
  private final boolean failsFast;
  private final boolean indexed;

  /** Kept between changes, so that a linked list is not walked from its end for each. */
  private @Nullable ListIterator<@Nullable Object> own;

  @SuppressWarnings("unchecked")
  ListEditor(Snapshot snapshot, GapBuffer copy) {
    super(snapshot, copy);
    list = (List<@Nullable Object>) items();
    indexed = list instanceof RandomAccess;
    Object container = source.guard.container;
    failsFast =
        container instanceof AbstractList
            || JdkContainers.isPlain(container)
            || KnownContainers.isCore(container);
  }

  @Override
  boolean removeHeld(int index) {
    ListIterator<?> iterator = after(index);
    if (iterator != null) {
      iterator.remove();
    }
    return iterator != null;
  }

  void set(int index, @Nullable Object element) {
    source.guard.changeAt(this, index, element, ListEditor::setHeld);
  }

  private @Nullable Void setHeld(int index, @Nullable Object element) {
    beginEdit();
    if (indexed && inStep && list.size() == copy.size()) {
      list.set(index, element);
    } else {
      ListIterator<@Nullable Object> iterator = after(index);
      if (iterator != null) {
        iterator.set(element);
      }
    }
    copy.set(index, element);
    return null;
  }

  void add(@Nullable Object element) {
    copy.reserve(); // A copy that failed to follow the container would misplace later changes.
    edit(
        () -> {
          int index = copy.position();
          at(inStep && list.size() == copy.size() ? index : insertionPoint(index)).add(element);
          copy.insert(element);
          resized(index, 1, true);
        });
  }

  /** Returns the place beside one of the cursor's neighbours, if either is still there. */
  private int insertionPoint(int index) {
    ListIterator<?> neighbour = index > 0 ? after(index - 1) : null;
    if (neighbour != null) {
      return neighbour.nextIndex();
    }
    neighbour = index < copy.size() ? after(index) : null;
    return neighbour != null ? neighbour.previousIndex() : Math.min(index, list.size());
  }

  /** Returns an iterator that has just passed an element of the copy, or null if that is gone. */
  private @Nullable ListIterator<@Nullable Object> after(int index) {
    boolean sameSize = list.size() == copy.size();
    int guess = expected(index) == Alignment.GONE && sameSize ? index : expected(index);
    if (guess != Alignment.GONE && guess < list.size()) {
      ListIterator<@Nullable Object> iterator = at(guess);
      // In step the position is enough, which serves a list that makes its elements on demand.
      if (Instances.same(iterator.next(), copy.get(index)) || (inStep && sameSize)) {
        return iterator;
      }
    }
    int found = search(index);
    if (found == Alignment.GONE) {
      return null;
    }
    ListIterator<@Nullable Object> iterator = at(found);
    iterator.next();
    return iterator;
  }

  private ListIterator<@Nullable Object> at(int index) {
    ListIterator<@Nullable Object> iterator = own;
    if (iterator == null || indexed || !moveTo(iterator, index)) {
      iterator = list.listIterator(index);
      own = iterator;
    }
    return iterator;
  }

  private boolean moveTo(ListIterator<?> iterator, int index) {
    // After another write, only an iterator that is sure to fail fast can be trusted.
    if (disturbed && !failsFast) {
      return false;
    }
    try {
      if (!iterator.hasPrevious()) {
        return false;
      }
      iterator.previous(); // Provokes the failure even if it is in the right place already.
      while (iterator.nextIndex() < index) {
        iterator.next();
      }
      while (iterator.nextIndex() > index) {
        iterator.previous();
      }
      return true;
    } catch (ConcurrentModificationException stale) {
      return false;
    }
  }
}
