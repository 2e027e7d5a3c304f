package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.blocking.BlockingCalls;
import dev.latchwork.concurrent.internal.blocking.Bound;
import dev.latchwork.concurrent.internal.blocking.BoundedQueue;
import dev.latchwork.concurrent.internal.blocking.End;
import dev.latchwork.concurrent.internal.lock.Recipe;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A locked queue with a bound, on which threads can wait, from {@link Locked#blockingQueue}. Its
 * order is its container's. Nulls are refused. A call on one element adds constant time to the
 * container's own, given a container whose {@code size} takes constant time.
 *
 * <p><b>Thread safety:</b> Thread-safe, except under {@code Locks.none()}. Each iterator is for one
 * thread. {@link Locked} states the guarantees.
 *
 * <h2>The bound</h2>
 *
 * <p>A block gets a view of the container that keeps the bound and wakes waiters: when it is full,
 * the view's {@code offer} returns false and its {@code add} throws {@link IllegalStateException}.
 * A container that starts over the bound keeps its elements, and accepts no more until there is
 * room. {@code addAll} keeps the elements that came before the first that did not fit.
 *
 * <p>If the container itself refuses an element, the queue counts as full for that element until
 * something is removed. If it is empty, {@code put} throws {@link IllegalStateException} and a
 * timed {@code offer} returns false at once.
 *
 * <h2>Weights</h2>
 *
 * <p>An element that weighs more than the limit, or less than zero, is refused at once with {@link
 * IllegalArgumentException}. That, and whatever the weigher throws, leaves the queue unchanged. An
 * exception from the weigher never stops a removal. Light elements can overtake a heavy one that is
 * waiting for room.
 *
 * <p>An element is weighed as it comes and as it goes, so its weight should not change meanwhile.
 * If it does, the total may be off by the difference until the queue is next empty. After a removal
 * by value or in bulk, the next producer weighs all that are left.
 *
 * <h2>Waiting</h2>
 *
 * <p>A waiter spins for a few microseconds, then parks without the lock. Waiters are served in no
 * promised order. An interrupt or a positive timeout also ends the wait for the lock, except under
 * a monitor or a callback. A call that would have to wait while its thread holds the lock throws
 * {@link IllegalStateException}, and so does every waiter once the queue is destroyed. Under {@code
 * Locks.monitor()}, waiters look once a second or more often for a change made straight to the
 * container inside {@code synchronized (wrapper)}.
 *
 * <h2>Draining</h2>
 *
 * <p>{@code drainTo} removes its elements in one step. A target that might have a lock of its own
 * gets them after this queue's is released, and their room is kept until it has. If the target
 * throws, those that it has not accepted return to the head of the queue.
 *
 * @param <E> the type of element
 */
public sealed class LockedBlockingQueue<E> extends LockedQueue<E> implements BlockingQueue<E> {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("NullAway.Init")
  private transient BlockingCalls<E> calls;

  /** For mappers, as {@link AbstractGuarded} explains. */
  LockedBlockingQueue() {
    this(unbounded(new ArrayDeque<>()), monitor());
  }

  LockedBlockingQueue(BoundedQueue<E> bounded, Recipe recipe) {
    super(bounded.container(), bounded, recipe);
  }

  static <E> LockedBlockingQueue<E> of(Bound<E> bound, Recipe recipe) {
    BoundedQueue<E> bounded = new BoundedQueue<>(bound);
    return isByPriority(bounded.container())
        ? new Prioritized<>(bounded, recipe)
        : new LockedBlockingQueue<>(bounded, recipe);
  }

  private static <E> BoundedQueue<E> unbounded(Queue<E> container) {
    return new BoundedQueue<>(Bound.ofSize(container, Integer.MAX_VALUE));
  }

  @Override
  void adopt(Queue<E> target) {
    super.adopt(target);
    calls = new BlockingCalls<>(guard, (BoundedQueue<E>) target);
  }

  @Override
  Shape shape() {
    return Shape.BLOCKING_QUEUE;
  }

  @Override
  public void put(E element) throws InterruptedException {
    calls.put(End.LAST, element);
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return calls.offer(End.LAST, element, unit.toNanos(timeout));
  }

  @Override
  public E take() throws InterruptedException {
    return calls.take(End.FIRST);
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return calls.poll(End.FIRST, unit.toNanos(timeout));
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
    return calls.drainTo(End.FIRST, BinaryCalls.drainTarget(this, target), limit);
  }

  /** Its name tells a mapper that the order of a walk is not the order of the queue. */
  private static non-sealed class Prioritized<E> extends LockedBlockingQueue<E> {
    private static final long serialVersionUID = 1;

    /** For mappers, as {@link AbstractGuarded} explains. */
    Prioritized() {
      this(unbounded(new PriorityQueue<>()), monitor());
    }

    Prioritized(BoundedQueue<E> bounded, Recipe recipe) {
      super(bounded, recipe);
    }
  }
}
