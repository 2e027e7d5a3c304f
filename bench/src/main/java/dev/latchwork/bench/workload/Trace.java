package dev.latchwork.bench.workload;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Made-up sequences of requests to a cache, each of which suits some eviction policies. */
public enum Trace {
  /** Popularity is Zipfian, and never changes. */
  SKEWED,
  /** The same, but the last fifth of every 50,000 requests is for keys that come only once. */
  SCANS,
  /** Popularity is Zipfian, but other keys become the popular ones every 10,000 requests. */
  SHIFTING,
  /** The same 12,000 keys, in the same order, again and again. */
  LOOP;

  private static final int KEYS = 50_000;
  private static final int SCAN_PERIOD = 50_000;
  private static final int SCAN_LENGTH = 10_000;
  private static final int SHIFT_PERIOD = 10_000;
  private static final int LOOP_LENGTH = 12_000;

  /** Shares no factor with the number of keys, so that no order of popularity comes twice. */
  private static final int SHIFT = 7919;

  /** Returns the keys that are asked for, in order. */
  public List<Object> requests(long seed) {
    int[] ranks = new Zipfian(KEYS, seed).draws();
    int[] indexes = new int[ranks.length];
    int unseen = KEYS;
    for (int i = 0; i < ranks.length; i++) {
      indexes[i] =
          switch (this) {
            case SKEWED -> ranks[i];
            case SCANS -> i % SCAN_PERIOD < SCAN_PERIOD - SCAN_LENGTH ? ranks[i] : unseen++;
            case SHIFTING -> (ranks[i] + i / SHIFT_PERIOD * SHIFT) % KEYS;
            case LOOP -> i % LOOP_LENGTH;
          };
    }
    Object[] keys = Keys.of(new Data(seed, unseen, 0, null), KeyShape.USER_NAME).distinct;
    return Arrays.stream(indexes).mapToObj(index -> keys[index]).toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
