package dev.latchwork.bench.measure;

/** Thrown when a subject gives wrong results, throws or hangs. Other subjects can still be run. */
public final class SubjectFailedException extends Exception {
  private static final long serialVersionUID = 1;

  /** Takes the reason, worded to follow the subject's name and a colon. */
  public SubjectFailedException(String reason) {
    super(reason);
  }
}
