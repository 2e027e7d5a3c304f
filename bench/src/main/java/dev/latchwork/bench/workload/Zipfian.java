package dev.latchwork.bench.workload;

import java.util.Arrays;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.MersenneTwister;

/** Ranks with YCSB's skew. They are drawn beforehand, since a draw costs more than a map's call. */
final class Zipfian {
  private static final double CONSTANT = 0.99;

  private final int[] ranks;

  /** Draws 8 to 16 ranks for each item, so that the rare ones come up too. */
  Zipfian(int items, long seed) {
    var distribution = new ZipfDistribution(new MersenneTwister(seed), items, CONSTANT);
    ranks = distribution.sample(16 * Integer.highestOneBit(Math.max(items, 4096)));
  }

  /** Returns every draw in order, from 0 for the most popular. */
  int[] draws() {
    return Arrays.stream(ranks).map(rank -> rank - 1).toArray();
  }

  /** Returns a rank, from 0 for the most popular, at a position in the repetition of the draws. */
  int at(long position) {
    return ranks[(int) position & (ranks.length - 1)] - 1;
  }
}
