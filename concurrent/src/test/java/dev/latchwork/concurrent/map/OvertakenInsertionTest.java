package dev.latchwork.concurrent.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * A whole removal happens in the middle of an insertion, at each of its comparisons in turn. The
 * comparator makes the removal, so no second thread is needed. The tree is deeper than the model
 * checker's, because a rising separator then has more than one branch below it to freeze.
 */
class OvertakenInsertionTest {
  private static final int KEYS = 48;

  private ConcurrentBTreeMap<Integer, Integer> map;
  private int comparisonsLeft;
  private int removed;

  @Test
  void aKeyJustAboveARemovedSeparatorIsNotLost() {
    List<Integer> keys = new ArrayList<>();
    for (int i = 0; i < KEYS; i++) {
      keys.add(2 * i);
    }
    Collections.shuffle(keys, new Random(1));

    for (int key : keys) {
      removed = key;
      int comparison = 1;
      while (insertOvertakenAt(comparison, keys)) {
        assertThat(map.get(key + 1)).as("overtaken at comparison %d", comparison).isEqualTo(key);
        assertThat(map.checkStructure()).as("height").isGreaterThanOrEqualTo(4);
        comparison++;
      }
      assertThat(comparison).as("comparisons in one insertion").isGreaterThan(1);
    }
  }

  /** Returns false if the insertion ended before that comparison. */
  private boolean insertOvertakenAt(int comparison, List<Integer> keys) {
    comparisonsLeft = 0;
    map = new ConcurrentBTreeMap<>(this::compare, new TreeShape(2, 3));
    keys.forEach(key -> map.put(key, key));
    comparisonsLeft = comparison;
    map.put(removed + 1, removed);
    return comparisonsLeft == 0;
  }

  private int compare(Integer left, Integer right) {
    if (comparisonsLeft > 0 && --comparisonsLeft == 0) {
      map.remove(removed);
    }
    return left.compareTo(right);
  }
}
