package dev.latchwork.concurrent;

import dev.latchwork.testing.SmallHeap;
import org.junit.jupiter.api.Test;

/** A real {@link OutOfMemoryError}, in a JVM of its own, leaves a container whole and unlocked. */
class OutOfMemoryTest {
  @Test
  void wrappersStayWholeAndUnlocked() throws Exception {
    SmallHeap.run(StarvedWrappers.class);
  }

  @Test
  void concurrentContainersLoseNothing() throws Exception {
    SmallHeap.run(StarvedConcurrentContainers.class);
  }

  @Test
  void keyedContainersKeepTheirCountsAndLetGoOfTheirKeys() throws Exception {
    SmallHeap.run(StarvedKeyedContainers.class);
  }
}
