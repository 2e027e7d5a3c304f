package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Disposal;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A first-in-first-out blocking queue that can be closed, with an exact bound that can be changed
 * while it is in use.
 *
 * <p>Calls on one element, {@code size}, {@code clear}, {@code setCapacity} and {@code close} are
 * linearizable. Producers share one lock and consumers another. Adding, taking and {@code size}
 * take amortized constant time. Iteration is weakly consistent, oldest first. The {@linkplain
 * dev.latchwork.concurrent.lockfree lock-free package} defines these terms. Memory follows the
 * elements, not the capacity. Nulls are refused.
 *
 * <p>A thread that has to wait spins for a few microseconds, then parks. Waiters are not served in
 * any promised order.
 *
 * <p><b>Thread safety:</b> Thread-safe. Each iterator is for one thread.
 *
 * <h2>Closing</h2>
 *
 * <p>After {@link #close} nothing more gets in, and consumers receive what is left. Follow it with
 * {@link #clear} to dispose of that instead. An element that races the close is either refused, and
 * still its producer's, or accepted, and then delivered or disposed of exactly once.
 *
 * <p>Under a {@link java.util.concurrent.ThreadPoolExecutor}, shut the executor down and close the
 * queue once it has terminated. A running executor replaces each worker that a {@link
 * QueueClosedException} ends, without limit.
 *
 * <h2>Ownership</h2>
 *
 * <p>What {@code poll}, {@code take} and {@code drainTo} hand back is the caller's, and so is an
 * element that was refused. The {@link Disposer} gets what is dropped by {@link
 * Overflow#DROP_OLDEST}, {@code clear}, {@code remove(Object)}, {@code removeIf}, {@code
 * removeAll}, {@code retainAll} and {@code Iterator.remove}. It runs in the calling thread, after
 * the locks are released. If it throws, the change stands: an offered element is in the queue.
 *
 * @param <E> the type of element
 */
public final class ClosableQueue<E> extends AbstractQueue<E>
    implements BlockingQueue<E>, AutoCloseable {
  /*
   * The two-lock queue of Michael and Scott, with a count for each end so that the ends share no
   * counter. A producer reads the consumers' count only when its last reading leaves it no room.
   *
   * `elements` is touched only under one of the locks, so with both held its size is exact. The
   * consumers' lock is taken first, which lets the target of drainTo query this queue.
   *
   * Linearization points
   * - An offer: when `elements` takes it. A refusal: its read of `closed` or of the removals.
   * - A poll: when it is counted. Until then other consumers are locked out, and producers count
   *   the element as present.
   *
   * Races
   * - Close: an offer checks `closed` under the lock that close sets it under. So a consumer that
   *   has seen it set, and then finds the queue empty, has missed nothing.
   * - Wake: an element or room appears, or the queue closes, as a thread parks. See Waiters.
   * - Bound: two producers want the last place. The producers' lock decides.
   * - Drop: an overflow and a poll want the oldest element. The consumers' lock decides.
   */

  /**
   * What happens to an element that arrives when the queue is full.
   *
   * <p><b>Thread safety:</b> Immutable.
   */
  public enum Overflow {
    /** {@code put} and the timed {@code offer} wait for room. The plain {@code offer} refuses. */
    WAIT,
    /** Nothing waits: {@code offer} returns false, {@code put} throws IllegalStateException. */
    REFUSE,
    /** The element is accepted, and the oldest one is dropped to make room. */
    DROP_OLDEST
  }

  private static final boolean MULTIPROCESSOR = Runtime.getRuntime().availableProcessors() > 1;

  /** Held while draining into a queue that drops, which takes both queues' consumer locks. */
  private static final ReentrantLock TRANSFER_LOCK = new ReentrantLock();

  private final ReentrantLock takeLock = new ReentrantLock();
  private final LockFreeQueue<E> elements = new LockFreeQueue<>();
  private final Occupancy occupancy = new Occupancy();
  private final ReentrantLock putLock = new ReentrantLock();
  private final Waiters consumers;
  private final Waiters producers;
  private final Overflow overflow;
  private final @Nullable Disposer<? super E> disposer;

  private volatile int capacity;
  private volatile boolean closed;

  /** Creates a queue with a capacity of {@link Integer#MAX_VALUE}. */
  public ClosableQueue() {
    this(Integer.MAX_VALUE);
  }

  /**
   * Creates a queue whose producers {@linkplain Overflow#WAIT wait} when it is full.
   *
   * @param capacity the most elements that it holds
   * @throws IllegalArgumentException if the capacity is less than 1
   */
  public ClosableQueue(int capacity) {
    this(capacity, Overflow.WAIT);
  }

  /**
   * Creates a queue with no disposer.
   *
   * @param capacity the most elements that it holds
   * @param overflow what to do when it is full
   * @throws IllegalArgumentException if the capacity is less than 1
   */
  public ClosableQueue(int capacity, Overflow overflow) {
    this(capacity, overflow, null);
  }

  /**
   * Creates a queue that disposes of what it drops.
   *
   * @param capacity the most elements that it holds
   * @param overflow what to do when it is full
   * @param disposer what releases dropped elements, or null for nothing
   * @throws IllegalArgumentException if the capacity is less than 1
   */
  public ClosableQueue(int capacity, Overflow overflow, @Nullable Disposer<? super E> disposer) {
    this(capacity, overflow, disposer, MULTIPROCESSOR);
  }

  /** Tests turn spinning off, to reach the races around parking. */
  ClosableQueue(
      int capacity, Overflow overflow, @Nullable Disposer<? super E> disposer, boolean spin) {
    this.capacity = Queues.atLeastOne("capacity", capacity);
    this.overflow = Objects.requireNonNull(overflow, "overflow");
    this.disposer = disposer;
    consumers = new Waiters(() -> peek() != null, spin);
    producers = new Waiters(() -> remainingCapacity() > 0, spin);
  }

  /**
   * Adds an element without waiting.
   *
   * @return false if the queue is closed, or is full and does not drop
   */
  @Override
  public boolean offer(E element) {
    Objects.requireNonNull(element, "element");
    boolean added;
    putLock.lock();
    try {
      added = !closed && occupancy.isBelow(capacity);
      if (added) {
        enqueue(element);
      }
    } finally {
      putLock.unlock();
    }
    if (added) {
      consumers.wake();
      return true;
    }
    return overflow == Overflow.DROP_OLDEST && displace(element);
  }

  private boolean displace(E element) {
    return change(
        dropped -> {
          if (closed) {
            return false;
          }
          reserve(dropped, 1);
          enqueue(element);
          trim(capacity, dropped);
          return true;
        });
  }

  /**
   * Adds an element, and under {@link Overflow#WAIT} waits for room up to the timeout.
   *
   * @return false if the queue is closed, or had no room in time
   */
  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    Objects.requireNonNull(element, "element");
    long nanos = unit.toNanos(timeout);
    checkInterrupt();
    return offer(element)
        || (overflow == Overflow.WAIT
            && producers.await(() -> offer(element) ? element : null, nanos) != null);
  }

  /**
   * Adds an element, and under {@link Overflow#WAIT} waits for room.
   *
   * @throws QueueClosedException if the queue is closed, or closes during the wait
   * @throws IllegalStateException if the queue is full under {@link Overflow#REFUSE}
   */
  @Override
  public void put(E element) throws InterruptedException {
    if (!offer(element, Waiters.FOREVER, TimeUnit.NANOSECONDS)) {
      throw refusal();
    }
  }

  /**
   * Adds an element without waiting.
   *
   * @throws QueueClosedException if the queue is closed
   * @throws IllegalStateException if the queue is full and does not drop
   */
  @Override
  public boolean add(E element) {
    if (!offer(element)) {
      throw refusal();
    }
    return true;
  }

  private IllegalStateException refusal() {
    return closed
        ? new QueueClosedException("cannot add to a closed queue")
        : new IllegalStateException("the queue is full at its capacity of " + capacity);
  }

  @Override
  public @Nullable E poll() {
    E element;
    takeLock.lock();
    try {
      element = dequeue();
    } finally {
      takeLock.unlock();
    }
    if (element != null) {
      producers.wake();
    }
    return element;
  }

  /**
   * Removes the oldest element, and waits for one up to the timeout.
   *
   * @return null if none came in time, and at once if the queue is closed and empty
   */
  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(timeout);
    checkInterrupt();
    E element = poll();
    return element != null ? element : consumers.await(this::poll, nanos);
  }

  /**
   * Removes the oldest element, and waits for one if necessary.
   *
   * @throws QueueClosedException if the queue is closed and empty, or becomes so during the wait
   */
  @Override
  public E take() throws InterruptedException {
    E element = poll(Waiters.FOREVER, TimeUnit.NANOSECONDS);
    if (element == null) {
      // An executor that was shut down just before the close must see its own interrupt.
      checkInterrupt();
      throw new QueueClosedException("the queue is closed, and no element is left");
    }
    return element;
  }

  private static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  @Override
  public @Nullable E peek() {
    return holding(takeLock, elements::peek);
  }

  @Override
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  /**
   * Moves up to {@code limit} of the oldest elements to {@code target}. If the target throws, the
   * element that it refused is still in this queue. Other consumers wait while the target's {@code
   * add} runs, and it must not change this queue.
   */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public int drainTo(Collection<? super E> target, int limit) {
    if (Objects.requireNonNull(target, "target") == this) {
      throw new IllegalArgumentException("cannot drain a queue into itself");
    }
    if (target instanceof ClosableQueue<?> other && other.overflow == Overflow.DROP_OLDEST) {
      return holding(TRANSFER_LOCK, () -> transfer(target, limit));
    }
    return transfer(target, limit);
  }

  private int transfer(Collection<? super E> target, int limit) {
    int moved = 0;
    takeLock.lock();
    try {
      // Counted first, or busy producers could keep this call going for ever.
      for (int count = Math.min(limit, size()); moved < count; moved++) {
        target.add(elements.element());
        dequeue();
      }
      return moved;
    } finally {
      takeLock.unlock();
      if (moved > 0) {
        producers.wake();
      }
    }
  }

  /**
   * Refuses all further elements, and wakes every waiter. The elements already in the queue stay
   * for consumers. Closing again does nothing.
   */
  @Override
  public void close() {
    holding(putLock, () -> closed = true);
    producers.dismiss();
    consumers.dismiss();
  }

  /**
   * Returns whether the queue has been closed.
   *
   * @return true after {@link #close}, even while elements are left
   */
  public boolean isClosed() {
    return closed;
  }

  /**
   * Returns the bound.
   *
   * @return the size at which the queue is full
   */
  public int capacity() {
    return capacity;
  }

  /**
   * Changes the bound. Raising it lets waiting producers in. If it is lowered below the size,
   * {@link Overflow#DROP_OLDEST} drops the excess now. The other policies keep every element, and
   * accept no more until the size is under the new bound.
   *
   * @param capacity the size at which the queue is full
   * @throws IllegalArgumentException if the capacity is less than 1
   */
  public void setCapacity(int capacity) {
    Queues.atLeastOne("capacity", capacity);
    change(
        dropped -> {
          if (overflow == Overflow.DROP_OLDEST) {
            trim(capacity, dropped);
          }
          this.capacity = capacity;
          return true;
        });
  }

  /** Returns how many more elements fit without waiting or dropping, which is 0 once closed. */
  @Override
  public int remainingCapacity() {
    return holding(putLock, () -> closed ? 0 : Math.max(0, capacity - occupancy.size()));
  }

  @Override
  public int size() {
    return holding(putLock, occupancy::size);
  }

  /** Drops every element in one step. */
  @Override
  public void clear() {
    change(dropped -> trim(0, dropped));
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return target != null && change(dropped -> new Walk().dropFirst(target, dropped));
  }

  /** Drops the elements that match, one by one. The filter runs with no lock held. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    Objects.requireNonNull(filter, "filter");
    Disposal dropped = new Disposal();
    boolean changed = false;
    try {
      for (Walk walk = new Walk(); walk.hasNext(); ) {
        if (filter.test(walk.next())) {
          changed |= exclusively(walk::dropLast, dropped);
        }
      }
    } catch (Throwable failure) {
      dropped.flush(failure);
      throw failure;
    }
    dropped.flush();
    return changed;
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return removeIf(Predicate.not(wanted::contains));
  }

  @Override
  public Iterator<E> iterator() {
    return new Walk();
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(this, elements.spliterator().characteristics());
  }

  /** Needs putLock. */
  private void enqueue(E element) {
    elements.add(element);
    occupancy.countAddition();
  }

  /** Needs takeLock. */
  private @Nullable E dequeue() {
    E element = elements.poll();
    if (element != null) {
      occupancy.countRemoval();
    }
    return element;
  }

  /** Drops the oldest elements beyond {@code size}, and returns whether any. Needs both locks. */
  private boolean trim(int size, Disposal dropped) {
    int excess = Math.max(0, occupancy.size() - size);
    reserve(dropped, excess);
    for (int i = 0; i < excess; i++) {
      dropped.drop(disposer, dequeue());
    }
    return excess > 0;
  }

  private void reserve(Disposal dropped, int count) {
    if (disposer != null) {
      dropped.reserve(count);
    }
  }

  /** Makes a change under both locks, then disposes of what it dropped. */
  private boolean change(Predicate<Disposal> action) {
    Disposal dropped = new Disposal();
    boolean result = exclusively(action, dropped);
    dropped.flush();
    return result;
  }

  /** The action returns whether it changed anything, and must not throw once it has. */
  private boolean exclusively(Predicate<Disposal> action, Disposal dropped) {
    boolean changed = holding(takeLock, () -> holding(putLock, () -> action.test(dropped)));
    if (changed) {
      producers.wake();
      consumers.wake();
    }
    return changed;
  }

  private static <T extends @Nullable Object> T holding(ReentrantLock lock, Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  private final class Walk implements Iterator<E> {
    private final Iterator<E> inner = holding(takeLock, elements::iterator);
    private @Nullable E last;

    @Override
    public boolean hasNext() {
      return holding(takeLock, inner::hasNext);
    }

    @Override
    public E next() {
      E element = holding(takeLock, inner::next);
      last = element;
      return element;
    }

    @Override
    public void remove() {
      change(this::dropLast);
    }

    /** Needs both locks. */
    boolean dropFirst(Object target, Disposal dropped) {
      while (inner.hasNext()) {
        last = inner.next();
        if (target.equals(last) && dropLast(dropped)) {
          return true;
        }
      }
      return false;
    }

    /** Returns false if the element has already left. Needs both locks. */
    boolean dropLast(Disposal dropped) {
      reserve(dropped, 1);
      int before = elements.size();
      inner.remove();
      boolean removed = elements.size() < before;
      if (removed) {
        occupancy.countRemoval();
        dropped.drop(disposer, last);
      }
      last = null;
      return removed;
    }
  }
}
