package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.blocking.BlockingCalls;
import dev.latchwork.concurrent.internal.blocking.Bound;
import dev.latchwork.concurrent.internal.blocking.BoundedDeque;
import dev.latchwork.concurrent.internal.blocking.End;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.reverse.ReversedDeque;
import dev.latchwork.concurrent.internal.serial.ViewPath;
import dev.latchwork.core.internal.SerialForms;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A locked deque with a bound, on which threads can wait at either end, from {@link
 * Locked#blockingDeque}. Its rules and costs are those of {@link LockedBlockingQueue}.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * @param <E> the type of element
 */
public non-sealed class LockedBlockingDeque<E> extends LockedDeque<E> implements BlockingDeque<E> {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("NullAway.Init")
  private transient BlockingCalls<E> calls;

  // The container's ends, as this wrapper or view names them.
  @SuppressWarnings("NullAway.Init")
  private transient End first;

  @SuppressWarnings("NullAway.Init")
  private transient End last;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedBlockingDeque() {
    this(new BoundedDeque<>(Bound.ofSize(new ArrayDeque<>(), Integer.MAX_VALUE)), monitor());
  }

  LockedBlockingDeque(BoundedDeque<E> bounded, Recipe recipe) {
    super(bounded.container(), bounded, recipe);
  }

  private LockedBlockingDeque(Deque<E> reversed, LockedBlockingDeque<E> parent) {
    super(reversed, parent.guard, ViewPath.Part.OTHER);
    calls = parent.calls;
    first = parent.last;
    last = parent.first;
    SerialForms.freeze();
  }

  @Override
  void adopt(Deque<E> target) {
    super.adopt(target);
    if (origin() == null) {
      calls = new BlockingCalls<>(guard, (BoundedDeque<E>) target);
      first = End.FIRST;
      last = End.LAST;
    }
  }

  @Override
  Shape shape() {
    return Shape.BLOCKING_DEQUE;
  }

  @Override
  public void putFirst(E element) throws InterruptedException {
    calls.put(first, element);
  }

  @Override
  public boolean offerFirst(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return calls.offer(first, element, unit.toNanos(timeout));
  }

  @Override
  public E takeFirst() throws InterruptedException {
    return calls.take(first);
  }

  @Override
  public @Nullable E pollFirst(long timeout, TimeUnit unit) throws InterruptedException {
    return calls.poll(first, unit.toNanos(timeout));
  }

  @Override
  public void putLast(E element) throws InterruptedException {
    calls.put(last, element);
  }

  @Override
  public boolean offerLast(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return calls.offer(last, element, unit.toNanos(timeout));
  }

  @Override
  public E takeLast() throws InterruptedException {
    return calls.take(last);
  }

  @Override
  public @Nullable E pollLast(long timeout, TimeUnit unit) throws InterruptedException {
    return calls.poll(last, unit.toNanos(timeout));
  }

  @Override
  public void put(E element) throws InterruptedException {
    calls.put(last, element);
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return calls.offer(last, element, unit.toNanos(timeout));
  }

  @Override
  public E take() throws InterruptedException {
    return calls.take(first);
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return calls.poll(first, unit.toNanos(timeout));
  }

  /** Returns how many more elements fit or, with a weigher, how much more weight. */
  @Override
  public int remainingCapacity() {
    return calls.remainingCapacity();
  }

  @Override
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  @Override
  public int drainTo(Collection<? super E> target, int limit) {
    return calls.drainTo(first, BinaryCalls.drainTarget(this, target), limit);
  }

  /**
   * Returns a view in reverse order.
   *
   * @return the view, which shares this deque's lock, bound and waiters
   */
  @Override
  public BlockingDeque<E> reversed() {
    return mirror(() -> new LockedBlockingDeque<>(ReversedDeque.of(items), this));
  }
}
