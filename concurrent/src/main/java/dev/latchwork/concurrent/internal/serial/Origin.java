package dev.latchwork.concurrent.internal.serial;

import dev.latchwork.concurrent.internal.walk.Extent;

/** Where a wrapper gets its container, if it is a view or is still being read from a stream. */
public interface Origin {
  /** Returns how much of the container the wrapper shows. */
  Extent extent();
}
