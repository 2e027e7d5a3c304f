package dev.latchwork.concurrent.internal.walk;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.Step;
import java.util.Iterator;
import java.util.ListIterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A container's own iterator, for a thread that holds the lock. Its changes go through the guard,
 * so that they count as writes. So do its reads, in case it outlives the hold, unless they are
 * known to be harmless then.
 */
class HeldIterator<E extends @Nullable Object, I extends Iterator<E>> implements Iterator<E> {
  final Guard guard;
  final I own;
  private final boolean readsDirectly;

  HeldIterator(Guard guard, I own, boolean readsDirectly) {
    this.guard = guard;
    this.own = own;
    this.readsDirectly = readsDirectly;
  }

  @Override
  public final boolean hasNext() {
    return readsDirectly ? own.hasNext() : guard.query(own, Iterator::hasNext);
  }

  @Override
  public E next() {
    return readsDirectly ? own.next() : guard.query(own, Iterator::next);
  }

  @Override
  public final void remove() {
    guard.perform(own, Iterator::remove);
  }

  final <R extends @Nullable Object> R query(Step.Nullary<I, R> step) {
    return readsDirectly ? step.on(own) : guard.query(own, step);
  }

  /** Shows copies of a map's entries, since the map's own take no lock. */
  static final class OfEntries<K extends @Nullable Object, V extends @Nullable Object>
      extends HeldIterator<Map.Entry<K, V>, Iterator<Map.Entry<K, V>>> {
    private final Source source;

    OfEntries(Source source, Iterator<Map.Entry<K, V>> own, boolean readsDirectly) {
      super(source.guard, own, readsDirectly);
      this.source = source;
    }

    @Override
    public Map.Entry<K, V> next() {
      return query(entries -> LockedEntry.copyOf(source, entries.next()));
    }
  }

  static final class OfList<E extends @Nullable Object> extends HeldIterator<E, ListIterator<E>>
      implements ListIterator<E> {

    OfList(Guard guard, ListIterator<E> own, boolean readsDirectly) {
      super(guard, own, readsDirectly);
    }

    @Override
    public boolean hasPrevious() {
      return query(ListIterator::hasPrevious);
    }

    @Override
    public E previous() {
      return query(ListIterator::previous);
    }

    @Override
    public int nextIndex() {
      return query(ListIterator::nextIndex);
    }

    @Override
    public int previousIndex() {
      return query(ListIterator::previousIndex);
    }

    @Override
    public void set(E element) {
      guard.perform(own, element, ListIterator::set);
    }

    @Override
    public void add(E element) {
      guard.perform(own, element, ListIterator::add);
    }
  }
}
