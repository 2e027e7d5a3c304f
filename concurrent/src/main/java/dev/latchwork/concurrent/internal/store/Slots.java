package dev.latchwork.concurrent.internal.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Atomic array elements that can be frozen. A frozen slot keeps its content for good and fails
 * every {@link #swap}, so any number of threads can copy an array and all get the same result.
 *
 * <p>Every access is volatile. That publishes the content safely, and puts all reads and writes of
 * all slots in the one order that linearizability needs.
 */
public final class Slots {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);
  private static final Frozen FROZEN_EMPTY = new Frozen(null);

  private Slots() {}

  private static final class Frozen {
    final @Nullable Object content;

    Frozen(@Nullable Object content) {
      this.content = content;
    }
  }

  /** Returns a slot's state, which is its content unless it {@link #isFrozen}. */
  public static @Nullable Object state(@Nullable Object[] slots, int index) {
    return SLOT.getVolatile(slots, index);
  }

  /** Returns whether a state is that of a frozen slot. */
  public static boolean isFrozen(@Nullable Object state) {
    return state instanceof Frozen;
  }

  /** Returns the content of a slot in this state. */
  public static @Nullable Object content(@Nullable Object state) {
    return state instanceof Frozen frozen ? frozen.content : state;
  }

  /** Replaces a slot's content, and returns true, if it is {@code expected} and not frozen. */
  public static boolean swap(
      @Nullable Object[] slots, int index, @Nullable Object expected, @Nullable Object content) {
    return SLOT.compareAndSet(slots, index, expected, content);
  }

  /** Freezes a slot, unless another thread has, and returns its final content. */
  public static @Nullable Object freeze(@Nullable Object[] slots, int index) {
    while (true) {
      Object state = state(slots, index);
      if (state instanceof Frozen frozen) {
        return frozen.content;
      }
      if (swap(slots, index, state, state == null ? FROZEN_EMPTY : new Frozen(state))) {
        return state;
      }
    }
  }
}
