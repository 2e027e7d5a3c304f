package dev.latchwork.bench.measure;

import org.jspecify.annotations.Nullable;

/**
 * What one JVM measured.
 *
 * @param throughput calls per second, over all threads
 * @param fairness the slowest thread's calls as a fraction of an even share
 * @param compilerMillis how long the JIT compiler ran during the measurement
 * @param collectorShare the fraction of the measurement that garbage collection took, or null if
 *     there was none
 * @param details the other figures, if they were asked for
 * @param profile what the user's profilers printed, or nothing
 */
public record Sample(
    double throughput,
    double fairness,
    double compilerMillis,
    @Nullable Double collectorShare,
    @Nullable Details details,
    String profile) {}
