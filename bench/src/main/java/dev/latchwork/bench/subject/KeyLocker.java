package dev.latchwork.bench.subject;

import java.util.function.Supplier;

/** Runs blocks under the lock of a key. */
public interface KeyLocker {
  /** Runs a block while no other runs for an equal key, and returns its result. */
  Object write(Object key, Supplier<Object> block);

  /** Runs a block while no writer runs for an equal key, and returns its result. */
  default Object read(Object key, Supplier<Object> block) {
    return write(key, block);
  }

  /** Returns how many keys are held or awaited, or 0 if it keeps no record of keys. */
  default int keysInUse() {
    return 0;
  }
}
