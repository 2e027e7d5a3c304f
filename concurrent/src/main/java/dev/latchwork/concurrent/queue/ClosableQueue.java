package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.internal.handoff.DrainScope;
import dev.latchwork.concurrent.internal.handoff.Waiters;
import dev.latchwork.concurrent.internal.store.WeaklyConsistentIterator;
import dev.latchwork.concurrent.internal.store.WeaklyConsistentSpliterator;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Disposal;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
 * <h2>Under an executor</h2>
 *
 * <p>Closing the queue of a running {@link java.util.concurrent.ThreadPoolExecutor} does not stop
 * it. Its workers run what is left, and then wait for its {@code shutdown}. The executor's {@code
 * DiscardOldestPolicy} calls itself until there is room. So if the queue is over a lowered bound,
 * that policy's {@code poll} first drops the whole excess, and if the queue is closed, it throws
 * {@link RejectedExecutionException}.
 *
 * <h2>Ownership</h2>
 *
 * <p>What {@code poll}, {@code take} and {@code drainTo} hand back is the caller's, and so is an
 * element that was refused. The {@link Disposer} gets what is dropped by {@link
 * Overflow#DROP_OLDEST}, {@code clear}, {@code remove(Object)}, {@code removeIf}, {@code
 * removeAll}, {@code retainAll} and {@code Iterator.remove}. It runs in the calling thread, after
 * the locks are released. If it throws, the change stands: an offered element is in the queue.
 *
 * <p>A call on one element that ends in a {@link StackOverflowError} has changed nothing, unless
 * the error came from the disposer. Other threads can carry on.
 *
 * @param <E> the type of element
 */
public final class ClosableQueue<E> extends AbstractQueue<E>
    implements BlockingQueue<E>, AutoCloseable {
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

  private final TwoLockBuffer<E> buffer;
  private final Overflow overflow;

  /** Whether a task has been refused that one poll would make no room for. */
  private volatile boolean refusedTask;

  /** Creates a queue with a capacity of {@link Integer#MAX_VALUE}. */
  public ClosableQueue() {
    this(Integer.MAX_VALUE);
  }

  /**
   * Creates a queue with a capacity of {@link Integer#MAX_VALUE}, in time linear in its elements.
   * {@link #setCapacity} can bound it afterwards.
   *
   * @param elements what it starts with, oldest first in the order of their iterator
   * @throws NullPointerException if an element is null
   */
  public ClosableQueue(Collection<? extends E> elements) {
    this();
    addAll(Objects.requireNonNull(elements, "elements"));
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
    this(capacity, overflow, disposer, Waiters.MULTIPROCESSOR);
  }

  /** Tests turn spinning off, to reach the races around parking. */
  ClosableQueue(
      int capacity, Overflow overflow, @Nullable Disposer<? super E> disposer, boolean spin) {
    this.buffer = new TwoLockBuffer<>(Queues.atLeastOne("capacity", capacity), disposer, spin);
    this.overflow = Objects.requireNonNull(overflow, "overflow");
  }

  /**
   * Adds an element without waiting.
   *
   * @return false if the queue is closed, or is full and does not drop
   */
  @Override
  public boolean offer(E element) {
    Objects.requireNonNull(element, "element");
    return buffer.offer(element) || overflow(element);
  }

  private boolean overflow(E element) {
    if (overflow == Overflow.DROP_OLDEST) {
      Disposal dropped = buffer.newDisposal();
      if (buffer.displace(element, dropped)) {
        dropped.flush();
        return true;
      }
    }
    if (!refusedTask && element instanceof Runnable && isClosedOrOverfull()) {
      refusedTask = true;
    }
    return false;
  }

  private boolean isClosedOrOverfull() {
    return buffer.room() < 0 || isClosed();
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
            && buffer.producers.await(() -> offer(element) ? element : null, nanos) != null);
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
    return isClosed()
        ? new QueueClosedException("cannot add to a closed queue")
        : new IllegalStateException("the queue is full at its capacity of " + capacity());
  }

  @Override
  public @Nullable E poll() {
    if (refusedTask) {
      cutDiscardingShort();
    }
    return buffer.poll();
  }

  /** The policy would otherwise recurse once for each excess task, or for ever. */
  private void cutDiscardingShort() {
    if (!isClosedOrOverfull()) {
      refusedTask = false;
    } else if (ExecutorCalls.isDiscardOldestPolicy()) {
      if (isClosed()) {
        throw new RejectedExecutionException("the executor's queue is closed");
      }
      Disposal dropped = buffer.newDisposal();
      buffer.dropExcess(dropped);
      dropped.flush();
    }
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
    E element = buffer.poll();
    return element != null ? element : buffer.consumers.await(buffer::poll, nanos);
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
      if (ExecutorCalls.isIdleWorker()) {
        // An exception would only get the worker replaced. A shutdown interrupts it.
        new CountDownLatch(1).await();
      }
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
    return buffer.peek();
  }

  @Override
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  /**
   * Moves up to {@code limit} of the oldest elements to {@code target}. If the target throws, the
   * element that it refused is still in this queue. Other consumers wait while the target's {@code
   * add} runs, and it must not change this queue.
   *
   * <p>If the target is a {@code ClosableQueue}, or leads to one, its disposer runs when the drain
   * has ended. What that throws is thrown from here, and the elements stay moved.
   */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public int drainTo(Collection<? super E> target, int limit) {
    if (Objects.requireNonNull(target, "target") == this) {
      throw new IllegalArgumentException("cannot drain a queue into itself");
    }
    return limit <= 0 || isEmpty() ? 0 : DrainScope.run(() -> buffer.drainTo(target, limit));
  }

  /**
   * Refuses all further elements, and wakes every waiter. The elements already in the queue stay
   * for consumers. Closing again does nothing.
   */
  @Override
  public void close() {
    buffer.close();
  }

  /**
   * Returns whether the queue has been closed.
   *
   * @return true after {@link #close}, even while elements are left
   */
  public boolean isClosed() {
    return buffer.isClosed();
  }

  /**
   * Returns the bound.
   *
   * @return the size at which the queue is full
   */
  public int capacity() {
    return buffer.capacity();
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
    Disposal dropped = buffer.newDisposal();
    buffer.setCapacity(capacity, /* dropExcess= */ overflow == Overflow.DROP_OLDEST, dropped);
    dropped.flush();
  }

  /** Returns how many more elements fit without waiting or dropping, which is 0 once closed. */
  @Override
  public int remainingCapacity() {
    return Math.max(0, buffer.room());
  }

  @Override
  public int size() {
    return buffer.size();
  }

  /** Drops every element in one step. */
  @Override
  public void clear() {
    Disposal dropped = buffer.newDisposal();
    buffer.clear(dropped);
    dropped.flush();
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return dropping(walk -> walk.removeFirst(target));
  }

  /** Drops the elements that match, one by one. The filter runs with no lock held. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return dropping(walk -> walk.removeAll(filter));
  }

  /** Runs a walk that removes, then disposes of what it dropped even if it failed midway. */
  private boolean dropping(Predicate<BufferIterator<E>> removal) {
    Disposal dropped = buffer.newDisposal();
    boolean changed;
    try {
      changed = removal.test(new BufferIterator<>(buffer, dropped));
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
  public boolean contains(@Nullable Object target) {
    return walk().finds(target);
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    walk().visitAll(action);
  }

  @Override
  public Object[] toArray() {
    return buffer.toArray();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return WeaklyConsistentIterator.fitted(toArray(), array);
  }

  @Override
  public Iterator<E> iterator() {
    return walk();
  }

  private BufferIterator<E> walk() {
    return new BufferIterator<>(buffer, /* collected= */ null);
  }

  @Override
  public Spliterator<E> spliterator() {
    return new WeaklyConsistentSpliterator<>(this);
  }
}
