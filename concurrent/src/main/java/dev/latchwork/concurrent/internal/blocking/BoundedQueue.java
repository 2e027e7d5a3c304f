package dev.latchwork.concurrent.internal.blocking;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.spin.StackRoom;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Spliterator;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A container as a blocking wrapper's methods, blocks and walks see it. Every change passes through
 * here, and so keeps the {@link Bound} and wakes waiters. Not thread-safe.
 *
 * <p>Each change first makes sure of the stack that waking needs, so that it cannot fail after an
 * element has changed hands.
 *
 * @param <E> the type of element
 */
public sealed class BoundedQueue<E> extends AbstractQueue<E> permits BoundedDeque {
  final Bound<E> bound;
  private final Queue<E> container;

  /** Shows the bound's container. */
  public BoundedQueue(Bound<E> bound) {
    this.bound = bound;
    container = bound.container;
  }

  /** Returns the container behind this view. */
  public Queue<E> container() {
    return container;
  }

  /** Returns what a stream holds of this view. */
  public final BoundedForm toForm() {
    return new BoundedForm(container, bound.weigher, bound.limit);
  }

  // The container's own calls. A plain queue has only one of each.

  boolean offerBare(End end, E element) {
    return container.offer(element);
  }

  @Nullable E pollBare(End end) {
    return container.poll();
  }

  @Nullable E peekBare(End end) {
    return container.peek();
  }

  // Changes.

  final boolean offerAt(End end, E element) {
    long weight = bound.weighArriving(requireNonNull(element, "element"));
    int size = container.size();
    if (!bound.admits(weight, size)) {
      return false;
    }
    StackRoom.require();
    if (!offerBare(end, element)) {
      bound.refusedByContainer(weight);
      return false;
    }
    bound.added(weight, size);
    return true;
  }

  final void addAt(End end, E element) {
    if (!offerAt(end, element)) {
      throw bound.refusal();
    }
  }

  final @Nullable E pollAt(End end) {
    int size = container.size();
    if (size == 0) {
      return null;
    }
    StackRoom.require();
    // Weighed first, so that an Error from the weigher leaves the element where it is.
    long weight = bound.weigher == null ? 1 : bound.weighLeaving(peekBare(end));
    E element = pollBare(end);
    if (element != null) {
      bound.removed(weight, size);
    }
    return element;
  }

  /** Moves elements to a target that takes no lock. One that the target refuses stays. */
  final int transfer(End end, Collection<? super E> target, int most) {
    StackRoom.require();
    int count = Math.min(most, container.size());
    for (int moved = 0; moved < count; moved++) {
      E element = peekBare(end);
      if (element == null) {
        return moved;
      }
      int size = container.size();
      long weight = bound.weighLeaving(element);
      target.add(element);
      pollBare(end);
      bound.removed(weight, size);
    }
    return count;
  }

  /** Returns elements to the end from which they were taken, in this order. Their room is kept. */
  final void putBack(End end, List<E> elements) {
    int size = container.size();
    try {
      if (container instanceof Deque<E> deque) {
        Consumer<E> push = end == End.FIRST ? deque::addFirst : deque::addLast;
        for (int i = elements.size() - 1; i >= 0; i--) {
          push.accept(elements.get(i));
        }
      } else {
        // A queue has no way in at its head, so the others go round. A heap is none the worse.
        elements.forEach(container::add);
        for (int i = 0; i < size; i++) {
          container.add(container.remove());
        }
      }
    } finally {
      bound.changed(size);
    }
  }

  /** Runs a call that may remove any elements, even if it then throws. */
  final <C, A extends @Nullable Object> boolean removing(
      C from, A argument, BiPredicate<C, A> removal) {
    StackRoom.require();
    int size = container.size();
    try {
      return removal.test(from, argument);
    } finally {
      bound.changed(size);
    }
  }

  /** Returns an iterator whose {@code remove} is accounted for. */
  final Iterator<E> accounting(Iterator<E> own) {
    return new Iterator<>() {
      private @Nullable E last;

      @Override
      public boolean hasNext() {
        return own.hasNext();
      }

      @Override
      public E next() {
        E element = own.next();
        last = element;
        return element;
      }

      @Override
      public void remove() {
        StackRoom.require();
        int size = container.size();
        long weight = bound.weighLeaving(last);
        own.remove();
        last = null;
        bound.removed(weight, size);
      }
    };
  }

  @Override
  public final boolean offer(E element) {
    return offerAt(End.LAST, element);
  }

  @Override
  public final boolean add(E element) {
    addAt(End.LAST, element);
    return true;
  }

  @Override
  public final @Nullable E poll() {
    return pollAt(End.FIRST);
  }

  @Override
  public final boolean remove(@Nullable Object element) {
    return element != null && removing(container, element, Queue::remove);
  }

  @Override
  public final boolean removeIf(Predicate<? super E> filter) {
    return removing(container, filter, Queue::removeIf);
  }

  @Override
  public final boolean removeAll(Collection<?> unwanted) {
    return removing(container, bare(unwanted), Queue::removeAll);
  }

  @Override
  public final boolean retainAll(Collection<?> wanted) {
    return removing(container, bare(wanted), Queue::retainAll);
  }

  /** A container may treat itself specially as an argument. */
  @SuppressWarnings("ReferenceEquality")
  private Collection<?> bare(Collection<?> argument) {
    return argument == this ? container : argument;
  }

  @Override
  public final void clear() {
    StackRoom.require();
    int size = container.size();
    try {
      container.clear();
    } finally {
      bound.changed(size);
    }
  }

  @Override
  public final Iterator<E> iterator() {
    return accounting(container.iterator());
  }

  // Queries.

  final int remainingCapacity() {
    return (int) Math.min(Integer.MAX_VALUE, bound.room(container.size()));
  }

  @Override
  public final @Nullable E peek() {
    return container.peek();
  }

  @Override
  public final int size() {
    return container.size();
  }

  @Override
  public final boolean isEmpty() {
    return container.isEmpty();
  }

  @Override
  public final boolean contains(@Nullable Object element) {
    return element != null && container.contains(element);
  }

  @Override
  public final void forEach(Consumer<? super E> action) {
    container.forEach(action);
  }

  @Override
  public final Spliterator<E> spliterator() {
    return container.spliterator();
  }

  @Override
  public final Object[] toArray() {
    return container.toArray();
  }

  @Override
  public final <T extends @Nullable Object> T[] toArray(T[] array) {
    return container.toArray(array);
  }

  @Override
  public final String toString() {
    return container.toString();
  }
}
