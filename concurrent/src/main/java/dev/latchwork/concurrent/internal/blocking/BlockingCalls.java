package dev.latchwork.concurrent.internal.blocking;

import static dev.latchwork.concurrent.internal.handoff.Waiters.FOREVER;
import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.concurrent.internal.guard.JdkContainers;
import dev.latchwork.concurrent.internal.guard.TimedWrites;
import dev.latchwork.concurrent.internal.handoff.DrainScope;
import dev.latchwork.concurrent.internal.handoff.Waiters;
import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.StackRoom;
import java.time.Duration;
import java.util.Collection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The methods that {@code BlockingQueue} adds, for one wrapper and its reversed view.
 *
 * <p>A call that may wait is a series of attempts, each a short write under the lock. It takes
 * effect in its last. Producers and consumers run the same code: a consumer is a caller that offers
 * null. A call that neither parks nor needs a deadline allocates nothing here.
 *
 * @param <E> the type of element
 */
public final class BlockingCalls<E> {
  /** Makes a wait for the lock interruptible, and no more. */
  private static final Deadline NEVER = new Deadline(Duration.ofNanos(FOREVER));

  /** The outcome of an offer that an empty container has refused, so that waiting cannot help. */
  private static final Object HOPELESS = new Object();

  // Java gives no notice of a change made straight to the container inside synchronized (wrapper).
  // So under a monitor a waiter looks again, at intervals that double from the first to the last.
  private static final long FIRST_LOOK_NANOS = 1_000_000_000 / 32;
  private static final long LAST_LOOK_NANOS = 1_000_000_000;

  private final Guard guard;
  private final TimedWrites writes;
  private final BoundedQueue<E> queue;

  /** Serves a queue that is used under this guard. */
  public BlockingCalls(Guard guard, BoundedQueue<E> queue) {
    this.guard = guard;
    this.queue = queue;
    writes = new TimedWrites(guard);
    guard.extras().onDestroy(queue.bound::dismissWaiters);
  }

  /** Adds an element, and waits for room. */
  public void put(End end, E element) throws InterruptedException {
    if (!offer(end, element, FOREVER)) {
      throw new IllegalStateException(
          "cannot wait for room in " + guard + ", which refuses the element even when empty");
    }
  }

  /** Adds an element, and waits for room up to the timeout. */
  @SuppressWarnings("ReferenceEquality")
  public boolean offer(End end, E element, long nanos) throws InterruptedException {
    Object outcome = call(end, requireNonNull(element, "element"), nanos);
    return outcome != null && outcome != HOPELESS;
  }

  /** Removes an element, and waits for one. */
  public E take(End end) throws InterruptedException {
    return requireNonNull(poll(end, FOREVER));
  }

  /** Removes an element, and waits for one up to the timeout. */
  @SuppressWarnings("unchecked") // A consumer's outcome is an element.
  public @Nullable E poll(End end, long nanos) throws InterruptedException {
    return (E) call(end, null, nanos);
  }

  /** Returns the element that changed hands, or {@link #HOPELESS}, or null if it has to wait. */
  private @Nullable Object attemptHeld(End end, @Nullable E offered) {
    if (offered == null) {
      return queue.pollAt(end);
    }
    // Asked first, since a drain may give up its room at any moment.
    boolean vacant = queue.bound.isVacant();
    return queue.offerAt(end, offered) ? offered : vacant ? HOPELESS : null;
  }

  private @Nullable Object attempt(End end, @Nullable E offered, @Nullable Deadline deadline) {
    return writes.change(deadline, this, end, offered, BlockingCalls<E>::attemptHeld);
  }

  private @Nullable Object call(End end, @Nullable E offered, long nanos)
      throws InterruptedException {
    checkInterrupt();
    if (nanos <= 0) {
      // As the untimed call does, it waits for the lock: a busy queue is not a full or empty one.
      return attempt(end, offered, Deadline.NONE);
    }
    Deadline deadline = NEVER;
    if (nanos != FOREVER) {
      Object outcome = writes.tryChange(this, end, offered, BlockingCalls<E>::attemptHeld);
      if (outcome != null) {
        return outcome;
      }
      deadline = new Deadline(Duration.ofNanos(nanos));
    }
    try {
      Object outcome = attempt(end, offered, deadline);
      return outcome != null ? outcome : await(end, offered, deadline);
    } catch (Deadline.Missed missed) {
      checkInterrupt();
      writes.countTimeout();
      return null;
    }
  }

  private static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  private @Nullable Object await(End end, @Nullable E offered, Deadline deadline)
      throws InterruptedException {
    if (guard.isHeld()) {
      throw new IllegalStateException(
          "cannot wait for "
              + (offered == null ? "an element of " : "room in ")
              + guard
              + " while holding its lock; wait outside the block, or use writeWhen(...)");
    }
    for (int round = Waiters.FIRST_ROUND; Waiters.MULTIPROCESSOR && round < Waiters.LAST_ROUND; ) {
      round = Backoff.pause(round);
      Object outcome = attempt(end, offered, deadline);
      if (outcome != null) {
        return outcome;
      }
    }
    Waiters waiters = offered == null ? queue.bound.consumers : queue.bound.producers;
    StackRoom.require();
    try {
      return park(waiters, () -> attempt(end, offered, deadline), deadline);
    } catch (Throwable failure) {
      // This thread may have been woken for a change that it will not act on.
      waiters.wake();
      throw failure;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object park(
      Waiters waiters, Supplier<@Nullable Object> attempt, Deadline deadline)
      throws InterruptedException {
    long look = guard.monitor ? FIRST_LOOK_NANOS : FOREVER;
    while (true) {
      long left = deadline == NEVER ? FOREVER : deadline.remaining();
      Object outcome = waiters.await(attempt, Math.min(left, look));
      if (outcome != null || left <= look) {
        return outcome;
      }
      look = Math.min(2 * look, LAST_LOOK_NANOS);
    }
  }

  /** Returns how much more weight fits, as far as an int can tell. */
  public int remainingCapacity() {
    return guard.query(queue, BoundedQueue::remainingCapacity);
  }

  /** Moves up to {@code most} elements to a target that is not this queue. */
  public int drainTo(End end, Collection<? super E> target, int most) {
    int count = Math.max(0, most);
    return JdkContainers.isPlain(requireNonNull(target, "target"))
        ? guard.write(queue, held -> held.transfer(end, target, count))
        : DrainScope.run(() -> new Drain<>(guard, queue, end).into(target, count));
  }
}
