package dev.latchwork.concurrent.lock;

/**
 * A mistake that a {@linkplain LockStrategy#checked() checked} lock has found. Its stack is that of
 * the offending call, and its cause has the stack of the earlier event that makes it a mistake.
 *
 * <p><b>Thread safety:</b> As any exception, for one thread at a time.
 */
public final class LockMisuseException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param message the mistake, the containers and the way out
   * @param earlier where the other half of the mistake happened
   */
  public LockMisuseException(String message, Throwable earlier) {
    super(message, earlier);
  }
}
