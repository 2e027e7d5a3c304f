package dev.latchwork.concurrent.lock;

/**
 * Thrown when a {@link LockCallback} refuses a request, or a {@linkplain Locks#distributed
 * distributed} lock fails. The message says which request it was: after a failure to lock the call
 * has not run, and after a failure to unlock it has.
 *
 * <p><b>Thread safety:</b> As any exception, for one thread at a time.
 */
public final class LockFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message what was asked and what was answered
   */
  public LockFailedException(String message) {
    super(message);
  }
}
