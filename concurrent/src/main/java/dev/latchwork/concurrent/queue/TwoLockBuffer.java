package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.internal.handoff.DrainScope;
import dev.latchwork.concurrent.internal.handoff.Waiters;
import dev.latchwork.concurrent.internal.spin.StackRoom;
import dev.latchwork.concurrent.queue.ChunkedFifo.Bookmark;
import dev.latchwork.core.Disposer;
import dev.latchwork.core.internal.Disposal;
import java.util.Collection;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The atomic steps of a {@link ClosableQueue}: which locks each takes, and whom it wakes. What a
 * step drops goes to the caller's {@link Disposal}.
 */
final class TwoLockBuffer<E> {
  /*
   * The two-lock queue of Michael and Scott, with a count for each end so that the ends share no
   * counter. The front's lock is taken before the back's, and no user code runs under either.
   *
   * The locks are monitors, because the JVM releases those without using any stack. An offer or a
   * poll that wakes nobody makes no call after its change. Every other step asks StackRoom first.
   *
   * A drain holds only `drainLock` while its target decides on an element, which stays first in the
   * queue, marked as lent. A consumer that finds the mark waits for that lock. A producer never
   * does, so queues can drain into each other. If an overflow drops the lent element, it leaves the
   * disposal to the drain: either the target took the element, and the overflow comes after that
   * and has dropped nothing, or the drain disposes of it.
   *
   * Linearization points
   * - An offer: its write of the slot. A refusal: its read of `closed` or of the removals.
   * - A poll: when it is counted. Until then other consumers are locked out, and producers count
   *   the element as present.
   *
   * Races
   * - Close: an offer checks `closed` under the lock that close sets it under. So a consumer that
   *   has seen it set, and then finds the queue empty, has missed nothing.
   * - Wake: an element or room appears, or the queue closes, as a thread parks. See Waiters.
   * - Bound: two producers want the last place. The back's lock decides.
   * - Drop: an overflow and a poll want the oldest element. The front's lock decides.
   */

  final Waiters consumers;
  final Waiters producers;

  private final ChunkedFifo<E> elements = new ChunkedFifo<>();
  private final ReentrantLock drainLock = new ReentrantLock();
  private final @Nullable Disposer<? super E> disposer;

  private volatile int capacity;
  private volatile boolean closed;

  TwoLockBuffer(int capacity, @Nullable Disposer<? super E> disposer, boolean spin) {
    this.capacity = capacity;
    this.disposer = disposer;
    consumers = new Waiters(elements.back, () -> size() > 0, spin);
    producers = new Waiters(elements.front, () -> room() > 0, spin);
  }

  int capacity() {
    return capacity;
  }

  boolean isClosed() {
    return closed;
  }

  int size() {
    synchronized (elements.back) {
      return elements.size();
    }
  }

  /** Returns how many more elements fit, which is negative if there are too many. */
  int room() {
    synchronized (elements.back) {
      return closed ? 0 : capacity - elements.size();
    }
  }

  /** Returns where a call is to collect what it drops. */
  Disposal newDisposal() {
    return disposer == null ? new Disposal() : DrainScope.disposal();
  }

  /** Adds an element if the queue is open and has room. */
  boolean offer(E element) {
    boolean awaited;
    synchronized (elements.back) {
      if (closed || !elements.isBelow(capacity)) {
        return false;
      }
      awaited = consumers.prepareToWake();
      elements.add(element);
    }
    if (awaited) {
      consumers.wake();
    }
    return true;
  }

  @Nullable E poll() {
    E element;
    boolean awaited = false;
    synchronized (elements.front) {
      element = elements.first();
      if (element == null) {
        return null;
      }
      if (holdsUpRemovals()) {
        element = null;
      } else {
        awaited = producers.prepareToWake();
        elements.removeFirst();
      }
    }
    if (awaited) {
      producers.wake();
    }
    return element != null ? element : betweenDrains(this::poll);
  }

  @Nullable E peek() {
    synchronized (elements.front) {
      if (!holdsUpQueries()) {
        return elements.first();
      }
    }
    return betweenDrains(this::peek);
  }

  /** Moves a bookmark to the next element and returns that, or null at the end. */
  @Nullable E advance(Bookmark bookmark) {
    synchronized (elements.front) {
      if (!holdsUpQueries()) {
        return elements.advance(bookmark);
      }
    }
    return betweenDrains(() -> advance(bookmark));
  }

  /** Does {@link ChunkedFifo#readRun}. */
  int readRun(Bookmark bookmark, @Nullable Object[] run) {
    synchronized (elements.front) {
      if (!holdsUpQueries()) {
        return elements.readRun(bookmark, run);
      }
    }
    return betweenDrains(() -> readRun(bookmark, run));
  }

  /** Returns the elements as they were at one instant. Producers go on meanwhile. */
  Object[] toArray() {
    synchronized (elements.front) {
      if (!holdsUpQueries()) {
        return elements.copyOldest(size());
      }
    }
    return betweenDrains(this::toArray);
  }

  private boolean holdsUpRemovals() {
    return elements.front.lent && !drainLock.isHeldByCurrentThread();
  }

  /** The target of any drain may look into this queue, even if this one is draining into it. */
  private boolean holdsUpQueries() {
    return holdsUpRemovals() && !DrainScope.isOpen();
  }

  private <T extends @Nullable Object> T betweenDrains(Supplier<T> step) {
    StackRoom.require();
    drainLock.lock();
    try {
      return step.get();
    } finally {
      drainLock.unlock();
    }
  }

  /** Moves up to {@code limit} elements. The caller opens a {@link DrainScope}. */
  int drainTo(Collection<? super E> target, int limit) {
    return betweenDrains(() -> transfer(target, limit));
  }

  private int transfer(Collection<? super E> target, int limit) {
    Disposal dropped = newDisposal();
    // Counted first, or busy producers could keep this call going for ever.
    int count = Math.min(limit, size());
    int moved = 0;
    E element = lendNext(count > 0);
    try {
      for (; element != null; element = lendNext(++moved < count)) {
        reserve(dropped, 1);
        target.add(element);
      }
      return moved;
    } catch (Throwable refusal) {
      if (!takeBack()) {
        dropped.drop(disposer, element);
      }
      throw refusal;
    } finally {
      if (moved > 0) {
        producers.wake();
      }
    }
  }

  /** Gives up the lent element, if there is one. Then lends the first, if more are wanted. */
  private @Nullable E lendNext(boolean more) {
    synchronized (elements.front) {
      if (elements.front.lent) {
        elements.removeFirst();
      }
      E next = more ? elements.first() : null;
      elements.front.lent = next != null;
      return next;
    }
  }

  /** Ends a loan, and returns false if an overflow has pushed the element out meanwhile. */
  private boolean takeBack() {
    synchronized (elements.front) {
      boolean present = elements.front.lent;
      elements.front.lent = false;
      return present;
    }
  }

  void close() {
    StackRoom.require();
    synchronized (elements.back) {
      closed = true;
    }
    producers.dismiss();
    consumers.dismiss();
  }

  /** Adds an element if the queue is open, and drops the oldest if that makes too many. */
  boolean displace(E element, Disposal dropped) {
    return withBothEnds(
        () -> {
          if (closed) {
            return false;
          }
          reserve(dropped, 1);
          elements.add(element);
          trim(capacity, dropped);
          return true;
        });
  }

  void setCapacity(int bound, boolean dropExcess, Disposal dropped) {
    withBothEnds(
        () -> {
          if (dropExcess) {
            trim(bound, dropped);
          }
          capacity = bound;
          return true;
        });
  }

  /** Drops the oldest elements until the size is within the capacity. */
  void dropExcess(Disposal dropped) {
    removing(() -> trim(capacity, dropped));
  }

  void clear(Disposal dropped) {
    removing(() -> trim(0, dropped));
  }

  /**
   * Drops the element at a bookmark that a walk has reached. Returns false if it has already left.
   */
  boolean drop(Bookmark bookmark, Bookmark walk, Disposal dropped) {
    return removing(
        () -> {
          reserve(dropped, 1);
          E element = elements.remove(bookmark, walk);
          dropped.drop(disposer, element);
          return element != null;
        });
  }

  /** Drops the oldest elements beyond {@code size}, and returns whether any. Needs both locks. */
  private boolean trim(int size, Disposal dropped) {
    int excess = Math.max(0, elements.size() - size);
    reserve(dropped, excess);
    for (int i = 0; i < excess; i++) {
      E oldest = elements.first();
      dropped.drop(disposer, elements.front.lent ? null : oldest);
      elements.removeFirst();
    }
    return excess > 0;
  }

  private void reserve(Disposal dropped, int count) {
    if (disposer != null) {
      dropped.reserve(count);
    }
  }

  /** Like {@link #withBothEnds}, for a consumer, which waits for a drain. */
  private boolean removing(BooleanSupplier change) {
    StackRoom.require();
    boolean heldUp;
    boolean changed;
    synchronized (elements.front) {
      heldUp = holdsUpRemovals();
      synchronized (elements.back) {
        changed = !heldUp && change.getAsBoolean();
      }
    }
    return heldUp ? betweenDrains(() -> removing(change)) : wakeIf(changed);
  }

  /** The change returns whether it changed anything, and must not throw once it has. */
  private boolean withBothEnds(BooleanSupplier change) {
    StackRoom.require();
    boolean changed;
    synchronized (elements.front) {
      synchronized (elements.back) {
        changed = change.getAsBoolean();
      }
    }
    return wakeIf(changed);
  }

  private boolean wakeIf(boolean changed) {
    if (changed) {
      producers.wake();
      consumers.wake();
    }
    return changed;
  }
}
