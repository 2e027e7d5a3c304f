package dev.latchwork.concurrent.internal.blocking;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.handoff.Waiters;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The room in one container, and the threads that wait on it. With no weigher, every element weighs
 * 1. Callers hold the container's lock, unless a method says otherwise.
 *
 * <p>The size is always the container's own, and the total weight is trusted only at the size for
 * which it was found. So a bulk removal, a container that evicts, and a direct change under the
 * monitor all lead to weighing again.
 *
 * <p>A change wakes one waiter at each end that can now go on, and that one's change wakes the
 * next. This serves only while any producer could use the room. Once elements differ, by their
 * weight or because the container has refused one, all producers are woken together.
 *
 * @param <E> the type of element
 */
public final class Bound<E> {
  /** In place of a weight or a size. */
  private static final int UNKNOWN = -1;

  private static final long NOBODY = -1;

  final Queue<E> container;
  final @Nullable ToLongFunction<? super E> weigher;
  final long limit;
  final Waiters producers = Waiters.underOneLock();
  final Waiters consumers = Waiters.underOneLock();

  private long total;
  private int weighedSize = UNKNOWN;

  private boolean elementsDiffer;

  /** Where elements differ, the least weight turned away since the producers were last woken. */
  private long lightestRefused = NOBODY;

  // What drains have taken out and may yet put back. Written under this object's monitor, since a
  // drain that succeeds does not take the lock again.
  private volatile int lentCount;
  private volatile long lentWeight;

  private Bound(Queue<E> container, @Nullable ToLongFunction<? super E> weigher, long limit) {
    if (limit < 1) {
      throw new IllegalArgumentException(
          (weigher == null ? "capacity" : "limit") + " is " + limit + ", but must be at least 1");
    }
    for (E element : requireNonNull(container, "container")) {
      requireNonNull(element, "the container holds a null, which a blocking queue cannot");
    }
    this.container = container;
    this.weigher = weigher;
    this.limit = limit;
    elementsDiffer = weigher != null;
  }

  /** Returns a bound on the number of elements. */
  public static <E> Bound<E> ofSize(Queue<E> container, int capacity) {
    return new Bound<>(container, null, capacity);
  }

  /** Returns a bound on the sum of their weights. */
  public static <E> Bound<E> ofWeight(
      Queue<E> container, ToLongFunction<? super E> weigher, long limit) {
    return new Bound<>(container, requireNonNull(weigher, "weigher"), limit);
  }

  // Weights.

  private long weigh(E element) {
    long weight = weigher == null ? 1 : weigher.applyAsLong(element);
    if (weight < 0) {
      throw new IllegalArgumentException("an element weighs " + weight + ", which is negative");
    }
    return weight;
  }

  /** Weighs an element that is offered, and throws if it could never fit. */
  long weighArriving(E element) {
    long weight = weigh(element);
    if (weight > limit) {
      throw new IllegalArgumentException(
          "an element weighs " + weight + ", which is more than the limit of " + limit);
    }
    return weight;
  }

  /** Weighs an element that is about to go. If this threw, that element would jam the queue. */
  long weighLeaving(@Nullable E element) {
    try {
      return element == null ? UNKNOWN : weigh(element);
    } catch (RuntimeException unweighable) {
      return UNKNOWN;
    }
  }

  private long weighAll() {
    long sum = 0;
    for (E element : container) {
      sum = saturatedSum(sum, weigh(element));
    }
    return sum;
  }

  private static long saturatedSum(long sum, long weight) {
    return weight > Long.MAX_VALUE - sum ? Long.MAX_VALUE : sum + weight;
  }

  // Room.

  /** Returns how much more weight fits. It writes nothing, so readers may call it together. */
  long room(int size) {
    long used = weigher == null ? size : size == weighedSize ? total : weighAll();
    return Math.max(0, Math.max(0, limit - used) - lentWeight);
  }

  /** Whether an element fits. If not, its producer is woken when it may. */
  boolean admits(long weight, int size) {
    if (weigher != null && size != weighedSize) {
      total = weighAll();
      weighedSize = size;
    }
    if (weight <= room(size) && (lentCount == 0 || containerHasSpareRoom())) {
      return true;
    }
    noteRefusal(weight);
    return false;
  }

  /** A container with a bound of its own must be able to take back what drains have out. */
  private boolean containerHasSpareRoom() {
    return !(container instanceof BlockingQueue<E> own) || own.remainingCapacity() > lentCount;
  }

  private void noteRefusal(long weight) {
    if (elementsDiffer && (lightestRefused == NOBODY || weight < lightestRefused)) {
      lightestRefused = weight;
    }
  }

  /** Follows the container's own refusal of an element that was admitted. */
  void refusedByContainer(long weight) {
    if (!elementsDiffer) {
      // This producer may have used up a wake-up that another could have acted on.
      elementsDiffer = true;
      producers.wakeAll();
    }
    noteRefusal(weight);
  }

  /** Whether there is nothing whose removal could make room. */
  boolean isVacant() {
    return lentCount == 0 && container.isEmpty();
  }

  /** Returns the exception for an element that was turned away. */
  IllegalStateException refusal() {
    return new IllegalStateException(
        weigher == null && room(container.size()) == 0
            ? "the queue is full at its capacity of " + limit
            : "the element does not fit in the limit of "
                + limit
                + ", or the "
                + container.getClass().getName()
                + " refuses it");
  }

  // Changes. Each is given the size from before it.

  void added(long weight, int size) {
    if (weigher != null) {
      total += weight;
      weighedSize = size + 1;
    }
    consumers.wake();
    if (!elementsDiffer && size + 1 < limit) {
      producers.wake();
    }
  }

  void removed(long weight, int size) {
    if (weigher != null) {
      // Starting from zero whenever it is empty undoes the drift from weights that have changed.
      boolean known =
          size == weighedSize && weight != UNKNOWN && weight <= total && total != Long.MAX_VALUE;
      total = size == 1 ? 0 : total - weight;
      weighedSize = known || size == 1 ? size - 1 : UNKNOWN;
    }
    wakeAt(size - 1);
  }

  /** Follows a change that added or removed any elements, or none. */
  void changed(int size) {
    int now = container.size();
    if (now != size) {
      weighedSize = UNKNOWN;
      wakeAt(now);
    }
  }

  private void wakeAt(int size) {
    if (size > 0) {
      consumers.wake();
    }
    if (!elementsDiffer) {
      if (size < limit) {
        producers.wake();
      }
    } else if (lightestRefused != NOBODY && mayFit(lightestRefused, size)) {
      lightestRefused = NOBODY;
      producers.wakeAll();
    }
  }

  /** It leaves any weighing to the producers, to whom the weigher may throw. */
  private boolean mayFit(long weight, int size) {
    return (weigher != null && size != weighedSize) || weight <= room(size);
  }

  // Drains.

  /** Keeps the room of elements that have been taken out, and returns their weight. */
  long reserve(Iterable<E> elements, int count) {
    long weight = 0;
    for (E element : elements) {
      weight = saturatedSum(weight, Math.max(0, weighLeaving(element)));
    }
    lend(count, weight);
    return weight;
  }

  /** Undoes {@link #reserve}. It needs no lock. */
  void release(int count, long weight) {
    lend(-count, -weight);
    producers.wakeAll();
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only written under the monitor.
  private synchronized void lend(int count, long weight) {
    lentWeight += weight;
    lentCount += count;
  }

  /** Ends every wait, since the container is being destroyed. */
  void dismissWaiters() {
    producers.dismiss();
    consumers.dismiss();
  }
}
