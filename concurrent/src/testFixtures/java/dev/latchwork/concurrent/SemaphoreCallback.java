package dev.latchwork.concurrent;

import dev.latchwork.concurrent.lock.LockCallback;
import dev.latchwork.concurrent.lock.LockState;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;

/** The lock callback as a C programmer would write it: not re-entrant, and with no owner. */
final class SemaphoreCallback implements LockCallback<Semaphore> {
  @Override
  public Set<LockState> apply(AtomicReference<Semaphore> data, Set<LockState> request) {
    if (request.contains(LockState.CREATE)) {
      data.set(new Semaphore(1));
    }
    if (request.contains(LockState.LOCK)) {
      data.get().acquireUninterruptibly();
    }
    if (request.contains(LockState.UNLOCK)) {
      data.get().release();
    }
    if (request.contains(LockState.DESTROY)) {
      data.set(null);
    }
    return request;
  }
}
