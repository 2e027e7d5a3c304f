package dev.latchwork.concurrent.queue;

/**
 * Thrown by a {@link ClosableQueue} that has been closed: by {@code put} and {@code add} at once,
 * and by {@code take} when no element is left.
 *
 * <p><b>Thread safety:</b> As any exception, for one thread at a time.
 */
public final class QueueClosedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  QueueClosedException(String message) {
    super(message);
  }
}
