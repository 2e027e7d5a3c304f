package dev.latchwork.stress;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.latchwork.concurrent.internal.spin.StackRoom;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/** How hard to look: the short pass of every build, or the long one of {@code -Dstress.long}. */
public final class Pass {
  private Pass() {}

  /** Returns whether this is the long pass. */
  public static boolean isLong() {
    return Boolean.getBoolean("stress.long");
  }

  /** Returns how many times its usual effort the long pass makes: {@code -Dstress.depth}, or 1. */
  static int depth() {
    String given = System.getProperty("stress.depth", "1");
    if (!given.matches("[1-9][0-9]{0,3}")) {
      throw new IllegalArgumentException(
          "stress.depth is \"" + given + "\", but must be a whole number from 1 to 9999");
    }
    return Integer.parseInt(given);
  }

  /** Returns how many random scenarios to check, given the usual number for each pass. */
  public static int scenarios(int inShortPass, int inLongPass) {
    return isLong() ? inLongPass * depth() : inShortPass;
  }

  /**
   * Returns options for Lincheck's model checker, sized for this pass. The caller adds what is its
   * own, such as a sequential specification or {@code checkObstructionFreedom}.
   */
  public static ModelCheckingOptions modelChecking() {
    return new ModelCheckingOptions()
        // It reads a flag that nobody writes. Switching threads there explores nothing new, and
        // trips a fault in the checker's own search: github.com/JetBrains/lincheck/issues/765.
        .addGuarantee(forClasses(StackRoom.class.getName()).allMethods().ignore())
        .iterations(scenarios(10, 12))
        .invocationsPerIteration(isLong() ? 600 : 200)
        .threads(isLong() ? 3 : 2)
        .actorsPerThread(3)
        .actorsBefore(3)
        .actorsAfter(2);
  }
}
