package dev.latchwork.bench;

import java.util.function.Supplier;

/** A mistake in the command line or in a file that it names. The message is all the user sees. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }

  /** Runs a step that refuses the user's input with an {@link IllegalArgumentException}. */
  static <T> T ifRefused(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** Refuses a flag's value unless it lies between the limits, both included. */
  static void checkRange(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new UsageException(flag + " must be from " + least + " to " + most + ", not " + value);
    }
  }
}
