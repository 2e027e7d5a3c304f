package dev.latchwork.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program in a JVM with a small heap, where it can use {@link Starvation}. */
public final class SmallHeap {
  /** Only a hang comes near this. */
  private static final int LIMIT_MINUTES = 4;

  private static final List<String> OPTIONS =
      List.of(
          "-Xms12m",
          "-Xmx12m",
          // This collector compacts fully, so that what is free can be set to within a few bytes.
          "-XX:+UseSerialGC",
          "-XX:MarkSweepAlwaysCompactCount=1",
          "-XX:-UseTLAB",
          // The optimizing compiler would remove some of the allocations that are meant to fail.
          "-XX:TieredStopAtLevel=1");

  private SmallHeap() {}

  /** Runs a class's {@code main}, and fails with its output unless it ends normally. */
  public static void run(Class<?> program, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(OPTIONS);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    command.addAll(List.of(arguments));

    Path log = Files.createTempFile("small-heap", ".log");
    Process child =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = child.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES);
      String output = Files.readString(log);
      assertThat(ended).withFailMessage("%s hangs:%n%s", program, output).isTrue();
      assertThat(child.exitValue()).withFailMessage("%s failed:%n%s", program, output).isZero();
    } finally {
      child.destroyForcibly().waitFor();
      Files.delete(log);
    }
  }
}
