package dev.latchwork.concurrent;

import dev.latchwork.testing.ChildJvm;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real {@link StackOverflowError}, at every point of a call, leaves a container usable. */
class StackOverflowTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {"-Xint", "-XX:TieredStopAtLevel=1", "-XX:-TieredCompilation"})
  @interface UnderEachCompiler {}

  @UnderEachCompiler
  void concurrentContainersStayWholeAndUnlocked(String mode) throws Exception {
    run(mode, OverflowingContainers.class);
  }

  @UnderEachCompiler
  void wrappersAreUnlockedAndTheirWalksGoOn(String mode) throws Exception {
    run(mode, OverflowingWrappers.class);
  }

  @UnderEachCompiler
  void noKeyStaysLocked(String mode) throws Exception {
    run(mode, OverflowingKeys.class);
  }

  /** Compilation comes early and in the foreground, so each run sees many mixes of frames. */
  private static void run(String mode, Class<?> program) throws Exception {
    ChildJvm.run(
        List.of(
            mode,
            "-Xbatch",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,*Dive::attempt",
            "-XX:CompileThresholdScaling=0.05",
            "-XX:MaxJavaStackTraceDepth=24",
            "-XX:+UseSerialGC"),
        program);
  }
}
