package dev.latchwork.concurrent.internal.observe;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Arrays in which threads keep their stripes of a figure, each made when it is first needed. These
 * work on the bare array, because an object around it would add a load to every metered call.
 */
final class ThreadSlots {
  /** A length for such an array. Any power of two will do. */
  static final int COUNT =
      Math.min(128, 16 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors()));

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  private ThreadSlots() {}

  /** Returns a thread's slot. A pool's threads have consecutive numbers, and so get one each. */
  static int of(long thread, @Nullable Object[] slots) {
    return (int) thread & (slots.length - 1);
  }

  // Acquire: whoever sees a stripe must see it whole.
  @SuppressWarnings("unchecked")
  static <S> @Nullable S get(@Nullable S[] slots, int slot) {
    return (S) SLOT.getAcquire((Object[]) slots, slot);
  }

  /** Puts a stripe in place of the expected one, and returns whichever is there afterwards. */
  @SuppressWarnings("unchecked")
  static <S> S replace(@Nullable S[] slots, int slot, @Nullable S expected, S stripe) {
    S found = (S) SLOT.compareAndExchange((Object[]) slots, slot, expected, stripe);
    return found == expected ? stripe : found;
  }

  /** Returns the stripes that have been made. */
  static <S> List<S> filled(@Nullable S[] slots) {
    List<S> stripes = new ArrayList<>();
    for (int slot = 0; slot < slots.length; slot++) {
      S stripe = get(slots, slot);
      if (stripe != null) {
        stripes.add(stripe);
      }
    }
    return stripes;
  }
}
