package dev.latchwork.bench.workload;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a workload's keys and choices are made from.
 *
 * @param range how many different keys there are, or 0 for twice the size
 * @param size how many elements there are at the start, or 0 for half the range or, if that is 0
 *     too, for the workload's usual number
 * @param keys a file written by {@link Keys#store}, or null for keys made from the seed
 */
public record Data(long seed, int range, int size, @Nullable String keys) implements Serializable {
  /** Returns data of each workload's usual size. */
  public static Data usual(long seed) {
    return new Data(seed, 0, 0, null);
  }

  /** Returns this data with the size and range that the workload will use. */
  public Data resolvedFor(Workload workload) {
    int elements = size != 0 ? size : range != 0 ? Math.max(1, range / 2) : workload.usualSize();
    boolean usesAll = workload == Workload.COMPUTE || workload == Workload.LOCK_KEYS;
    int different = usesAll ? elements : range != 0 ? range : 2 * elements;
    return new Data(seed, different, elements, keys);
  }
}
