package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The number of carriers is fixed when a JVM starts, so each run has a JVM of its own. */
@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aHundredThousandFinishOnEveryLockAndOnTheQueue(int carriers, @TempDir Path folder)
      throws Exception {
    Path log = folder.resolve("crowd.log");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djdk.virtualThreadScheduler.parallelism=" + carriers,
                "-Djdk.virtualThreadScheduler.maxPoolSize=" + carriers,
                "-cp",
                System.getProperty("java.class.path"),
                VirtualCrowd.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      boolean ended = jvm.waitFor(4, TimeUnit.MINUTES);
      assertThat(Files.readString(log)).contains(VirtualCrowd.DONE);
      assertThat(ended).isTrue();
      assertThat(jvm.exitValue()).isZero();
    } finally {
      jvm.destroyForcibly();
    }
  }
}
