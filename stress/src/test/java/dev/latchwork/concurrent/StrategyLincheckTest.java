package dev.latchwork.concurrent;

import dev.latchwork.stress.Pass;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

/** Three threads on one lock, which jcstress cannot run on two processors: two may read at once. */
public class StrategyLincheckTest {
  @Test
  void readWriteIsLinearizable() {
    check(ReadWrite.class);
  }

  @Test
  void adaptiveIsLinearizableOnItsStripes() {
    check(Adaptive.class);
  }

  private static void check(Class<?> operations) {
    Pass.modelChecking()
        .iterations(Pass.isLong() ? 30 : 3)
        .threads(3)
        .actorsPerThread(2)
        .actorsBefore(0)
        .actorsAfter(1)
        .check(operations);
  }

  /** Two counters that a reader finds equal unless it gets in beside a writer. */
  public abstract static class Counters {
    private final Guarded<int[]> counts;

    Counters(Strategy strategy) {
      counts = strategy.guard(new int[2]);
    }

    @Operation
    public int read() {
      return counts.read(c -> c[0] + c[1]);
    }

    @Operation
    public int nestedRead() {
      return counts.read(c -> c[0] + read());
    }

    @Operation
    public int write() {
      return counts.write(c -> ++c[0] + ++c[1]);
    }
  }

  public static class ReadWrite extends Counters {
    public ReadWrite() {
      super(Strategy.READ_WRITE);
    }
  }

  public static class Adaptive extends Counters {
    public Adaptive() {
      super(Strategy.ADAPTIVE_STRIPED);
    }
  }
}
