package dev.latchwork.concurrent.internal.walk;

import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The editor of a collection that can only be walked forwards, such as a queue.
 *
 * <p>A removal reorders a heap, so finding the next element there would take linear time. Instead,
 * the walk <em>follows</em> the heap's own iterator until somebody else writes. That shows the same
 * elements as the copy would have, and a heap promises no order.
 */
final class QueueEditor extends SequenceEditor {
  /** The container's own iterator, which has passed {@link #passed} elements. */
  private @Nullable Iterator<?> own;

  private int passed;

  /** What the copy had yet to show when the following began, or null if it is not following. */
  private @Nullable Object @Nullable [] unshown;

  /** What has been shown since. */
  private Copy.Builder followed = Copy.Builder.ofElements(0);

  QueueEditor(Snapshot snapshot, GapBuffer copy) {
    super(snapshot, copy);
  }

  @Override
  @Nullable Object next() {
    if (unshown != null && copy.hasNext()) {
      boolean moved =
          version == source.walks.version() && source.guard.query(this, QueueEditor::follow);
      if (!moved) {
        stopFollowing();
      }
    }
    return copy.next();
  }

  /** Puts the heap's next element where the copy's was. */
  private boolean follow() {
    if (own == null || version != source.walks.version() || !own.hasNext()) {
      return false;
    }
    try {
      Object element = own.next();
      followed.add(element);
      copy.set(copy.position(), element);
      return true;
    } catch (ConcurrentModificationException changedDirectly) {
      return false;
    }
  }

  private void stopFollowing() {
    @Nullable Object[] candidates = unshown;
    if (candidates != null) {
      IntPredicate unseen = Instances.unseen(candidates, followed.whole().keys);
      for (int i = 0, slot = copy.position(); slot < copy.size(); i++) {
        if (unseen.test(i)) {
          copy.set(slot++, candidates[i]);
        }
      }
    }
    unshown = null;
    followed = Copy.Builder.ofElements(0);
    own = null;
  }

  @Override
  boolean removeHeld(int index) {
    if (disturbed) {
      stopFollowing();
    } else if (unshown != null && own != null) {
      own.remove();
      return true;
    }
    int guess = expected(index);
    if (guess == Alignment.GONE || !removeAt(guess, index)) {
      own = null; // After a removal, a heap's iterator no longer goes by position.
      int found = search(index);
      if (found == Alignment.GONE) {
        // With no other writer it must be there, so the container makes its elements on demand.
        return inStep && items().size() == copy.size() && items().remove(copy.get(index));
      }
      return removeAt(found, index);
    }
    return true;
  }

  /** Removes the element at a place in the container, if it is this one of the copy. */
  private boolean removeAt(int place, int index) {
    Iterator<?> iterator = own;
    own = null;
    if (iterator == null || passed > place) {
      iterator = items().iterator();
      passed = 0;
    }
    try {
      Object found = null;
      for (; passed <= place && iterator.hasNext(); passed++) {
        found = iterator.next();
      }
      if (passed <= place || !Instances.same(found, copy.get(index))) {
        return false;
      }
    } catch (ConcurrentModificationException changedDirectly) {
      return false;
    }
    boolean follows = inStep && place == index && source.guard.container instanceof PriorityQueue;
    @Nullable Object[] ahead =
        follows ? Arrays.copyOfRange(copy.toArray(), index + 1, copy.size()) : null;
    iterator.remove();
    passed--;
    own = iterator;
    unshown = ahead;
    return true;
  }
}
