package dev.latchwork.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a run took place.
 *
 * @param commit the checkout's commit, ending in {@code -dirty} if it was changed, or null
 */
public record Machine(
    String jvm,
    String jvmVersion,
    String processor,
    int cores,
    long memoryBytes,
    String system,
    @Nullable String commit) {
  /** Describes this JVM, whose executable the measured ones share. */
  public static Machine current() {
    return new Machine(
        System.getProperty("java.vm.vendor") + " " + System.getProperty("java.vm.name"),
        Runtime.version().toString(),
        processorName(),
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize(),
        Stream.of("os.name", "os.version", "os.arch")
            .map(System::getProperty)
            .collect(joining(" ")),
        currentCommit());
  }

  private static String processorName() {
    Optional<String> name;
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      name =
          lines
              .filter(line -> line.startsWith("model name"))
              .map(line -> line.substring(line.indexOf(':') + 1).strip())
              .findFirst();
    } catch (IOException notLinux) {
      name = output("sysctl", "-n", "machdep.cpu.brand_string");
    }
    return name.orElse(System.getProperty("os.arch"));
  }

  private static @Nullable String currentCommit() {
    String home = System.getProperty("latchwork.home");
    // Without this check, an unpacked archive would take the commit of a repository above it.
    if (home == null || !Files.exists(Path.of(home, ".git"))) {
      return null;
    }
    return output(
            "git", "-C", home, "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*")
        .orElse(null);
  }

  private static Optional<String> output(String... command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String text = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      return process.onExit().join().exitValue() == 0 ? Optional.of(text) : Optional.empty();
    } catch (IOException notInstalled) {
      return Optional.empty();
    }
  }
}
