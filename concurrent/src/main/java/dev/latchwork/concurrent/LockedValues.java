package dev.latchwork.concurrent;

import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map wrapper's values. Its iterator remembers their keys, since values may repeat. */
@SuppressWarnings("serial")
final class LockedValues<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractLockedCollection<V, Collection<V>> {
  private final AbstractLockedMap<K, V, ?> owner;

  LockedValues(Collection<V> view, AbstractLockedMap<K, V, ?> owner) {
    super(view, owner.guard);
    this.owner = owner;
  }

  @Override
  Shape shape() {
    return Shape.COLLECTION;
  }

  @Override
  Iterator<V> copyIterator() {
    return new KeyedIterator<>(
        LockedEntry.allOf(owner), Map.Entry::getValue, owner.entrySet()::remove);
  }
}
