package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.Deadline;
import org.jspecify.annotations.Nullable;

/** Adds re-entrancy, and the refusal of a write inside a read, to a plain exclusive lock. */
public abstract class OwnedLock extends ContainerLock {
  // Both are written only under the lock. A racing thread may read a stale owner, but never itself.
  private @Nullable Thread owner;
  private int hold;

  /** Whether the owner's outermost hold is a write. */
  private boolean writing;

  /** Starts with no owner. */
  protected OwnedLock() {}

  /** Takes the plain lock, which this thread does not hold. */
  protected abstract void acquire(@Nullable Deadline deadline);

  /** Releases the plain lock. */
  protected abstract void release();

  @Override
  public int lockRead(@Nullable Deadline deadline) {
    return enter(READ, deadline);
  }

  @Override
  public int lockWrite(@Nullable Deadline deadline) {
    return hold() == READ ? READ : enter(WRITE, deadline);
  }

  private int enter(int wanted, @Nullable Deadline deadline) {
    int before = exclusiveHold();
    if (before == FREE) {
      acquire(deadline);
      writing = wanted == WRITE;
    }
    record(wanted);
    return before;
  }

  @Override
  public void unlock(int token) {
    record(token);
    if (token == FREE) {
      release();
    }
  }

  @Override
  public int hold() {
    return exclusiveHold();
  }

  @Override
  public boolean isInWrite() {
    return exclusiveHold() != FREE && writing;
  }

  @Override
  public boolean isBusy(int wanted) {
    return owner != null;
  }

  @Override
  public void list(Occupants occupants) {
    occupants.owner = owner;
  }

  @Override
  public final boolean knowsWaiters() {
    return false;
  }

  final int exclusiveHold() {
    return owner == Thread.currentThread() ? hold : FREE;
  }

  /** Notes the hold of the calling thread, which has the plain lock. */
  protected final void record(int newHold) {
    hold = newHold;
    owner = newHold == FREE ? null : Thread.currentThread();
  }
}
