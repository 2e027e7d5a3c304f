package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.ContainerLock.READ;

import dev.latchwork.concurrent.internal.ThreadIds;
import dev.latchwork.concurrent.internal.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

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

  /** About one call in this many is timed, after a stripe's first so many, which all are. */
  private static final int SAMPLE_PERIOD = 512;

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Stripe[].class);

  private final @Nullable Stripe[] stripes = new Stripe[STRIPES];
  private final LongAdder otherReads = new LongAdder();
  private final LongAdder otherWrites = new LongAdder();

  CallCounts() {}

  /** One thread's counts. Other threads read its number, so that is padded off from them. */
  @SuppressWarnings("UnusedVariable") // The padding, which HotSpot keeps in this order.
  public static final class Stripe {
    private static final VarHandle READS =
        VarHandles.field(MethodHandles.lookup(), "reads", long.class);
    private static final VarHandle WRITES =
        VarHandles.field(MethodHandles.lookup(), "writes", long.class);

    private final long tenantId = ThreadIds.current();
    private long a0, a1, a2, a3, a4, a5, a6;
    private long reads;
    private long nextSampledRead;
    private long writes;
    private long nextSampledWrite;
    private long b0, b1, b2, b3, b4, b5, b6;
    private final WeakReference<Thread> tenant = new WeakReference<>(Thread.currentThread());

    private Stripe(@Nullable Stripe vacated) {
      if (vacated != null) {
        reads = vacated.reads;
        writes = vacated.writes;
        nextSampledRead = vacated.nextSampledRead;
        nextSampledWrite = vacated.nextSampledWrite;
      }
    }

    /** Whether the tenant's next call of this kind has to go through {@link #count}. */
    public boolean isDue(int hold) {
      return hold == READ ? reads >= nextSampledRead : writes >= nextSampledWrite;
    }

    /** Counts a call by the tenant. The store is opaque, so that nobody sees half a number. */
    public void increment(int hold) {
      if (hold == READ) {
        READS.setOpaque(this, reads + 1);
      } else {
        WRITES.setOpaque(this, writes + 1);
      }
    }

    private long get(int hold) {
      return hold == READ ? (long) READS.getOpaque(this) : (long) WRITES.getOpaque(this);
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
    Stripe stripe = stripes[(int) thread & (stripes.length - 1)];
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
    int slot = (int) ThreadIds.current() & (STRIPES - 1);
    Stripe taken = (Stripe) SLOT.getAcquire(stripes, slot);
    if (taken == null || (sampled && taken.isVacant())) {
      SLOT.compareAndSet(stripes, slot, taken, new Stripe(taken));
    }
    return taken == null ? 1 : sampled ? SAMPLE_PERIOD : 0;
  }

  long sum(int hold) {
    long sum = (hold == READ ? otherReads : otherWrites).sum();
    for (int slot = 0; slot < STRIPES; slot++) {
      Stripe stripe = (Stripe) SLOT.getAcquire(stripes, slot);
      sum += stripe == null ? 0 : stripe.get(hold);
    }
    return sum;
  }
}
