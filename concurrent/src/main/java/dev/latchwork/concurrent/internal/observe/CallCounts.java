package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.ContainerLock.READ;

import dev.latchwork.concurrent.internal.ThreadIds;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.LongAdder;

/**
 * Exact counts of reads and writes, which also pick the calls that are worth timing.
 *
 * <p>An atomic add would cost as much as taking the lock. So a thread becomes the tenant of a
 * padded stripe, and counts there with plain stores. A stripe whose tenant has died passes to
 * another, counts and all. Threads that have no stripe share a {@link LongAdder}.
 */
public final class CallCounts {
  static final int STRIPES =
      Math.min(128, 16 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors()));

  /** Returned when a call has to go through {@link #count}. */
 public static final int NO_CELL = -1;

 private static final int SAMPLE_BITS = 9;

 /** One call in this many is timed, after a stripe's first so many, which all are. */
  static final int SAMPLE_PERIOD = 1 << SAMPLE_BITS;

  private static final int STRIDE = 16;
  private static final VarHandle LONGS = MethodHandles.arrayElementVarHandle(long[].class);

  /** Each stripe's reads, then its writes. */
  private final long[] counts = new long[(STRIPES + 1) * STRIDE];

  /** The tenants' numbers, apart from the counts, since every thread reads them. */
  private final long[] tenantIds = new long[STRIPES];

  private final AtomicReferenceArray<WeakReference<Thread>> tenants =
      new AtomicReferenceArray<>(STRIPES);
  private final LongAdder otherReads = new LongAdder();
  private final LongAdder otherWrites = new LongAdder();

  CallCounts() {}

  private static int cell(int stripe, int hold) {
    return (stripe + 1) * STRIDE + hold - READ;
  }

  /** Counts a call, and returns how many calls its time should stand for, or zero. */
  int count(int hold) {
    long thread = ThreadIds.current();
    int cell = ownCell(thread, hold);
    if (cell == NO_CELL) {
      return countWithoutStripe(hold, (int) thread & (STRIPES - 1), thread);
    }
    long count = counts[cell];
    increment(cell);
    return count < SAMPLE_PERIOD ? 1 : isSampled(count) ? SAMPLE_PERIOD : 0;
  }

  /** Returns where to {@link #increment} for a call that needs no timing, or {@link #NO_CELL}. */
  public int unsampledCell(int hold) {
    int cell = ownCell(ThreadIds.current(), hold);
    return cell == NO_CELL || isSampled(counts[cell]) ? NO_CELL : cell;
  }

  /** Counts a call in one of this thread's cells. */
  public void increment(int cell) {
    // Opaque, so that a reader never sees half of the number.
    LONGS.setOpaque(counts, cell, counts[cell] + 1);
  }

  private int ownCell(long thread, int hold) {
    int stripe = (int) thread & (STRIPES - 1);
    // A plain read will do: only this thread ever stores its own number.
    return tenantIds[stripe] == thread ? cell(stripe, hold) : NO_CELL;
  }

  // The golden ratio spreads the samples evenly, without locking on to a loop's period.
  private static boolean isSampled(long count) {
    return count < SAMPLE_PERIOD || (count * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SAMPLE_BITS) == 0;
  }

  private int countWithoutStripe(int hold, int stripe, long thread) {
    (hold == READ ? otherReads : otherWrites).increment();
    boolean sampled = ThreadLocalRandom.current().nextInt(SAMPLE_PERIOD) == 0;
    WeakReference<Thread> tenant = tenants.get(stripe);
    boolean vacant = tenant == null || (sampled && hasEnded(tenant));
    if (vacant
        && tenants.compareAndSet(stripe, tenant, new WeakReference<>(Thread.currentThread()))) {
      LONGS.setOpaque(tenantIds, stripe, thread);
    }
    return tenant == null ? 1 : sampled ? SAMPLE_PERIOD : 0;
  }

  // Seeing that a thread has ended also makes its last counts visible.
  private static boolean hasEnded(WeakReference<Thread> tenant) {
    Thread thread = tenant.get();
    return thread == null || !thread.isAlive();
  }

  long sum(int hold) {
    long sum = (hold == READ ? otherReads : otherWrites).sum();
    for (int stripe = 0; stripe < STRIPES; stripe++) {
      sum += (long) LONGS.getOpaque(counts, cell(stripe, hold));
    }
    return sum;
  }
}
