package dev.latchwork.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program in a JVM of its own, with the tests' class path. */
public final class ChildJvm {
  /** Only a hang comes near this. */
  private static final int LIMIT_MINUTES = 4;

  private ChildJvm() {}

  /** Runs a class's {@code main}, and fails with its output unless it ends normally. */
  public static void run(List<String> options, Class<?> program, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
    command.addAll(List.of(arguments));

    Path log = Files.createTempFile("child-jvm", ".log");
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
