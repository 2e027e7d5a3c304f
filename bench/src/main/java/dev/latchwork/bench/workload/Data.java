package dev.latchwork.bench.workload;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a workload's keys and choices are made from.
 *
 * @param range how many different keys there are
 * @param size how many of them are present at the start
 * @param keys a file written by {@link Keys#store}, or null for random integers
 */
public record Data(long seed, int range, int size, @Nullable String keys) implements Serializable {
  /** The number of keys in the standard map workload. */
  public static final int STANDARD_RANGE = 32_768;

  /** Returns the standard data: random integers, half of them present. */
  public static Data standard(long seed) {
    return new Data(seed, STANDARD_RANGE, STANDARD_RANGE / 2, null);
  }
}
