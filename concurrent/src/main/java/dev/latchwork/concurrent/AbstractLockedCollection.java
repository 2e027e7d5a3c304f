package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.argument.StandIns;
import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import dev.latchwork.concurrent.internal.walk.Extent;
import dev.latchwork.concurrent.internal.walk.FirstRemoval;
import dev.latchwork.concurrent.internal.walk.Walker;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of the wrappers of collections. Each method is one atomic step.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}.
 *
 * @param <E> the type of element
 * @param <C> the type of the wrapped collection
 */
public abstract sealed class AbstractLockedCollection<
        E extends @Nullable Object, C extends Collection<E>>
    extends AbstractGuarded<C> implements Collection<E>
    permits AbstractLockedList,
        AbstractLockedSortedSet,
        LockedCollection,
        LockedDeque,
        LockedQueue,
        LockedSet {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("NullAway.Init")
  transient C items;

  /** Made on first use. It is safe to publish in a race, which merely makes one twice. */
  private transient @Nullable Walker<E> walker;

  AbstractLockedCollection(C items, Recipe recipe) {
    this(items, items, recipe);
  }

  /** Locks a container that is used through {@code items}, which shows the whole of it. */
  AbstractLockedCollection(C container, C items, Recipe recipe) {
    super(container, items, recipe);
  }

  AbstractLockedCollection(C view, Guard guard, ViewPath path) {
    super(view, guard, path);
  }

  @Override
  void adopt(C target) {
    items = target;
  }

  @Override
  final C target() {
    return items;
  }

  @Override
  public int size() {
    return extent() == Extent.RANGE
        ? reading(Collection::size)
        : guard.lookup(this, self -> self.items.size());
  }

  @Override
  public boolean isEmpty() {
    return guard.lookup(this, self -> self.items.isEmpty());
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return guard.query(this, element, (self, e) -> self.items.contains(e));
  }

  @Override
  public boolean containsAll(Collection<?> other) {
    return BinaryCalls.containsAll(this, other);
  }

  @Override
  public Object[] toArray() {
    return scanning(Collection::toArray);
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return scanning(c -> c.toArray(array));
  }

  /**
   * Like {@link #reading}, where no function of the user's runs. A monitor then records no hold.
   */
  final <R> R scanning(Step.Nullary<C, R> scan) {
    return guard.onlyMonitor ? guard.query(items, scan) : reading(scan);
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(IntFunction<T[]> generator) {
    return toArray(generator.apply(0));
  }

  @Override
  public boolean add(E element) {
    return guard.change(this, element, (self, e) -> self.items.add(e));
  }

  @Override
  public boolean addAll(Collection<? extends E> other) {
    return BinaryCalls.write(this, other, () -> StandIns.elements(other), Collection::addAll);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return FirstRemoval.isLikely(guard, element)
        ? FirstRemoval.run(guard, items, element, () -> removeOne(element))
        : removeOne(element);
  }

  final boolean removeOne(@Nullable Object element) {
    return guard.change(this, element, (self, e) -> self.items.remove(e));
  }

  @Override
  public boolean removeAll(Collection<?> other) {
    return BinaryCalls.removeAll(this, other);
  }

  @Override
  public boolean retainAll(Collection<?> other) {
    return BinaryCalls.retainAll(this, other);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return guard.write(items, c -> c.removeIf(filter));
  }

  @Override
  public void clear() {
    updating(Collection::clear);
  }

  /**
   * Returns an iterator over the present state, whose changes write through. A thread that holds
   * the lock gets the container's own iterator instead, which may be fail-fast.
   */
  @Override
  public Iterator<E> iterator() {
    return walker().iterator();
  }

  /** Visits the present state, so the action may change it. A monitor is held meanwhile. */
  @Override
  public void forEach(Consumer<? super E> action) {
    walker().forEach(action);
  }

  /** Returns a spliterator over the present state. Streams use it too. */
  @Override
  public Spliterator<E> spliterator() {
    return walker().spliterator();
  }

  /** Returns a stream that is parallel, unless the calling thread holds the lock. */
  @Override
  public Stream<E> parallelStream() {
    return StreamSupport.stream(spliterator(), !guard.isHeld());
  }

  final Walker<E> walker() {
    Walker<E> made = walker;
    if (made == null) {
      made = newWalker();
      walker = made;
    }
    return made;
  }

  Walker<E> newWalker() {
    return Walker.ofElements(guard, items, extent());
  }
}
