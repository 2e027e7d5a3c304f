package dev.latchwork.core.internal;

import org.jspecify.annotations.Nullable;

/** Carries exceptions past clean-up that must finish whatever is thrown. */
public final class Failures {
  private Failures() {}

  /** Returns the exception to throw: {@code first} with {@code next} suppressed, or else next. */
  @SuppressWarnings("ReferenceEquality") // An exception cannot suppress itself.
  public static Throwable combine(@Nullable Throwable first, Throwable next) {
    if (first == null) {
      return next;
    }
    if (first != next) {
      try {
        first.addSuppressed(next);
      } catch (OutOfMemoryError noRoomToRecordIt) {
        return first; // The clean-up that is left matters more than a second exception.
      }
    }
    return first;
  }

  /** Throws {@code failure} as it is, even if user code smuggled out a checked exception. */
  @SuppressWarnings("unchecked")
  public static <X extends Throwable> RuntimeException rethrow(Throwable failure) throws X {
    throw (X) failure;
  }
}
