package dev.latchwork.concurrent.internal.observe;

import dev.latchwork.concurrent.internal.spin.ThreadIds;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Durations in buckets, four to each doubling, so a bucket's middle is within 12.5% of what it
 * holds. Threads record in separate stripes, which are allocated as they are needed.
 */
public final class Histogram {
  private static final int SUB_BITS = 2;
  private static final int SUB_BUCKETS = 1 << SUB_BITS;

  /** About 20 hours. Anything longer joins the last bucket. */
  private static final long LONGEST_NANOS = (1L << 46) - 1;

  private static final int BUCKETS = bucketOf(LONGEST_NANOS) + 1;

  // A stripe's total and maximum come after a cache line of padding. The far buckets pad its end.
  private static final int TOTAL = 8;
  private static final int MAX = 9;
  private static final int FIRST_BUCKET = 10;

  private final @Nullable AtomicLongArray[] stripes = new AtomicLongArray[ThreadSlots.COUNT / 2];

  Histogram() {}

  private static int bucketOf(long nanos) {
    int shift = Math.max(0, Long.SIZE - 1 - Long.numberOfLeadingZeros(nanos) - SUB_BITS);
    return shift * SUB_BUCKETS + (int) (nanos >>> shift);
  }

  private static long middleOf(int bucket) {
    int shift = Math.max(0, bucket / SUB_BUCKETS - 1);
    return ((long) (bucket - shift * SUB_BUCKETS) << shift) + (1L << shift) / 2;
  }

  /** Records a duration that stands for {@code weight} calls. */
  void record(long elapsed, int weight) {
    long nanos = Math.max(0, elapsed);
    int slot = ThreadSlots.of(ThreadIds.current(), stripes);
    AtomicLongArray stripe = ThreadSlots.get(stripes, slot);
    if (stripe == null) {
      stripe =
          ThreadSlots.replace(stripes, slot, null, new AtomicLongArray(FIRST_BUCKET + BUCKETS));
    }
    if (nanos > stripe.get(MAX)) {
      stripe.accumulateAndGet(MAX, nanos, Math::max);
    }
    stripe.addAndGet(TOTAL, nanos * weight);
    stripe.addAndGet(FIRST_BUCKET + bucketOf(Math.min(nanos, LONGEST_NANOS)), weight);
  }

  /** Adds up the stripes. */
  public Summary summary() {
    Summary summary = new Summary();
    ThreadSlots.filled(stripes).forEach(summary::add);
    return summary;
  }

  /** A histogram's contents at one time, in nanoseconds. */
  public static final class Summary {
    private final long[] buckets = new long[BUCKETS];
    private long count;
    private long total;
    private long max;

    private Summary() {}

    // Read in the opposite order to the writes, so that the maximum covers whatever is counted.
    private void add(AtomicLongArray stripe) {
      for (int bucket = 0; bucket < BUCKETS; bucket++) {
        long calls = stripe.get(FIRST_BUCKET + bucket);
        buckets[bucket] += calls;
        count += calls;
      }
      total += stripe.get(TOTAL);
      max = Math.max(max, stripe.get(MAX));
    }

    /** Returns how many calls the durations stand for. */
    public long count() {
      return count;
    }

    /** Returns their sum. */
    public long total() {
      return total;
    }

    /** Returns the longest. */
    public long max() {
      return max;
    }

    /** Returns the duration that this percentage of calls did not exceed. */
    public long percentile(double percent) {
      long rank = Math.max(1, (long) Math.ceil(count * percent / 100));
      long seen = 0;
      for (int bucket = 0; bucket < BUCKETS && rank < count; bucket++) {
        seen += buckets[bucket];
        if (seen >= rank) {
          return Math.min(max, middleOf(bucket));
        }
      }
      return max;
    }
  }
}
