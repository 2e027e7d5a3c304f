package dev.latchwork.concurrent.internal.walk;

import static dev.latchwork.concurrent.internal.walk.Alignment.GONE;
import static dev.latchwork.concurrent.internal.walk.Walk.NO_ELEMENT;

import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A walk of a list or a queue that other processes change too. Nothing tells it whether they have,
 * so each change reads the sequence again and finds its place by {@link Matching}.
 */
class DistributedSequenceWalk<E extends @Nullable Object> implements Iterator<E> {
  final Source source;

  /** The state that is shown, with this walk's changes. */
  final List<Sighting> seen = new ArrayList<>();

  int cursor;

  /** The index of the element that was shown last, while it may be changed. */
  int last = NO_ELEMENT;

  /** For a sub-list, how many elements of the container lay outside it when the walk began. */
  private final int outside;

  /** Called under the lock. */
  DistributedSequenceWalk(Source source) {
    this.source = source;
    for (Object element : source.copyAtOnce().start.keys) {
      seen.add(Sighting.unshown(element));
    }
    outside = source.extent == Extent.SLICE ? whole().size() - seen.size() : 0;
  }

  private Collection<?> whole() {
    return (Collection<?>) source.guard.container;
  }

  @Override
  public final boolean hasNext() {
    return cursor < seen.size();
  }

  @Override
  public final E next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return show(cursor++);
  }

  @SuppressWarnings({"unchecked", "NullAway"})
  final E show(int index) {
    last = index;
    Sighting sighting = seen.get(index).show();
    seen.set(index, sighting);
    return (E) sighting.element;
  }

  @Override
  public final void remove() {
    Walk.checkLast(last);
    source.guard.perform(this, DistributedSequenceWalk::removeHeld);
  }

  private void removeHeld() {
    int place = find(last);
    if (place != GONE && source.container() instanceof List<?> list && goesByIndex()) {
      list.remove(place);
    } else if (place != GONE) {
      advanced(source.iterator(), place + 1).remove();
    }
    seen.remove(last);
    cursor = last;
    last = NO_ELEMENT;
  }

  /**
   * A change by index is one request, where an engine's iterator may make one for each step. But
   * only an iterator's removal disposes, and Redisson's sub-lists take the indexes of their parent.
   */
  final boolean goesByIndex() {
    return source.extent == Extent.WHOLE && !source.guard.disposes();
  }

  static <I extends Iterator<?>> I advanced(I own, int steps) {
    for (int i = 0; i < steps; i++) {
      own.next();
    }
    return own;
  }

  /** Returns where a seen element is now, or that it is gone. The caller has the lock. */
  final int find(int index) {
    if (seen.get(index).isGone) {
      return GONE;
    }
    @Nullable Object[] now = source.readAll().keys;
    int place = new Matching(seen, now).find(index);
    if (source.extent == Extent.SLICE && whole().size() - now.length != outside) {
      checkStillInside(seen.get(index), place);
    }
    if (place == GONE && now.length != 0) {
      @Nullable Object[] again = source.readAll().keys;
      for (int i = 0; i < Math.min(now.length, again.length); i++) {
        Sighting.checkComparable(now[i], again[i]);
      }
    }
    return place;
  }

  /** A sub-list that does not fail fast keeps its bounds while the elements slide past them. */
  private void checkStillInside(Sighting sighting, int place) {
    if (Stream.of(whole().toArray()).filter(sighting::matches).count() > (place == GONE ? 0 : 1)) {
      throw new ConcurrentModificationException(
          "the size of " + source.guard + " was changed other than through this sub-list");
    }
  }

  /** The walk of a list. Its indexes are those of the state that it shows. */
  static final class OfList<E extends @Nullable Object> extends DistributedSequenceWalk<E>
      implements ListIterator<E> {
    OfList(Source source, int index) {
      super(source);
      ListWalk.checkStart(index, seen.size());
      cursor = index;
    }

    @SuppressWarnings("unchecked")
    private List<E> list() {
      return (List<E>) source.container();
    }

    @Override
    public boolean hasPrevious() {
      return cursor > 0;
    }

    @Override
    public E previous() {
      if (!hasPrevious()) {
        throw new NoSuchElementException();
      }
      return show(--cursor);
    }

    @Override
    public int nextIndex() {
      return cursor;
    }

    @Override
    public int previousIndex() {
      return cursor - 1;
    }

    @Override
    public void set(E element) {
      Walk.checkLast(last);
      source.guard.perform(this, element, OfList<E>::setHeld);
    }

    private void setHeld(E element) {
      int place = find(last);
      if (place != GONE && goesByIndex()) {
        list().set(place, element);
      } else if (place != GONE) {
        advanced(list().listIterator(), place + 1).set(element);
      }
      seen.set(last, place == GONE ? Sighting.gone(element) : Sighting.shown(element));
    }

    @Override
    public void add(E element) {
      source.guard.perform(this, element, OfList<E>::addHeld);
    }

    private void addHeld(E element) {
      if (goesByIndex()) {
        list().add(insertionPoint(), element);
      } else {
        int place = insertionPoint();
        advanced(list().listIterator(), place).add(element);
      }
      seen.add(cursor++, Sighting.shown(element));
      last = NO_ELEMENT;
    }

    /** Returns the place beside one of the cursor's neighbours, if either is still there. */
    private int insertionPoint() {
      int before = hasPrevious() ? find(cursor - 1) : GONE;
      if (before != GONE) {
        return before + 1;
      }
      int after = hasNext() ? find(cursor) : GONE;
      return after != GONE ? after : Math.min(cursor, list().size());
    }
  }
}
