package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.ThreadIds;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The threads that are reading one container, each on a padded stripe of its own.
 *
 * <p>A stripe holds its reader's number, where a plain count could not tell a nested read from a
 * new one. It also counts the reads made through it. When every stripe is taken, further readers
 * join a list that is discarded as soon as it empties.
 */
final class ReaderStripes {
  /** How many stripes there are: a power of two, with room for readers that were descheduled. */
  static final int COUNT =
      Math.min(128, Math.max(8, Integer.highestOneBit(4 * Mutex.PROCESSORS - 1)));

  /** Returned in place of a stripe when none was claimed. */
  static final int NONE = -1;

  private static final int OVERFLOW = COUNT;

  /** Longs from one stripe to the next: two cache lines, since they are prefetched in pairs. */
  private static final int STRIDE = 16;

  private static final int HOMES = 16 * COUNT;
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

  static {
    // As in Gate: the first release must not be one that happens on a full heap.
    new ReaderStripes().release(0);
  }

  /** For each stripe, its reader or zero, then its count of reads. */
  private final long[] cells = new long[(COUNT + 1) * STRIDE];

  /**
   * The stripe that a thread tries first, by the low bits of its number. It moves after a
   * collision, so that busy threads drift apart. Only a hint, so races on it are harmless.
   */
  private final byte[] homes = new byte[HOMES];

  /** The readers that have no stripe, or null if there are none. Changed under the monitor. */
  private volatile long @Nullable [] overflow;

  private int overflowCount;

  ReaderStripes() {
    for (int i = 0; i < HOMES; i++) {
      homes[i] = (byte) (i & (COUNT - 1));
    }
  }

  private static int cell(int stripe) {
    return (stripe + 1) * STRIDE;
  }

  private int home(long reader) {
    return homes[(int) reader & (HOMES - 1)];
  }

  /** Claims the reader's usual stripe, or returns {@link #NONE}. */
  int tryClaimHome(long reader) {
    int stripe = home(reader);
    return tryClaim(stripe, reader) ? stripe : NONE;
  }

  /** Claims any free stripe, or returns {@link #NONE}. */
  int tryClaimAny(long reader) {
    int home = home(reader);
    for (int i = 0; i < COUNT; i++) {
      int stripe = (home + i) & (COUNT - 1);
      if (readerOf(stripe) == 0 && tryClaim(stripe, reader)) {
        if (stripe != home) {
          homes[(int) reader & (HOMES - 1)] = (byte) stripe;
        }
        return stripe;
      }
    }
    return NONE;
  }

  /** Records a reader that is not yet recorded, and returns what to pass to {@link #release}. */
  int claim(long reader) {
    int stripe = tryClaimAny(reader);
    return stripe == NONE ? joinOverflow(reader) : stripe;
  }

  private boolean tryClaim(int stripe, long reader) {
    if (!CELL.compareAndSet(cells, cell(stripe), 0L, reader)) {
      return false;
    }
    cells[cell(stripe) + 1]++;
    return true;
  }

  /** Ends the calling thread's claim. */
  void release(int stripe) {
    if (stripe == OVERFLOW) {
      leaveOverflow(ThreadIds.current());
    } else {
      // Release: a writer that sees the stripe empty must come after everything that was read.
      CELL.setRelease(cells, cell(stripe), 0L);
    }
  }

  /** A quick check that touches no other thread's stripe, and so may miss the reader. */
  boolean isAtHome(long reader) {
    return readerOf(home(reader)) == reader;
  }

  boolean contains(long reader) {
    for (int stripe = 0; stripe < COUNT; stripe++) {
      if (readerOf(stripe) == reader) {
        return true;
      }
    }
    return overflow != null && indexInOverflow(reader) != NONE;
  }

  boolean isEmpty() {
    long readers = 0;
    for (int stripe = 0; stripe < COUNT; stripe++) {
      readers |= readerOf(stripe);
    }
    return readers == 0 && overflow == null;
  }

  synchronized void addReadersTo(List<Long> readers) {
    for (int stripe = 0; stripe < COUNT; stripe++) {
      long reader = readerOf(stripe);
      if (reader != 0) {
        readers.add(reader);
      }
    }
    long[] others = overflow;
    for (int i = 0; others != null && i < overflowCount; i++) {
      readers.add(others[i]);
    }
  }

  /** Returns roughly how many reads there have been, modulo 2^32. */
  int reads() {
    long reads = 0;
    for (int stripe = 0; stripe < COUNT; stripe++) {
      reads += cells[cell(stripe) + 1];
    }
    return (int) reads;
  }

  private long readerOf(int stripe) {
    return (long) CELL.getVolatile(cells, cell(stripe));
  }

  private synchronized int joinOverflow(long reader) {
    long[] readers = overflow;
    if (readers == null) {
      readers = new long[COUNT];
    } else if (overflowCount == readers.length) {
      readers = Arrays.copyOf(readers, 2 * overflowCount);
    }
    readers[overflowCount++] = reader;
    overflow = readers;
    return OVERFLOW;
  }

  /** Allocates nothing, or a full heap would leave the lock held. */
  private synchronized void leaveOverflow(long reader) {
    long[] readers = overflow;
    int index = indexInOverflow(reader);
    if (readers != null && index != NONE) {
      readers[index] = readers[--overflowCount];
      overflow = overflowCount == 0 ? null : readers;
    }
  }

  private synchronized int indexInOverflow(long reader) {
    long[] readers = overflow;
    for (int i = 0; readers != null && i < overflowCount; i++) {
      if (readers[i] == reader) {
        return i;
      }
    }
    return NONE;
  }
}
