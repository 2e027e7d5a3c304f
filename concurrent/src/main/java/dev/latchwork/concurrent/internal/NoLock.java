package dev.latchwork.concurrent.internal;

import org.jspecify.annotations.Nullable;

/**
 * Tracks holds and excludes nobody. It serves a container that one thread owns, and one whose
 * wrapper calls it only from inside its monitor.
 */
final class NoLock extends ContainerLock {
  private int hold;

  @Override
  public int lockRead(@Nullable Deadline deadline) {
    int before = hold;
    hold = READ;
    return before;
  }

  @Override
  public int lockWrite(@Nullable Deadline deadline) {
    int before = hold;
    if (before != READ) {
      hold = WRITE;
    }
    return before;
  }

  @Override
  public void unlock(int token) {
    hold = token;
  }

  @Override
  public int hold() {
    return hold;
  }
}
