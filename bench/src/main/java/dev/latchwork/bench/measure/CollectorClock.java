package dev.latchwork.bench.measure;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.OptionalDouble;

/** A reading of the time, and of what the garbage collectors have done so far. */
record CollectorClock(long nanos, long collections, long collectorMillis) {
  static CollectorClock now() {
    long collections = 0;
    long millis = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      collections += collector.getCollectionCount();
      millis += collector.getCollectionTime();
    }
    return new CollectorClock(System.nanoTime(), collections, millis);
  }

  /** Returns the collectors' share of the time since then, or nothing if they never ran. */
  OptionalDouble shareSince(CollectorClock then) {
    return collections == then.collections
        ? OptionalDouble.empty()
        : OptionalDouble.of(1e6 * (collectorMillis - then.collectorMillis) / (nanos - then.nanos));
  }
}
