package dev.latchwork.bench.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;

/**
 * The keys of a container of one size.
 *
 * @param shuffled the same keys, in the order in which a set or a map is given them
 * @param absent other keys, each just after one of the inner keys
 */
record Words(List<String> sorted, List<String> shuffled, List<String> absent) {
  private static final int MOST_ABSENT = 1024;

  static Words of(int size, long seed) {
    Random random = new Random(seed);
    TreeSet<String> keys = new TreeSet<>();
    while (keys.size() < size) {
      keys.add("user" + random.nextInt(Integer.MAX_VALUE));
    }
    List<String> sorted = new ArrayList<>(keys);
    List<String> shuffled = new ArrayList<>(keys);
    Collections.shuffle(shuffled, random);
    List<String> absent = new ArrayList<>();
    while (absent.size() < Math.min(size, MOST_ABSENT)) {
      absent.add(sorted.get(1 + random.nextInt(size - 2)) + "!");
    }
    return new Words(sorted, shuffled, absent);
  }
}
