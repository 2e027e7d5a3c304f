package dev.latchwork.concurrent.internal.observe;

/** A place in the program, kept to be shown as the cause of a later mistake. Never thrown. */
final class Site extends Exception {
  private static final long serialVersionUID = 1;

  Site(String event) {
    super(event + " here, by thread \"" + Thread.currentThread().getName() + '"');
  }

  private Site(Site original) {
    super(original.getMessage());
    setStackTrace(original.getStackTrace());
  }

  Site copy() {
    return new Site(this);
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
