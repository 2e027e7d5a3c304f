package dev.latchwork.stress;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

/** Shows that the shared options tell a lock-free counter from a racy one and a blocking one. */
public class ModelCheckerTest {
  @Test
  void acceptsALockFreeCounter() {
    Pass.modelChecking().checkObstructionFreedom(true).check(LockFree.class);
  }

  @Test
  void findsALostUpdate() {
    assertThatThrownBy(() -> Pass.modelChecking().check(Racy.class))
        .hasMessageContaining("Invalid execution results");
  }

  @Test
  void findsALock() {
    assertThatThrownBy(
            () -> Pass.modelChecking().checkObstructionFreedom(true).check(Blocking.class))
        .hasMessageContaining("should be non-blocking");
  }

  public static class LockFree {
    private final AtomicInteger count = new AtomicInteger();

    @Operation
    public int next() {
      return count.incrementAndGet();
    }
  }

  public static class Racy {
    private int count;

    @Operation
    public int next() {
      return ++count;
    }
  }

  public static class Blocking {
    private int count;

    @Operation
    public synchronized int next() {
      return ++count;
    }
  }
}
