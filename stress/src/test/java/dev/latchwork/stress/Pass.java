package dev.latchwork.stress;

import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/** How hard to look: the short pass of every build, or the long one of {@code -Dstress.long}. */
public final class Pass {
  private Pass() {}

  /** Returns whether this is the long pass. */
  public static boolean isLong() {
    return Boolean.getBoolean("stress.long");
  }

  /**
   * Returns options for Lincheck's model checker, sized for this pass. The caller adds what is its
   * own, such as a sequential specification or {@code checkObstructionFreedom}.
   */
  public static ModelCheckingOptions modelChecking() {
    return new ModelCheckingOptions()
        .iterations(isLong() ? 100 : 10)
        .invocationsPerIteration(isLong() ? 2_000 : 200)
        .threads(isLong() ? 3 : 2)
        .actorsPerThread(3)
        .actorsBefore(3)
        .actorsAfter(2);
  }
}
