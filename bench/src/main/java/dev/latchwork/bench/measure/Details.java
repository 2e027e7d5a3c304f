package dev.latchwork.bench.measure;

import org.jspecify.annotations.Nullable;

/**
 * The figures beyond throughput.
 *
 * @param latency how long single calls take, or null if the workload does not time them
 * @param bytesPerCall what is allocated, or null if the JVM cannot tell
 * @param bytesPerElement the container's size, keys and elements aside, or null if it is not known
 */
public record Details(
    @Nullable Latency latency, @Nullable Double bytesPerCall, @Nullable Double bytesPerElement) {
  /** Percentiles of the time that one call takes, in nanoseconds. */
  public record Latency(long p50, long p99, long p999) {}
}
