package dev.latchwork.testing;

import java.io.IOException;
import java.util.List;

/** Runs a program in a JVM with a small heap, where it can use {@link Starvation}. */
public final class SmallHeap {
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
    ChildJvm.run(OPTIONS, program, arguments);
  }
}
