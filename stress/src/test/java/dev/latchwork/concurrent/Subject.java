package dev.latchwork.concurrent;

import dev.latchwork.stress.Variants;
import java.util.function.IntSupplier;

/** The strategy that this JVM's jcstress test is about. */
final class Subject {
  static final Strategy STRATEGY = Strategy.valueOf(System.getProperty(Variants.PROPERTY));

  /** The result of a call that {@code none()} refused, having taken two threads for one. */
  static final int CONFUSED = -9;

  private Subject() {}

  /** Makes a call. A refusal by {@code none()} must not pass for the race that a test is after. */
  static int call(IntSupplier call) {
    try {
      return call.getAsInt();
    } catch (IllegalStateException e) {
      if (STRATEGY != Strategy.NONE) {
        throw e;
      }
      return CONFUSED;
    }
  }

  /** Two plain fields, with nothing but the lock to order them. */
  static final class Pair {
    int first;
    int second;

    /** Returns 0 before {@link #writeSlowly} and 11 after it. The pause widens any race. */
    int readSlowly() {
      int tens = first;
      Thread.onSpinWait();
      return 10 * tens + second;
    }

    int writeSlowly() {
      first = 1;
      Thread.onSpinWait();
      second = 1;
      return 1;
    }
  }
}
