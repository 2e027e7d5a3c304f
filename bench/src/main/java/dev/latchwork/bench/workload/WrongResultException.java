package dev.latchwork.bench.workload;

/** Thrown when a subject gives an answer, or ends with contents, that its calls cannot explain. */
public final class WrongResultException extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongResultException(String message) {
    super(message);
  }
}
