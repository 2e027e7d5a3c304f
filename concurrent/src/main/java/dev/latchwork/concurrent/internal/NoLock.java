package dev.latchwork.concurrent.internal;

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
