package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.Deadline;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** A user's exclusive lock. */
class UserLock extends OwnedLock {
  private final Lock lock;

  UserLock(Lock lock) {
    this.lock = lock;
  }

  @Override
  protected final void acquire(@Nullable Deadline deadline) {
    take(lock, deadline);
  }

  @Override
  protected final void release() {
    lock.unlock();
  }

  @SuppressWarnings("LockNotBeforeTry") // The caller has the try block.
  static void take(Lock lock, @Nullable Deadline deadline) {
    if (deadline == null) {
      lock.lock();
    } else {
      deadline.await(lock::tryLock);
    }
  }
}
