package dev.latchwork.core.list;

import java.util.ListIterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The cursor of a {@link SortedList}, which finds an item again by its element. */
final class SortedCursor<E> extends ItemCursor<E, SortedCursor.Sighting<E>> {
  private final SortedList<E> list;

  /** Where an element was at one version of the list. */
  static final class Sighting<E> {
    final E element;
    int index;
    int tiesBefore;
    int version;

    Sighting(E element) {
      this.element = element;
    }
  }

  SortedCursor(SortedList<E> list) {
    this.list = list;
  }

  private @Nullable Sighting<E> placeAt(int index) {
    if (index < 0 || index >= list.size()) {
      return null;
    }
    Sighting<E> place = new Sighting<>(list.get(index));
    place.version = list.version();
    place.index = index;
    place.tiesBefore = index - list.ceilingIndex(place.element);
    return place;
  }

  @Override
  @Nullable Sighting<E> end(boolean tail) {
    return placeAt(tail ? list.size() - 1 : 0);
  }

  /** Also brings the place up to date. */
  @Override
  @SuppressWarnings("ReferenceEquality") // An equal element is another item.
  boolean isPresent(Sighting<E> place) {
    int version = list.version();
    if (place.version == version) {
      return true;
    }
    // A new element goes after its ties, so an old one can only have come nearer to the first.
    int first = list.ceilingIndex(place.element);
    int index = (int) Math.min((long) first + place.tiesBefore, list.floorIndex(place.element));
    for (; first >= 0 && index >= first; index--) {
      if (list.get(index) == place.element) {
        place.version = version;
        place.index = index;
        place.tiesBefore = index - first;
        return true;
      }
    }
    return false;
  }

  @Override
  @Nullable Sighting<E> neighbour(Sighting<E> place, boolean towardsTail) {
    return placeAt(place.index + (towardsTail ? 1 : -1));
  }

  @Override
  @Nullable Sighting<E> find(Sighting<E> from, boolean towardsTail, Predicate<? super E> filter) {
    ListIterator<E> walk = list.walk(from.index + (towardsTail ? 0 : 1));
    while (towardsTail ? walk.hasNext() : walk.hasPrevious()) {
      boolean found = filter.test(towardsTail ? walk.next() : walk.previous());
      list.checkVersion(from.version);
      if (found) {
        int index = towardsTail ? walk.previousIndex() : walk.nextIndex();
        return index == from.index ? from : placeAt(index);
      }
    }
    return null;
  }

  @Override
  E element(Sighting<E> place) {
    return place.element;
  }

  @Override
  @Nullable Sighting<E> unlink(Sighting<E> place) {
    // Before the removal, since it calls the comparator and needs memory.
    Sighting<E> following = neighbour(place, true);
    list.checkVersion(place.version);
    list.remove(place.index);
    if (following != null) {
      following.version = list.version();
      following.index--;
      following.tiesBefore = Math.max(0, following.tiesBefore - 1);
    }
    return following;
  }

  @Override
  public HandleList.Handle<E> handle() {
    throw new UnsupportedOperationException(
        "a sorted list has no handles; current() is null when the cursor is on no item");
  }
}
