package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.ThreadIds;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the holds of a wrapper's monitor, from inside it.
 *
 * <p>It also knows when the monitor is held only because {@code forEach} keeps it. No other
 * strategy holds a lock there, and the loop's body must not be able to tell.
 */
public final class MonitorLock extends NoLock {
  private static final int NO_LOOP = -1;

  /** How many holds are recorded. */
  private int depth;

  // The innermost loop's thread and depth. A thread without the monitor never finds its own number.
  private long looper;
  private int loopDepth = NO_LOOP;

  MonitorLock() {}

  @Override
  public int lockRead(@Nullable Deadline deadline) {
    int token = super.lockRead(deadline);
    depth++;
    return token;
  }

  @Override
  public int lockWrite(@Nullable Deadline deadline) {
    int token = super.lockWrite(deadline);
    depth += token == READ ? 0 : 1;
    return token;
  }

  @Override
  public void unlock(int token) {
    depth--;
    super.unlock(token);
  }

  /** Runs a loop, during which {@link #isInLoop} holds. The caller has the monitor. */
  public void runLoop(Runnable loop) {
    long thread = ThreadIds.current();
    // Another thread's loop can be under way only if it waits on the monitor. That one is
    // forgotten.
    int outer = looper == thread ? loopDepth : NO_LOOP;
    looper = thread;
    loopDepth = depth;
    try {
      loop.run();
    } finally {
      looper = thread;
      loopDepth = outer;
    }
  }

  /** Whether the calling thread is in the body of a loop, and in no block within it. */
  public boolean isInLoop() {
    return loopDepth == depth && looper == ThreadIds.current();
  }

  /** Whether the calling thread has a recorded hold that is not merely a loop's. */
  public boolean isInBlock() {
    return hold() != FREE && !isInLoop();
  }

  @Override
  public boolean isInWrite() {
    return super.isInWrite() && !isInLoop();
  }
}
