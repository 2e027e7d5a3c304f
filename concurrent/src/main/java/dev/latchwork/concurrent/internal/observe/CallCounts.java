package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;

import dev.latchwork.concurrent.internal.spin.PaddedCounters;
import dev.latchwork.concurrent.internal.spin.ThreadIds;
import java.lang.ref.WeakReference;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Exact counts of reads and writes, which also pick the calls that are worth timing.
 *
 * <p>An atomic add would cost as much as taking the lock. So a thread becomes the tenant of a
 * padded stripe, and counts there with ordinary stores. A stripe whose tenant has died passes to
 * another, counts and all. Threads that have no stripe share a {@link LongAdder}.
 */
public final class CallCounts {
  /** About one call in this many is timed, after a stripe's first so many, which all are. */
  private static final int SAMPLE_PERIOD = 512;

  private final @Nullable Stripe[] stripes = new Stripe[ThreadSlots.COUNT];
  private final LongAdder otherReads = new LongAdder();
  private final LongAdder otherWrites = new LongAdder();

  CallCounts() {}

  /** One thread's counts: reads in the first of the padded counters, and writes in the second. */
  public static final class Stripe extends PaddedCounters {
    private final long tenantId = ThreadIds.current();
    private final WeakReference<Thread> tenant = new WeakReference<>(Thread.currentThread());
    private long nextSampledRead;
    private long nextSampledWrite;

    private Stripe(@Nullable Stripe vacated) {
      if (vacated != null) {
        setInRelease(vacated.in());
        setOutRelease(vacated.out());
        nextSampledRead = vacated.nextSampledRead;
        nextSampledWrite = vacated.nextSampledWrite;
      }
    }

    /** Whether the tenant's next call of this kind has to go through {@link #count}. */
    public boolean isDue(int hold) {
      return hold == READ ? in() >= nextSampledRead : out() >= nextSampledWrite;
    }

    /** Counts a call by the tenant. Nobody else writes here, so it needs no atomic add. */
    public void increment(int hold) {
      if (hold == READ) {
        setInRelease(in() + 1);
      } else {
        setOutRelease(out() + 1);
      }
    }

    private long get(int hold) {
      return hold == READ ? in() : out();
    }

    private int count(int hold) {
      boolean due = isDue(hold);
      long count = get(hold);
      increment(hold);
      if (!due || count < SAMPLE_PERIOD) {
        return due ? 1 : 0;
      }
      // The gaps are random, so that the samples do not lock on to a loop's period.
      long next = count + ThreadLocalRandom.current().nextInt(1, 2 * SAMPLE_PERIOD);
      if (hold == READ) {
        nextSampledRead = next;
      } else {
        nextSampledWrite = next;
      }
      return count == SAMPLE_PERIOD ? 1 : SAMPLE_PERIOD;
    }

    // Seeing that a thread has ended also makes its last counts visible.
    private boolean isVacant() {
      Thread thread = tenant.get();
      return thread == null || !thread.isAlive();
    }
  }

  /** Returns the stripe of which the calling thread is the tenant, if there is one. */
  public @Nullable Stripe own() {
    long thread = ThreadIds.current();
    // A plain read will do: a stripe that has this thread's number was put there by this thread.
    Stripe stripe = stripes[ThreadSlots.of(thread, stripes)];
    return stripe != null && stripe.tenantId == thread ? stripe : null;
  }

  /** Counts a call, and returns how many calls its time should stand for, or zero. */
  int count(int hold) {
    Stripe own = own();
    if (own != null) {
      return own.count(hold);
    }
    (hold == READ ? otherReads : otherWrites).increment();
    boolean sampled = ThreadLocalRandom.current().nextInt(SAMPLE_PERIOD) == 0;
    int slot = ThreadSlots.of(ThreadIds.current(), stripes);
    Stripe taken = ThreadSlots.get(stripes, slot);
    if (taken == null || (sampled && taken.isVacant())) {
      ThreadSlots.replace(stripes, slot, taken, new Stripe(taken));
    }
    return taken == null ? 1 : sampled ? SAMPLE_PERIOD : 0;
  }

  long sum(int hold) {
    long sum = (hold == READ ? otherReads : otherWrites).sum();
    for (Stripe stripe : ThreadSlots.filled(stripes)) {
      sum += stripe.get(hold);
    }
    return sum;
  }
}
