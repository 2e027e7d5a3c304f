package dev.latchwork.bench.measure;

import dev.latchwork.bench.subject.UserClasses;
import dev.latchwork.bench.workload.Data;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/**
 * How every JVM of a run is set up.
 *
 * @param timeout how long a JVM may live before its subject counts as stuck
 * @param mixed whether other subjects run first, so that the JIT compiler has seen them too
 * @param profilers JMH profilers, each as its {@code -prof} option takes it
 */
public record Setup(
    Data data,
    UserClasses classes,
    Duration roundTime,
    Duration timeout,
    boolean mixed,
    boolean virtualThreads,
    List<String> profilers,
    List<String> jvmOptions)
    implements Serializable {}
