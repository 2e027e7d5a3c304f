package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Tracks holds and excludes nobody. It serves a container that one thread owns, and one whose
 * wrapper calls it only from inside its monitor.
 */
public final class NoLock extends OwnedLock {
  NoLock() {}

  @Override
  protected void acquire(@Nullable Deadline deadline) {}

  @Override
  protected void release() {}
}
