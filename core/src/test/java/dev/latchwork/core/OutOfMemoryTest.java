package dev.latchwork.core;

import dev.latchwork.testing.SmallHeap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class OutOfMemoryTest {
  @ParameterizedTest
  @ValueSource(classes = {StarvedContainers.class, StarvedAllocators.class})
  void aChangeThatRunsOutOfMemoryLeavesEverythingWhole(Class<?> program) throws Exception {
    SmallHeap.run(program);
  }
}
