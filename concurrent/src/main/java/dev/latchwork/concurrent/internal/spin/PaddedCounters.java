package dev.latchwork.concurrent.internal.spin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A counter for a queue's producers and one for its consumers, each on a cache line of its own.
 *
 * <p>They are inherited, which spares every call a load. The gaps are 128 bytes, because some
 * processors fetch 64-byte lines in pairs. HotSpot keeps a class's fields of one size in the order
 * of their declaration, and a test checks that.
 */
@SuppressWarnings("UnusedVariable") // The padding.
public abstract class PaddedCounters {
  private static final VarHandle IN = VarHandles.field(MethodHandles.lookup(), "in", long.class);
  private static final VarHandle OUT = VarHandles.field(MethodHandles.lookup(), "out", long.class);

  private long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, aa, ab, ac, ad, ae;
  private volatile long in;
  private long b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, ba, bb, bc, bd, be;
  private volatile long out;
  private long c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, ca, cb, cc, cd, ce;

  /** Starts both counters at zero. */
  protected PaddedCounters() {}

  /** A volatile read of the producers' counter. */
  protected final long in() {
    return in;
  }

  /** A write that earlier accesses cannot follow, though later ones may overtake it. */
  protected final void setInRelease(long value) {
    IN.setRelease(this, value);
  }

  /** Adds one atomically, and returns the previous value. */
  protected final long getAndIncrementIn() {
    return (long) IN.getAndAdd(this, 1L);
  }

  /** A volatile read of the consumers' counter. */
  protected final long out() {
    return out;
  }

  /** A volatile write. */
  protected final void setOut(long value) {
    out = value;
  }

  /** A write that earlier accesses cannot follow, though later ones may overtake it. */
  protected final void setOutRelease(long value) {
    OUT.setRelease(this, value);
  }
}
