package dev.latchwork.concurrent.lockfree;

import static dev.latchwork.concurrent.lockfree.Segment.HOLE;
import static dev.latchwork.concurrent.lockfree.Segment.TAKEN;

import dev.latchwork.concurrent.internal.spin.VarHandles;
import dev.latchwork.concurrent.internal.store.WeaklyConsistentIterator;
import dev.latchwork.concurrent.internal.store.WeaklyConsistentSpliterator;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded first-in-first-out queue for any number of producers and consumers.
 *
 * <p>{@code offer}, {@code poll}, {@code peek}, {@code isEmpty}, {@code contains} and {@code
 * remove(Object)} are linearizable and lock-free. The first four take amortized constant time.
 * {@code size} takes constant time, and is exact when no other call is under way. Iteration is
 * weakly consistent, oldest first. The {@linkplain dev.latchwork.concurrent.lockfree package}
 * defines these terms. Nulls are refused.
 *
 * <p>Elements lie in arrays of up to 256 slots, and an array is let go once it has no element left.
 * A removed element can be collected at once.
 *
 * <p>{@link dev.latchwork.concurrent.queue.Queues} has bounded queues, and faster ones for a single
 * consumer. To wait for an element, use {@link dev.latchwork.concurrent.queue.ClosableQueue}.
 *
 * <p><b>Thread safety:</b> Thread-safe. Each iterator is for one thread.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("ReferenceEquality") // Markers and segments are known by identity.
public final class LockFreeQueue<E> extends AbstractQueue<E> {
  /*
   * Producers work as in Ramalhete and Correia's FAAArrayQueue: claim a slot by fetch-and-add, then
   * fill it by compare-and-set. There, consumers claim slots too, and spoil those that they reach
   * first. Here they claim nothing. They take the front element by compare-and-set on its slot, so
   * polling an empty queue writes nothing and cannot make a producer retry.
   *
   * Invariants
   * - The TAKEN slots are a prefix of the queue, and `head` leaves a segment only when all its
   *   slots are TAKEN.
   * - No reader passes a null slot. If nothing later is filled, it has found the end. Otherwise it
   *   seals the slot, and the slot's producer tries again. So an offer retries only after another
   *   has succeeded, and no element appears behind a reader.
   * - `tail` is the last segment or the one before it. Only segments before it are unlinked.
   * - Between calls, `holes` counts the holes after the TAKEN prefix, unlinked segments included.
   *
   * Linearization points
   * - An offer: when its slot is filled, or just before a later slot is, if that comes first.
   * - A poll or removal: its compare-and-set on the slot.
   * - A peek or search: its read of the element, or of the null slot at the end.
   *
   * Races
   * - Seal: a reader seals a slot as its producer fills it. The slot's compare-and-set decides.
   * - Link: two producers extend a full segment. The loser offers again.
   * - Take: two polls, or a poll and a removal, want one element. The slot decides.
   * - Retire: a segment leaves that a producer or a walk still holds. They find it linked to itself,
   *   and go on from one that is still there.
   * - Unlink: a segment of holes is unlinked as the front enters it. The front freezes its link
   *   first, which decides, and accounts for exactly the slots that it jumps.
   */

  private static final VarHandle HEAD =
      VarHandles.field(MethodHandles.lookup(), "head", Segment.class);
  private static final VarHandle TAIL =
      VarHandles.field(MethodHandles.lookup(), "tail", Segment.class);
  private static final VarHandle HOLES =
      VarHandles.field(MethodHandles.lookup(), "holes", long.class);

  /** Small, because servers hold many queues that see little use. */
  private static final int FIRST_SEGMENT = 16;

  /** Also the most slots that one element can keep alive when its neighbours are removed. */
  private static final int LONGEST_SEGMENT = 256;

  private final int longestSegment;
  private volatile Segment head;
  private volatile Segment tail;
  private volatile long holes;

  /** What a stack overflow kept out of that count. An atomic update would need a call. */
  private volatile long uncountedHoles;

  /** Creates an empty queue. */
  public LockFreeQueue() {
    this(LONGEST_SEGMENT);
  }

  /**
   * Creates a queue with the elements of a collection, in the order of its iterator.
   *
   * @throws NullPointerException if an element is null
   */
  public LockFreeQueue(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /** Tests make segments tiny, to reach their boundaries. */
  LockFreeQueue(int longestSegment) {
    this.longestSegment = longestSegment;
    Segment first = new Segment(Math.min(FIRST_SEGMENT, longestSegment));
    head = first;
    tail = first;
  }

  /**
   * Adds an element at the tail.
   *
   * @return true, since the queue has no bound
   * @throws NullPointerException if the element is null
   */
  @Override
  public boolean offer(E element) {
    Objects.requireNonNull(element, "element");
    while (true) {
      Segment last = tail;
      if (last.add(element) || extend(last, element)) {
        return true;
      }
    }
  }

  /** Moves the tail past a full segment. Returns whether the element went into the new one. */
  private boolean extend(Segment full, E element) {
    boolean linked = false;
    if (full.next() == null) {
      int length = Math.min(2 * full.length(), longestSegment);
      linked = full.link(new Segment(full.end(), length, element));
    }
    Segment next = full.next();
    TAIL.compareAndSet(this, full, next == full ? head : next);
    return linked;
  }

  @Override
  public @Nullable E poll() {
    return front(true);
  }

  @Override
  public @Nullable E peek() {
    return front(false);
  }

  /** Returns the first element, or null if there is none, and takes it if asked to. */
  @SuppressWarnings("unchecked") // No call may follow a poll's change, not even to cast.
  private @Nullable E front(boolean take) {
    while (true) {
      Segment segment = head;
      int hint = segment.frontHint();
      int index = hint;
      Object slot = index < segment.length() ? segment.get(index) : TAKEN;
      while (slot == TAKEN && ++index < segment.length()) {
        slot = segment.get(index);
      }
      if (!isElement(slot)) {
        if (!advanceFront(segment, index, slot)) {
          return null;
        }
      } else if (!take) {
        return cast(slot);
      } else if (segment.replace(index, slot, TAKEN)) {
        try {
          segment.afterPoll(hint, index);
        } catch (StackOverflowError onlyAHint) {
          // The caller must get its element.
        }
        return (E) slot;
      } else {
        backOff(segment, index);
      }
    }
  }

  /** Pauses after losing a slot, and for long if other consumers are polling back to back. */
  private static void backOff(Segment segment, int lost) {
    Contention.pauseBriefly();
    if (segment.get(Math.min(lost + 2, segment.length() - 1)) == TAKEN) {
      Contention.standAside();
    }
  }

  /** Takes one step past a front slot with no element. Returns false if the queue is empty. */
  private boolean advanceFront(Segment segment, int index, @Nullable Object slot) {
    if (slot == null) {
      return seal(segment, index);
    }
    if (slot == TAKEN) {
      return advanceHead(segment);
    }
    if (replaceCounted(segment, index, HOLE, TAKEN)) {
      segment.setFrontHint(index + 1);
    }
    return true;
  }

  private boolean advanceHead(Segment spent) {
    Segment next = spent.freeze();
    if (next == null) {
      return false;
    }
    if (next != spent && moveHead(spent, next)) {
      spent.retire();
    }
    return true;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate")
  private boolean moveHead(Segment spent, Segment next) {
    long jumped = next.start - spent.end();
    boolean moved = HEAD.compareAndSet(this, spent, next);
    try {
      if (moved && jumped != 0) {
        HOLES.getAndAdd(this, -jumped);
      }
    } catch (StackOverflowError noRoom) {
      uncountedHoles -= jumped;
    }
    return moved;
  }

  /** Returns false if a slot just seen null was the end. Otherwise it is no longer null. */
  private boolean seal(Segment segment, int index) {
    if (!segment.isOvertaken(index)) {
      return false;
    }
    makeHole(segment, index, null);
    return true;
  }

  private boolean makeHole(Segment segment, int index, @Nullable Object expected) {
    if (!replaceCounted(segment, index, expected, HOLE)) {
      return false;
    }
    segment.countHole();
    return true;
  }

  /** Makes a slot a hole, or a hole TAKEN. Returns false if another thread changed it. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  private boolean replaceCounted(
      Segment segment, int index, @Nullable Object expected, Object marker) {
    if (!segment.replace(index, expected, marker)) {
      return false;
    }
    long change = marker == HOLE ? 1 : -1;
    try {
      HOLES.getAndAdd(this, change);
    } catch (StackOverflowError noRoom) {
      uncountedHoles += change;
    }
    return true;
  }

  /**
   * Polls up to {@code limit} elements, and gives each to {@code action} before it takes the next.
   * If the action throws, the later elements are still in the queue. Other consumers may take
   * elements in between.
   *
   * @param action what receives the elements, oldest first
   * @param limit the most elements to take
   * @return how many were taken, which is less than the limit only if the queue was seen empty
   * @throws IllegalArgumentException if the limit is negative
   */
  public int drain(Consumer<? super E> action, int limit) {
    Objects.requireNonNull(action, "action");
    if (limit < 0) {
      throw new IllegalArgumentException("limit is " + limit + ", but must be at least 0");
    }
    for (int count = 0; count < limit; count++) {
      E element = poll();
      if (element == null) {
        return count;
      }
      action.accept(element);
    }
    return limit;
  }

  @Override
  public boolean isEmpty() {
    return peek() == null;
  }

  /**
   * Returns the number of elements in constant time. It is an estimate while calls are under way.
   */
  @Override
  public int size() {
    // Tail first: if this thread stalls, the traffic that it misses must not count as a backlog.
    Segment last = tail;
    long end = last.start + last.claimed();
    Segment first = head;
    return WeaklyConsistentIterator.toSize(
        end - first.start - first.taken() - holes - uncountedHoles);
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return new SlotIterator().removeFirst(target);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return new SlotIterator().removeAll(filter);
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
    return new SlotIterator().finds(target);
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    new SlotIterator().visitAll(action);
  }

  @Override
  public Object[] toArray() {
    return new SlotIterator().toArray(size());
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return new SlotIterator().toArray(size(), array);
  }

  @Override
  public Iterator<E> iterator() {
    return new SlotIterator();
  }

  @Override
  public Spliterator<E> spliterator() {
    return new WeaklyConsistentSpliterator<>(this);
  }

  private static boolean isElement(@Nullable Object slot) {
    return slot != null && slot != TAKEN && slot != HOLE;
  }

  @SuppressWarnings("unchecked") // Slots hold only markers and what offer was given.
  private @Nullable E cast(@Nullable Object slot) {
    return (E) slot;
  }

  private final class SlotIterator extends WeaklyConsistentIterator<E> {
    private Segment segment;

    /** The next slot to read. */
    private int index;

    /** The segment from which to unlink this one: the latest that was left with more than holes. */
    private Segment anchor;

    private Segment markedSegment;
    private Segment markedAnchor;
    private int markedIndex;

    SlotIterator() {
      // Only the front can free the head segment, and a queue that is never polled has to as well.
      peek();
      segment = anchor = markedSegment = markedAnchor = head;
      index = segment.frontHint();
    }

    @Override
    @SuppressWarnings("unchecked") // Slots hold only markers and what offer was given.
    protected @Nullable E advance(@Nullable Predicate<? super E> filter) {
      while (index < segment.length() || enterNextSegment()) {
        // Locals, since each volatile read would make the compiler load the fields again.
        Segment in = segment;
        int length = in.length();
        int at = index;
        for (Object slot; at < length && (slot = in.get(at)) != null; ) {
          at++;
          if (isElement(slot) && passes(filter, (E) slot)) {
            index = at;
            return (E) slot;
          }
        }
        index = at;
        if (at < length && !seal(in, at)) {
          break;
        }
      }
      return null;
    }

    private boolean enterNextSegment() {
      Segment next = segment.next();
      if (next == null) {
        return false;
      }
      if (next == segment) {
        next = firstFrom(segment.end());
      } else if (segment.isAllHoles()) {
        anchor.unlinkHolesBefore(tail);
      } else {
        anchor = segment;
      }
      segment = next;
      index = 0;
      return true;
    }

    /** Finds the place again, from the anchor if that is still there and otherwise the head. */
    private Segment firstFrom(long position) {
      Segment at = anchor;
      while (at.start < position) {
        // Not the last, because the one that this walk was in had a successor.
        Segment next = Objects.requireNonNull(at.next());
        if (next == at) {
          next = anchor = head;
        } else if (!at.isAllHoles()) {
          anchor = at;
        }
        at = next;
      }
      return at;
    }

    @Override
    protected void mark() {
      markedSegment = segment;
      markedAnchor = anchor;
      markedIndex = index - 1;
    }

    @Override
    protected boolean removeMarked() {
      Object slot = markedSegment.get(markedIndex);
      if (!isElement(slot) || !makeHole(markedSegment, markedIndex, slot)) {
        return false;
      }
      if (markedSegment.isAllHoles()) {
        markedAnchor.unlinkHolesBefore(tail);
        if (anchor == markedSegment) {
          anchor = markedAnchor;
        }
      }
      return true;
    }
  }
}
