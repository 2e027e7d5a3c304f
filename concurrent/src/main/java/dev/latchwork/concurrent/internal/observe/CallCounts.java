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
final class CallCounts {
  static final int STRIPES =
      Math.min(128, 16 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors()));

  /** One call in this many is timed, after a stripe's first so many, which all are. */
  static final int SAMPLE_PERIOD = 256;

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

  private static int cell(int stripe, int hold) {
    return (stripe + 1) * STRIDE + hold - READ;
  }

  /** Counts a call, and returns how many calls its time should stand for, or zero. */
  int count(int hold) {
    long thread = ThreadIds.current();
    int stripe = (int) thread & (STRIPES - 1);
    // A plain read will do: only this thread ever stores its own number.
    if (tenantIds[stripe] != thread) {
      return countWithoutStripe(hold, stripe, thread);
    }
    int cell = cell(stripe, hold);
    long count = counts[cell] + 1;
    LONGS.setOpaque(counts, cell, count);
    if (count <= SAMPLE_PERIOD) {
      return 1;
    }
    // The golden ratio spreads the samples evenly, without locking on to a loop's period.
    return (count * 0x9E3779B97F4A7C15L) >>> 56 == 0 ? SAMPLE_PERIOD : 0;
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
