package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.stress.Pass;
import dev.latchwork.stress.Script;
import java.util.List;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;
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

  /** The window is a few instructions wide and must hold a whole write, so jcstress misses it. */
  @Test
  void noReaderGetsInOnAStripeThatWritersNoLongerWatch() {
    Script script = new Script(Narrowing.class);
    Pass.modelChecking()
        .iterations(0)
        .addCustomScenario(
            script.scenario("", List.of("enterAndStay", "tryWrite"), "", "writersSeeTheReader"))
        .check(Narrowing.class);
  }

  private static void check(Class<?> operations) {
    Pass.modelChecking()
        .iterations(Pass.scenarios(3, 5))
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

  /** A lock that the next write narrows. Neither call waits, so the reader need never leave. */
  public static class Narrowing {
    private final ContainerLock lock =
        AbstractGuarded.guardOf(AboutToNarrow.guard(new Object())).lock;
    private boolean reading;

    @Operation
    public void enterAndStay() {
      reading = lock.tryReadQuickly() != ContainerLock.BUSY;
    }

    @Operation
    public void tryWrite() {
      int token = lock.tryWriteQuickly();
      if (token != ContainerLock.BUSY) {
        lock.unlock(token);
      }
    }

    @Validate
    public void writersSeeTheReader() {
      if (reading && !lock.isBusy(ContainerLock.WRITE)) {
        throw new IllegalStateException("a writer would get in beside the reader");
      }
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
