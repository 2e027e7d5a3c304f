package dev.latchwork.bench.measure;

/**
 * What one JVM measured.
 *
 * @param throughput calls per second, over all threads
 * @param fairness the slowest thread's calls as a fraction of an even share
 * @param compilerMillis how long the JIT compiler ran during the measurement
 * @param profile what the user's profilers printed, or nothing
 */
public record Sample(double throughput, double fairness, double compilerMillis, String profile) {}
