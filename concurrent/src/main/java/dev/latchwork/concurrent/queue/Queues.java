package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.internal.store.WeaklyConsistentSpliterator;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import java.util.Queue;
import java.util.Spliterator;
import org.jctools.queues.varhandle.MpscChunkedVarHandleArrayQueue;
import org.jctools.queues.varhandle.MpscUnboundedVarHandleArrayQueue;
import org.jctools.queues.varhandle.MpscVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpmcVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscChunkedVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscUnboundedVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscVarHandleArrayQueue;

/**
 * Picks a fast first-in-first-out queue for a given number of producers and consumers.
 *
 * <pre>{@code
 * Queue<Event> inbox = Queues.builder().consumers(1).capacity(1024).build();
 * }</pre>
 *
 * <p>The class that is picked may change between releases. Every one of them keeps this contract:
 *
 * <ul>
 *   <li>Producers may call {@code offer}, {@code add} and {@code addAll}. Consumers may call {@code
 *       poll}, {@code remove()}, {@code peek}, {@code element} and {@code clear}. Any thread may
 *       call {@code size} and {@code isEmpty}, which are estimates while other calls are under way.
 *   <li>Methods that walk the queue, such as {@code iterator}, {@code contains}, {@code toArray}
 *       and {@code remove(Object)}, may throw {@link UnsupportedOperationException}. {@code
 *       toString} may not list the elements. A walk that the consumer overtakes may end early.
 *   <li>A count of 1 is a promise that is not checked: two threads in that role at once corrupt the
 *       queue. The role may pass between threads through a lock or another happens-before edge.
 *   <li>A bounded queue holds at least its capacity, and at most the next power of two, or 4 if
 *       that is more.
 *   <li>Each element is delivered once, and each producer's elements in their order. Nulls are
 *       refused. No call waits for an element or for room, but a call may wait, and even spin, for
 *       a thread that the operating system has stopped in the middle of one.
 *   <li>No more than 4,096 slots are allocated ahead of need, whatever the capacity.
 * </ul>
 *
 * <p>For a whole {@code Queue} that never waits, use {@link LockFreeQueue}. For an exact bound, or
 * to wait, use {@link ClosableQueue}.
 *
 * <p><b>Thread safety:</b> Stateless. The queues that it builds are thread-safe for the roles and
 * counts above.
 */
public final class Queues {
  private Queues() {}

  /**
   * Starts a description of a queue.
   *
   * @return a builder for any number of producers and consumers, and no bound
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Describes a queue, and may build any number of them.
   *
   * <p><b>Thread safety:</b> Not thread-safe.
   */
  public static final class Builder {
    private static final int NO_BOUND = 0;
    private static final int LARGEST_PREALLOCATED = 4096;
    private static final int LARGEST_POWER_OF_TWO = 1 << 30;
    private static final int CHUNK = 256;

    private boolean oneProducer;
    private boolean oneConsumer;
    private int bound = NO_BOUND;

    private Builder() {}

    /**
     * Says how many threads may add at once.
     *
     * @param count the most producers; any count above 1 allows any number
     * @return this builder
     * @throws IllegalArgumentException if the count is less than 1
     */
    public Builder producers(int count) {
      oneProducer = atLeastOne("producers", count) == 1;
      return this;
    }

    /**
     * Says how many threads may remove or peek at once.
     *
     * @param count the most consumers; any count above 1 allows any number
     * @return this builder
     * @throws IllegalArgumentException if the count is less than 1
     */
    public Builder consumers(int count) {
      oneConsumer = atLeastOne("consumers", count) == 1;
      return this;
    }

    /**
     * Makes {@code offer} refuse elements when the queue is full.
     *
     * @param capacity how many elements must fit; it may be rounded up to a power of two
     * @return this builder
     * @throws IllegalArgumentException if the capacity is less than 1
     */
    public Builder capacity(int capacity) {
      bound = atLeastOne("capacity", capacity);
      return this;
    }

    /**
     * Creates a queue.
     *
     * @param <E> the type of element
     * @return a new, empty queue that keeps the contract of {@link Queues}
     */
    public <E> Queue<E> build() {
      if (bound == NO_BOUND) {
        return unbounded();
      }
      if (oneConsumer && bound <= LARGEST_PREALLOCATED) {
        return oneProducer ? Streamable.spscArray(bound) : Streamable.mpscArray(bound);
      }
      if (oneConsumer && bound <= LARGEST_POWER_OF_TWO) {
        return oneProducer
            ? new SpscChunkedVarHandleArrayQueue<>(CHUNK, bound)
            : Streamable.mpscChunked(CHUNK, bound);
      }
      if (oneProducer && bound <= LARGEST_PREALLOCATED) {
        return Streamable.spmcArray(bound);
      }
      // Not JCTools' MPMC queue: once threads outnumber processors, all of them spin on whichever
      // was stopped in the middle of a call.
      return new ClosableQueue<>(bound, ClosableQueue.Overflow.REFUSE);
    }

    private <E> Queue<E> unbounded() {
      if (!oneConsumer) {
        return new LockFreeQueue<>();
      }
      return oneProducer
          ? new SpscUnboundedVarHandleArrayQueue<>(CHUNK)
          : Streamable.mpscUnbounded(CHUNK);
    }
  }

  /**
   * Those of JCTools' queues that can be walked, with a true spliterator. The one that they inherit
   * claims no order, and a size that fails a stream if another thread adds or polls meanwhile.
   */
  private static final class Streamable {
    private Streamable() {}

    static <E> Queue<E> spscArray(int capacity) {
      return new SpscVarHandleArrayQueue<E>(capacity) {
        @Override
        public Spliterator<E> spliterator() {
          return new WeaklyConsistentSpliterator<>(this);
        }
      };
    }

    static <E> Queue<E> mpscArray(int capacity) {
      return new MpscVarHandleArrayQueue<E>(capacity) {
        @Override
        public Spliterator<E> spliterator() {
          return new WeaklyConsistentSpliterator<>(this);
        }
      };
    }

    static <E> Queue<E> spmcArray(int capacity) {
      return new SpmcVarHandleArrayQueue<E>(capacity) {
        @Override
        public Spliterator<E> spliterator() {
          return new WeaklyConsistentSpliterator<>(this);
        }
      };
    }

    static <E> Queue<E> mpscChunked(int chunk, int capacity) {
      return new MpscChunkedVarHandleArrayQueue<E>(chunk, capacity) {
        @Override
        public Spliterator<E> spliterator() {
          return new WeaklyConsistentSpliterator<>(this);
        }
      };
    }

    static <E> Queue<E> mpscUnbounded(int chunk) {
      return new MpscUnboundedVarHandleArrayQueue<E>(chunk) {
        @Override
        public Spliterator<E> spliterator() {
          return new WeaklyConsistentSpliterator<>(this);
        }
      };
    }
  }

  static int atLeastOne(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " is " + value + ", but must be at least 1");
    }
    return value;
  }
}
