package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.Deadline;
import org.jspecify.annotations.Nullable;

/** A lock that readers and writers alike hold alone. */
sealed class MutexLock extends ContainerLock {
  private final Mutex mutex = new Mutex();
  private final int waiting;

  private MutexLock(int waiting) {
    this.waiting = waiting;
  }

  @Override
  public int lockRead(@Nullable Deadline deadline) {
    return lock(READ, deadline);
  }

  @Override
  public int lockWrite(@Nullable Deadline deadline) {
    return lock(WRITE, deadline);
  }

  private int lock(int hold, @Nullable Deadline deadline) {
    return tryOvertake(hold) ? FREE : mutex.lock(hold, waiting, deadline);
  }

  final boolean tryOvertake(int hold) {
    return waiting != Mutex.IN_ORDER && mutex.tryOvertake(hold);
  }

  @Override
  public void unlock(int token) {
    mutex.unlock(token);
  }

  @Override
  public int hold() {
    return mutex.hold();
  }

  @Override
  public boolean isInWrite() {
    return mutex.isInWrite();
  }

  @Override
  public boolean isBusy(int hold) {
    return !mutex.isFree();
  }

  @Override
  public void list(Occupants occupants) {
    mutex.list(occupants);
  }

  /** Keeps these fields, which every call reads, off the cache line of the mutex allocated next. */
  @SuppressWarnings("UnusedVariable")
  static final class Padded extends MutexLock {
    private long p0, p1, p2, p3, p4, p5;

    Padded(int waiting) {
      super(waiting);
    }
  }
}
