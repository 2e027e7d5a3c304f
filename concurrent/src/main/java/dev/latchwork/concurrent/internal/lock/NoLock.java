package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.Deadline;
import org.jspecify.annotations.Nullable;

/** Tracks holds and excludes nobody. It serves a container that one thread owns. */
public sealed class NoLock extends OwnedLock permits MonitorLock {
  NoLock() {}

  @Override
  protected final void acquire(@Nullable Deadline deadline) {}

  @Override
  protected final void release() {}
}
