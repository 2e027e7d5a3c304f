package dev.latchwork.concurrent;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A map wrapper's entries. None of the map's own entries gets out, since those take no lock. */
@SuppressWarnings("serial")
final class LockedEntrySet<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractLockedSet<Map.Entry<K, V>, Set<Map.Entry<K, V>>> {
  private final AbstractLockedMap<K, V, ?> owner;

  LockedEntrySet(Set<Map.Entry<K, V>> view, AbstractLockedMap<K, V, ?> owner) {
    super(view, owner.guard);
    this.owner = owner;
  }

  @Override
  Shape shape() {
    return Shape.SET;
  }

  @Override
  public Object[] toArray() {
    return reading(held -> LockedEntry.allOf(owner)).toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return reading(held -> LockedEntry.allOf(owner)).toArray(array);
  }

  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
    requireNonNull(filter);
    return super.removeIf(entry -> filter.test(new LockedEntry<>(owner, entry)));
  }

  @Override
  Iterator<Map.Entry<K, V>> copyIterator() {
    return new KeyedIterator<>(LockedEntry.allOf(owner), entry -> entry, this::remove);
  }

  @Override
  Iterator<Map.Entry<K, V>> ownIterator() {
    return new OwnIterator<Map.Entry<K, V>, Iterator<Map.Entry<K, V>>>(guard, items.iterator()) {
      @Override
      public Map.Entry<K, V> next() {
        return query(entries -> new LockedEntry<>(owner, entries.next()));
      }
    };
  }
}
