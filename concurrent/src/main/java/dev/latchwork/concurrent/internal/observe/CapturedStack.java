package dev.latchwork.concurrent.internal.observe;

/** A place in the program, kept to be shown as the cause of a later mistake. Never thrown. */
final class CapturedStack extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean isOriginal;

  CapturedStack(String event) {
    super(event + " here, by thread \"" + Thread.currentThread().getName() + '"');
    isOriginal = true;
    fillInStackTrace();
  }

  private CapturedStack(CapturedStack original) {
    super(original.getMessage());
    isOriginal = false;
    setStackTrace(original.getStackTrace());
  }

  /** Returns the same text and frames. Unlike the original, it keeps no frame's class loaded. */
  CapturedStack copy() {
    return new CapturedStack(this);
  }

  // Throwable's constructor calls this before any field is set, so a copy records no frames.
  @Override
  public synchronized Throwable fillInStackTrace() {
    return isOriginal ? super.fillInStackTrace() : this;
  }

  /** Keeps this class out of the stream of an exception that it is the cause of. */
  private Object writeReplace() {
    Exception plain = new Exception(getMessage());
    plain.setStackTrace(getStackTrace());
    for (Throwable suppressed : getSuppressed()) {
      plain.addSuppressed(suppressed);
    }
    return plain;
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // The class name would only distract.
  public String toString() {
    return String.valueOf(getMessage());
  }
}
