package dev.latchwork.concurrent;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The methods of {@link Collection}, each as one atomic step. */
@SuppressWarnings("serial")
abstract class AbstractLockedCollection<E extends @Nullable Object, C extends Collection<E>>
    extends Wrapper<C> implements Collection<E> {
  final C items;

  AbstractLockedCollection(C items, Recipe recipe) {
    super(items, recipe);
    this.items = items;
  }

  AbstractLockedCollection(C view, Guard guard) {
    super(view, guard);
    this.items = view;
  }

  @Override
  final C target() {
    return items;
  }

  @Override
  public int size() {
    return readsTakeTurns ? reading(Collection::size) : lookup(this, self -> self.items.size());
  }

  @Override
  public boolean isEmpty() {
    return lookup(this, self -> self.items.isEmpty());
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return query(this, element, (self, e) -> self.items.contains(e));
  }

  @Override
  public boolean containsAll(Collection<?> other) {
    return readWith(other, () -> Copies.elements(other), Collection::containsAll);
  }

  @Override
  public Object[] toArray() {
    return reading(Collection::toArray);
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return reading(c -> c.toArray(array));
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(IntFunction<T[]> generator) {
    return toArray(generator.apply(0));
  }

  @Override
  public boolean add(E element) {
    return change(this, element, (self, e) -> self.items.add(e));
  }

  @Override
  public boolean addAll(Collection<? extends E> other) {
    return writeWith(other, () -> Copies.elements(other), Collection::addAll);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return change(this, element, (self, e) -> self.items.remove(e));
  }

  @Override
  public boolean removeAll(Collection<?> other) {
    return writeWith(
        other, () -> Copies.members(other, () -> askedByRemoveAll(other)), Collection::removeAll);
  }

  /** Returns the elements about which {@code removeAll} will ask its argument. */
  private Object[] askedByRemoveAll(Collection<?> other) {
    return JdkContainers.removesByLookup(items) && size() > other.size()
        ? new Object[0]
        : toArray();
  }

  @Override
  public boolean retainAll(Collection<?> other) {
    return writeWith(other, () -> Copies.members(other, this::toArray), Collection::retainAll);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return writing(c -> c.removeIf(filter));
  }

  @Override
  public void clear() {
    updating(Collection::clear);
  }

  /**
   * Returns an iterator over a copy, whose changes write through. A thread that holds the lock gets
   * the container's own iterator instead, with no copy, and that one may be fail-fast.
   */
  @Override
  public Iterator<E> iterator() {
    return guard.isHeld() ? reading(c -> ownIterator()) : reading(c -> copyIterator());
  }

  /** Called under the lock. */
  Iterator<E> ownIterator() {
    return new OwnIterator<>(guard, items.iterator());
  }

  /** Called under the lock. */
  Iterator<E> copyIterator() {
    return items instanceof Set
        ? new KeyedIterator<E, E>(Copies.list(items), e -> e, this::remove)
        : new PositionalIterator<>(guard, items);
  }

  /** Visits a copy, so the action may change this collection. A monitor is held meanwhile. */
  @Override
  public void forEach(Consumer<? super E> action) {
    requireNonNull(action);
    guard.walk(() -> Copies.list(this).forEach(action));
  }

  /** Returns a spliterator over a copy that is made now. Streams use it too. */
  @Override
  public Spliterator<E> spliterator() {
    return reading(c -> Spliterators.spliterator(toArray(), characteristics()));
  }

  /** Called under the lock. */
  int characteristics() {
    int own = items.spliterator().characteristics();
    boolean sequence = items instanceof List || items instanceof Deque;
    return (own & (Spliterator.ORDERED | Spliterator.DISTINCT | Spliterator.NONNULL))
        | (sequence ? Spliterator.ORDERED : 0);
  }
}
