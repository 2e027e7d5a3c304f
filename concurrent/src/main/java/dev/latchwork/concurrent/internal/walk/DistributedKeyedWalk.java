package dev.latchwork.concurrent.internal.walk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A walk of a set or a map that other processes change too. It removes by looking the key up. */
final class DistributedKeyedWalk<E extends @Nullable Object> extends Walk<E> {
  /** Null unless it shows entries. */
  private final LockedEntry.@Nullable Rewrite rewrite;

  private final boolean ofMap;

  // What was shown last.
  private Sighting key = Sighting.unshown(null);
  private Sighting value = key;

  DistributedKeyedWalk(Snapshot snapshot, boolean showsEntries) {
    super(snapshot);
    rewrite = showsEntries ? new LockedEntry.Rewrite() : null;
    ofMap = snapshot.source instanceof MappingSource;
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"})
  public E next() {
    int index = advance();
    key = Sighting.shown(copy.keys[index]);
    value = ofMap ? Sighting.shown(values[index]) : key;
    return (E)
        (rewrite == null ? values[index] : LockedEntry.at(snapshot.source, copy, index, rewrite));
  }

  @Override
  public void remove() {
    checkLast();
    snapshot.source.guard.perform(this, DistributedKeyedWalk::removeHeld);
  }

  private void removeHeld() {
    if (rewrite != null && rewrite.index == last) {
      value = Sighting.unshown(rewrite.value);
    }
    Object container = snapshot.source.container();
    if (key.formerHash() != null) {
      removeChangedKey(snapshot.source);
    } else if (container instanceof Map<?, ?> map && ofMap) {
      removeMapping(map);
    } else {
      ((Collection<?>) container).remove(key.element);
    }
    last = NO_ELEMENT;
  }

  private void removeMapping(Map<?, ?> map) {
    Object present = map.get(key.element);
    if (value.matches(present)) {
      map.keySet().remove(key.element);
    } else if (value.formerHash() == null && !map.remove(key.element, value.element)) {
      // An engine that compares stored forms has had its say, and needs no equals for that.
      Sighting.checkComparable(present, map.get(key.element));
    }
  }

  /**
   * A lookup would now find another key or none, so it takes the one that the walk cannot place.
   */
  private void removeChangedKey(Source source) {
    List<@Nullable Object> candidates = new ArrayList<>();
    for (Object present : source.readAll().keys) {
      if (present == key.element || (key.matches(present) && !isAnotherKey(present))) {
        candidates.add(present);
      }
    }
    for (Iterator<?> items = source.iterator(); candidates.size() == 1 && items.hasNext(); ) {
      Object item = items.next();
      Object present = source.keyOf(item);
      if (candidates.get(0) == key.element
          ? present == key.element
          : Objects.deepEquals(present, candidates.get(0))) {
        if (!ofMap || value.matches(source.valueOf(item))) {
          items.remove();
        }
        return;
      }
    }
  }

  private boolean isAnotherKey(@Nullable Object present) {
    return Arrays.stream(copy.keys)
        .anyMatch(other -> other != key.element && Objects.deepEquals(other, present));
  }
}
