package dev.latchwork.concurrent.lock;

/**
 * What a {@link LockCallback} is asked to do, and what it reports having done.
 *
 * <p><b>Thread safety:</b> Immutable.
 */
public enum LockState {
  /** Make the lock. */
  CREATE,
  /** Take the lock. */
  LOCK,
  /** Release the lock. */
  UNLOCK,
  /** Dispose of the lock, which the calling thread holds. */
  DESTROY
}
