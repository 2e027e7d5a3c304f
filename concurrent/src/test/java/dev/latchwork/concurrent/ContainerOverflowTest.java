package dev.latchwork.concurrent;

import dev.latchwork.testing.ChildJvm;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real {@link StackOverflowError}, at every point of a call, leaves a container whole. */
class ContainerOverflowTest {
  /** Compilation comes early and in the foreground, so each run sees many mixes of frames. */
  @ParameterizedTest
  @ValueSource(strings = {"-Xint", "-XX:TieredStopAtLevel=1", "-XX:-TieredCompilation"})
  void concurrentContainersStayWholeAndUnlocked(String mode) throws Exception {
    ChildJvm.run(
        List.of(
            mode,
            "-Xbatch",
            "-XX:CompileThresholdScaling=0.05",
            "-XX:MaxJavaStackTraceDepth=24",
            "-XX:+UseSerialGC"),
        OverflowingContainers.class);
  }
}
