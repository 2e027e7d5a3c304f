package dev.latchwork.concurrent.keyed;

import dev.latchwork.concurrent.internal.spin.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Something that lives for as long as it is used. Its maker is its first user. When the last one
 * leaves it is dead for good, so exactly one thread cleans up, and nobody can join it meanwhile.
 */
abstract class UseCount {
  private static final int DEAD = -1;
  private static final VarHandle OTHERS =
      VarHandles.field(MethodHandles.lookup(), "others", int.class);

  /** The number of users, less one. Starting from zero spares the constructor a fence. */
  private volatile int others;

  /** Adds a user, or returns false if the last has left. */
  final boolean join() {
    for (int seen = others; seen != DEAD; seen = others) {
      if (seen == Integer.MAX_VALUE) {
        throw new IllegalStateException("more than " + seen + " uses of one key are open");
      }
      if (OTHERS.compareAndSet(this, seen, seen + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Removes a user, and returns whether that was the last. */
  boolean leave() {
    return (int) OTHERS.getAndAdd(this, -1) == 0;
  }

  final boolean isLive() {
    return others != DEAD;
  }
}
