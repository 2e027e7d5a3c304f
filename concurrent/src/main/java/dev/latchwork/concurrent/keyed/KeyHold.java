package dev.latchwork.concurrent.keyed;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;

import dev.latchwork.concurrent.internal.observe.Watch;
import dev.latchwork.concurrent.internal.observe.WatchedCall;
import dev.latchwork.concurrent.internal.spin.Deadline;
import org.jspecify.annotations.Nullable;

/** How far one call has got with one key, so that it can undo just that much. */
final class KeyHold {
  private final LockTable table;
  private LockTable.@Nullable Listed lock;
  private @Nullable WatchedCall call;
  private boolean locked;
  private int token;

  KeyHold(LockTable table) {
    this.table = table;
  }

  /** Joins a key's lock, as {@link LockTable#join} does. */
  void join(Object key, int foundingHold) {
    lock = table.join(key, foundingHold);
  }

  @SuppressWarnings("NullAway") // Asked only after join.
  LockTable.Listed lock() {
    return lock;
  }

  /** Locks, and tells the meter if there is one. It must not be a write inside a read. */
  void acquire(int hold, @Nullable Deadline deadline, @Nullable Watch watch) {
    KeyLock joined = lock();
    if (watch != null) {
      call = watch.arriveAtOneOfMany(hold, joined.hold() != FREE, joined.isBusy(hold));
    }
    token = joined.lock(hold, deadline);
    locked = true;
    if (watch != null && call != null) {
      watch.count(hold);
      call.enter();
    }
  }

  /** Unlocks and leaves, as far as there is need. */
  void release() {
    if (lock == null) {
      return;
    }
    try {
      if (locked) {
        unlock(lock);
      }
    } finally {
      table.leave(lock);
      if (call != null) {
        call.end();
      }
    }
  }

  private void unlock(KeyLock held) {
    try {
      if (call != null) {
        call.leave(/* completed= */ true);
      }
    } finally {
      held.unlock(token);
    }
  }
}
