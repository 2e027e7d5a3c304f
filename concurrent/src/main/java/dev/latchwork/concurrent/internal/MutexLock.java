package dev.latchwork.concurrent.internal;

import org.jspecify.annotations.Nullable;

/** A lock that readers and writers alike hold alone. */
final class MutexLock extends ContainerLock {
  private final Mutex mutex = new Mutex();
  private final Mutex.Waiting waiting;

  MutexLock(Mutex.Waiting waiting) {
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
    return waiting != Mutex.Waiting.IN_ORDER && mutex.tryOvertake(hold)
        ? FREE
        : mutex.lock(hold, waiting, deadline);
  }

  @Override
  public void unlock(int token) {
    mutex.unlock(token);
  }

  @Override
  public int hold() {
    return mutex.hold();
  }
}
