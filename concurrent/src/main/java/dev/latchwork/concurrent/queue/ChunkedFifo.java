package dev.latchwork.concurrent.queue;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a {@link ClosableQueue}, in a list of arrays whose two ends can be worked on at
 * once. It takes no lock: each method says whether the caller must hold the monitor of {@link
 * #front}, of {@link #back} or of both.
 *
 * <p>No method makes a call once it has begun a change that others can see, so a {@link
 * StackOverflowError} cannot leave one half made.
 */
@SuppressWarnings({"ReferenceEquality", "NonAtomicVolatileUpdate"}) // Updated under a monitor.
final class ChunkedFifo<E> {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  /** Stands where an element was removed from the middle. */
  private static final Object HOLE = new Object();

  private static final int FIRST_CHUNK = 16;
  private static final int LONGEST_CHUNK = 256;

  /** 128 bytes, with the array's header. */
  private static final int GAP = 14;

  // A monitor lives in its object's header, where no field can pad it. These arrays keep the ends
  // off each other's cache lines, since collectors copy what an object refers to in order.
  @SuppressWarnings("UnusedVariable")
  private final long[] before = new long[GAP];

  final Front front = new Front();

  @SuppressWarnings("UnusedVariable")
  private final long[] between = new long[GAP];

  final Back back = new Back(front.chunk);

  @SuppressWarnings("UnusedVariable")
  private final long[] after = new long[GAP];

  /** The consumers' end. */
  static final class Front {
    private Chunk chunk = new Chunk(0, FIRST_CHUNK, null);
    private int index;
    private volatile long removals;

    /** Whether the first element is on offer to a drain's target. Its removal ends that. */
    boolean lent;
  }

  /** The producers' end. */
  static final class Back {
    private Chunk chunk;
    private int index;
    private long additions;

    /** The last reading of the consumers' count. Most offers need no newer one. */
    private long removalsSeen;

    private Back(Chunk chunk) {
      this.chunk = chunk;
    }
  }

  private static final class Chunk {
    /** The position of the first slot. An element's position is the additions before its own. */
    final long start;

    final @Nullable Object[] slots;

    /** The chunk itself once it has left the list, so that dead chunks form no chain. */
    volatile @Nullable Chunk next;

    @Nullable Chunk previous;
    int holes;

    Chunk(long start, int length, @Nullable Chunk previous) {
      this.start = start;
      this.slots = new Object[length];
      this.previous = previous;
    }
  }

  /** A position, and the chunk that it was last known to be in or after. */
  static final class Bookmark {
    private @Nullable Chunk chunk;
    private long position = -1;

    void moveTo(Bookmark other) {
      chunk = other.chunk;
      position = other.position;
    }

    /** Moves along the run that was last read. */
    void skip(int slots) {
      position += slots;
    }
  }

  /** Needs the back. */
  int size() {
    return (int) (back.additions - front.removals);
  }

  /** Needs the back. */
  boolean isBelow(int size) {
    Back end = back;
    if (end.additions - end.removalsSeen >= size) {
      end.removalsSeen = front.removals;
    }
    return end.additions - end.removalsSeen < size;
  }

  /** Needs the back. */
  void add(E element) {
    Back end = back;
    Chunk last = end.chunk;
    if (end.index == last.slots.length) {
      Chunk added = new Chunk(end.additions, Math.min(2 * end.index, LONGEST_CHUNK), last);
      last.next = added;
      end.chunk = last = added;
      end.index = 0;
    }
    // Volatile: consumers read the slot without this end's monitor.
    SLOT.setVolatile(last.slots, end.index, element);
    end.index++;
    end.additions++;
  }

  /** Returns the oldest element, or null. Needs the front. */
  @SuppressWarnings("unchecked")
  @Nullable E first() {
    Front end = front;
    while (true) {
      Chunk chunk = end.chunk;
      if (end.index < chunk.slots.length) {
        Object slot = SLOT.getVolatile(chunk.slots, end.index);
        if (slot != HOLE) {
          return (E) slot;
        }
        end.index++;
      } else {
        Chunk next = chunk.next;
        if (next == null) {
          return null;
        }
        end.chunk = next;
        end.index = 0;
        next.previous = null;
        chunk.next = chunk;
      }
    }
  }

  /** Removes the element that {@link #first} returned. Needs the front. */
  void removeFirst() {
    Front end = front;
    end.chunk.slots[end.index++] = null;
    end.lent = false;
    end.removals++;
  }

  /** Moves a bookmark to the next element and returns that, or null at the end. Needs the front. */
  @SuppressWarnings("unchecked")
  @Nullable E advance(Bookmark bookmark) {
    Chunk chunk =
        bookmark.chunk == null || bookmark.chunk.next == bookmark.chunk
            ? front.chunk
            : bookmark.chunk;
    long from = Math.max(bookmark.position + 1, frontPosition());
    for (; chunk != null; chunk = chunk.next) {
      for (long index = Math.max(0, from - chunk.start); index < chunk.slots.length; index++) {
        Object slot = SLOT.getVolatile(chunk.slots, (int) index);
        if (slot == null) {
          return null;
        }
        if (slot != HOLE) {
          bookmark.chunk = chunk;
          bookmark.position = chunk.start + index;
          return (E) slot;
        }
      }
    }
    return null;
  }

  /**
   * Moves a bookmark to the next element, and copies that slot and the used ones after it in its
   * chunk, with null for a hole. Returns how many, or 0 at the end. Needs the front.
   */
  int readRun(Bookmark bookmark, @Nullable Object[] run) {
    if (advance(bookmark) == null) {
      return 0;
    }
    Chunk chunk = Objects.requireNonNull(bookmark.chunk);
    int first = (int) (bookmark.position - chunk.start);
    int length = Math.min(run.length, chunk.slots.length - first);
    // Slots are filled in order, so whoever sees one filled sees all those before it.
    if (SLOT.getVolatile(chunk.slots, first + length - 1) == null) {
      length = countUsed(chunk, first, length);
    }
    System.arraycopy(chunk.slots, first, run, 0, length);
    if (chunk.holes != 0) {
      for (int i = 0; i < length; i++) {
        if (run[i] == HOLE) {
          run[i] = null;
        }
      }
    }
    return length;
  }

  private static int countUsed(Chunk chunk, int first, int most) {
    for (int count = 1; count < most; count++) {
      if (SLOT.getVolatile(chunk.slots, first + count) == null) {
        return count;
      }
    }
    return most;
  }

  /** Returns the oldest elements, of which there must be this many. Needs the front. */
  Object[] copyOldest(int count) {
    Object[] copy = new Object[count];
    Chunk chunk = front.chunk;
    for (int done = 0, from = front.index; ; chunk = Objects.requireNonNull(chunk.next), from = 0) {
      if (chunk.holes == 0) {
        int length = Math.min(count - done, chunk.slots.length - from);
        System.arraycopy(chunk.slots, from, copy, done, length);
        done += length;
      } else {
        for (int i = from; i < chunk.slots.length && done < count; i++) {
          if (chunk.slots[i] != HOLE) {
            copy[done++] = chunk.slots[i];
          }
        }
      }
      if (done == count) {
        return copy;
      }
    }
  }

  private long frontPosition() {
    return front.chunk.start + front.index;
  }

  /**
   * Removes the element that {@link #advance} found at a bookmark, and returns it, or null if it
   * has already left. Needs both ends.
   *
   * @param walk a bookmark at or after that one, which is spared from starting again at the front
   */
  @SuppressWarnings("unchecked")
  @Nullable E remove(Bookmark bookmark, Bookmark walk) {
    E first = first();
    if (first != null && bookmark.position == frontPosition()) {
      removeFirst();
      return first;
    }
    Chunk chunk = Objects.requireNonNull(bookmark.chunk);
    int index = (int) (bookmark.position - chunk.start);
    Object slot = chunk.slots[index];
    if (slot == null || slot == HOLE) {
      return null;
    }
    chunk.slots[index] = HOLE;
    front.removals++;
    Chunk previous = chunk.previous;
    if (++chunk.holes == chunk.slots.length && previous != null) {
      Chunk next = chunk.next;
      previous.next = next;
      if (next == null) {
        back.chunk = previous;
        back.index = previous.slots.length;
      } else {
        next.previous = previous;
      }
      chunk.next = chunk;
      chunk.previous = null;
      if (walk.chunk == chunk) {
        walk.chunk = previous;
      }
    }
    return (E) slot;
  }
}
