package dev.latchwork.stress.soak;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Samples of the heap after full collections. It compares the lowest of the first third with the
 * lowest of the last: requests in flight add to some samples, but only a leak raises them all.
 */
final class HeapTrend {
  static final int SAMPLES = 12;

  /** Room for the classes that load late, and the constants that compiled code resolves. */
  static final long ALLOWANCE_BYTES = 512 * 1024;

  private final List<Long> samples = new ArrayList<>();

  void add(long bytes) {
    samples.add(bytes);
  }

  List<Long> samples() {
    return List.copyOf(samples);
  }

  boolean isComplete() {
    return samples.size() == SAMPLES;
  }

  /** Needs every sample. */
  long growth() {
    int third = SAMPLES / 3;
    return Collections.min(samples.subList(SAMPLES - third, SAMPLES))
        - Collections.min(samples.subList(0, third));
  }

  void check(Evidence evidence) {
    if (!isComplete()) {
      evidence.fail(
          Check.HEAP, "too few requests were served to take " + SAMPLES + " samples in time");
    } else if (growth() > ALLOWANCE_BYTES) {
      evidence.fail(
          Check.HEAP,
          "it grew by " + growth() / 1024 + " KB, and " + ALLOWANCE_BYTES / 1024 + " are allowed");
    }
  }
}
