package dev.latchwork.concurrent.internal.store;

import dev.latchwork.concurrent.internal.spin.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A count that many threads change. It is one word until two of them collide, and striped from then
 * on. Unlike {@link java.util.concurrent.atomic.LongAdder} it is wait-free, and tells the caller
 * where its stripe stands, so that the caller can sum the stripes at regular steps.
 */
public final class StripedCount {
  private static final VarHandle STRIPE = MethodHandles.arrayElementVarHandle(long[].class);
  private static final VarHandle BASE =
      VarHandles.field(MethodHandles.lookup(), "base", long.class);
  private static final VarHandle STRIPES =
      VarHandles.field(MethodHandles.lookup(), "stripes", long[].class);

  /** Longs from one stripe to the next: two cache lines, which processors fetch in pairs. */
  private static final int SPACING = 16;

  /** A power of two. Well above the processor count, because a thread cannot change its stripe. */
  private static final int STRIPE_COUNT =
      Math.min(64, Integer.highestOneBit(Runtime.getRuntime().availableProcessors()) * 8);

  private volatile long base;
  private volatile long @Nullable [] stripes;

  /** Creates a count of zero. */
  public StripedCount() {}

  /** Adds to the count, and returns the new value of the part that it was added to. */
  public long add(int delta) {
    long[] striped = stripes;
    if (striped != null) {
      // A pool's threads have consecutive ids. The first stripe keeps clear of the array's header.
      int stripe = 1 + ((int) Thread.currentThread().getId() & (STRIPE_COUNT - 1));
      return (long) STRIPE.getAndAdd(striped, stripe * SPACING, (long) delta) + delta;
    }
    long expected = base;
    long found = (long) BASE.getAndAdd(this, (long) delta);
    if (found != expected) {
      try {
        STRIPES.compareAndSet(this, (long[]) null, new long[(STRIPE_COUNT + 2) * SPACING]);
      } catch (OutOfMemoryError | StackOverflowError noRoom) {
        // The add has counted, so it must not fail. The next collision tries again.
      }
    }
    return found + delta;
  }

  /** Returns the count, which is exact if no add is under way. */
  public long sum() {
    long sum = base;
    long[] striped = stripes;
    for (int stripe = 1; striped != null && stripe <= STRIPE_COUNT; stripe++) {
      sum += (long) STRIPE.getVolatile(striped, stripe * SPACING);
    }
    return sum;
  }
}
