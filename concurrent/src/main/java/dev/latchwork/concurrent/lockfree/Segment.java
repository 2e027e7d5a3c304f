package dev.latchwork.concurrent.lockfree;

import dev.latchwork.concurrent.internal.spin.PaddedCounters;
import dev.latchwork.concurrent.internal.spin.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A run of a {@link LockFreeQueue}'s slots. Each is used once, and only moves forward:
 *
 * <pre>
 * null -> element -> TAKEN              polled
 * null -> element -> HOLE -> TAKEN      removed from the middle, and later reached by the front
 * null ------------> HOLE -> TAKEN      sealed, because its producer was overtaken
 * </pre>
 *
 * <p>A segment leaves the queue as a {@link LockFreeListNode} leaves its list: its link is frozen
 * first, and nothing is unlinked through a frozen link. So it never returns, and can be linked to
 * itself.
 */
@SuppressWarnings("ReferenceEquality") // Markers and segments are known by identity.
final class Segment extends PaddedCounters {
  /** Marks a slot that the front of the queue has passed. */
  static final Object TAKEN = new Object();

  /** Marks a slot that will never again hold an element, and that the front has yet to pass. */
  static final Object HOLE = new Object();

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final VarHandle NEXT =
      VarHandles.field(MethodHandles.lookup(), "next", Object.class);
  private static final VarHandle HOLES_MADE =
      VarHandles.field(MethodHandles.lookup(), "holesMade", int.class);

  /** How far competing consumers let the front hint lag: half a cache line of slots. */
  private static final int HINT_STRIDE = 8;

  /** The number of slots that the queue has had before this segment. */
  final long start;

  private final @Nullable Object[] slots;

  /** Null, then other segments, then a {@link FrozenSuccessor}, and at last this segment. */
  private volatile @Nullable Object next;

  /** Made in advance, so that a poll needs no memory. */
  private final FrozenSuccessor asFrozenSuccessor = new FrozenSuccessor(this);

  private volatile int holesMade;

  /** Whether consumers have met here. Plain, because it affects only speed. */
  private boolean contended;

  private record FrozenSuccessor(Segment segment) {}

  /** Creates an empty first segment. */
  Segment(int length) {
    this.start = 0;
    this.slots = new Object[length];
  }

  /** Creates a segment that already holds one element. {@link #link} publishes both. */
  Segment(long start, int length, Object first) {
    this.start = start;
    this.slots = new Object[length];
    slots[0] = first;
    setInRelease(1);
  }

  int length() {
    return slots.length;
  }

  long end() {
    return start + slots.length;
  }

  @Nullable Object get(int index) {
    return SLOT.getVolatile(slots, index);
  }

  boolean replace(int index, @Nullable Object expected, Object value) {
    return SLOT.compareAndSet(slots, index, expected, value);
  }

  /** Claims slots and tries to fill them, until one is filled. Returns false if none is left. */
  boolean add(Object element) {
    // Read before the fetch-and-add, which is a fence that later loads would have to wait for.
    @Nullable Object[] array = slots;
    int length = array.length;
    for (long index = getAndIncrementIn(); index < length; index = getAndIncrementIn()) {
      if (SLOT.compareAndSet(array, (int) index, (Object) null, element)) {
        return true;
      }
    }
    return false;
  }

  int claimed() {
    return (int) Math.min(in(), slots.length);
  }

  /** Returns an index before which every slot is TAKEN. It may lag, and even move back. */
  int frontHint() {
    return (int) out();
  }

  void setFrontHint(int index) {
    // Release: whoever skips the earlier slots must not later see one as it was before.
    setOutRelease(index);
  }

  /**
   * Moves the hint after a poll that began at {@code hint} and took {@code index}. Consumers that
   * compete move it seldom: reading a few more slots costs less than sharing a second cache line.
   */
  void afterPoll(int hint, int index) {
    if (index != hint && !contended) {
      contended = true;
    }
    if (!contended || index + 1 - hint >= HINT_STRIDE) {
      setFrontHint(index + 1);
    }
  }

  /** Returns the length of the TAKEN prefix, and writes nothing. */
  int taken() {
    int index = frontHint();
    while (index < slots.length && get(index) == TAKEN) {
      index++;
    }
    return index;
  }

  /** Returns false only if every slot after {@code index} was still null when the call began. */
  boolean isOvertaken(int index) {
    for (int later = index + 1, end = claimed(); later < end; later++) {
      if (get(later) != null) {
        return true;
      }
    }
    return next != null;
  }

  void countHole() {
    HOLES_MADE.getAndAdd(this, 1);
  }

  boolean isAllHoles() {
    return holesMade == slots.length;
  }

  /** Returns the next segment, null for the last, and this one if it has left the queue. */
  @Nullable Segment next() {
    Object link = next;
    return link instanceof FrozenSuccessor frozen ? frozen.segment : (Segment) link;
  }

  boolean link(Segment successor) {
    return NEXT.compareAndSet(this, (Object) null, (Object) successor);
  }

  /** Makes the link final, unless this is the last segment, and returns {@link #next()}. */
  @Nullable Segment freeze() {
    while (true) {
      Object link = next;
      if (link instanceof FrozenSuccessor frozen) {
        return frozen.segment;
      }
      Segment successor = (Segment) link;
      if (successor == null
          || successor == this
          || NEXT.compareAndSet(this, link, (Object) successor.asFrozenSuccessor)) {
        return successor;
      }
    }
  }

  /** Lets go of the successor, which an idle iterator would otherwise keep, and all after it. */
  void retire() {
    // Release: a thread that is sent back must find the segment gone.
    NEXT.setRelease(this, (Object) this);
  }

  /** Unlinks the segments of holes that follow this one, and come before the queue's tail. */
  void unlinkHolesBefore(Segment tail) {
    while (next instanceof Segment holes
        && holes != this
        && holes.start < tail.start
        && holes.isAllHoles()) {
      if (NEXT.compareAndSet(this, (Object) holes, (Object) holes.freeze())) {
        holes.retire();
      }
    }
  }
}
