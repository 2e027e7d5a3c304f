package dev.latchwork.bench.workload;

import org.openjdk.jmh.infra.Control;

/**
 * A worker whose reads walk the whole container and add up its elements.
 *
 * <p>Each worker knows what its own writes did to that sum. So a walk can be checked whenever no
 * other thread writes: every time in a cell with one thread or no writes, and otherwise at the end.
 */
abstract class WalkingWorker extends Worker {
  private final int readsBelow;
  private final boolean knowsEveryWrite;

  /** The sum of the elements before the first write. */
  private final long initialSum;

  WalkingWorker(Cell cell, long seed, long initialSum) {
    super(cell, seed);
    this.initialSum = initialSum;
    readsBelow = share(cell.reads());
    knowsEveryWrite = cell.threads() == 1 || cell.reads() == 100;
  }

  /** Returns what an element adds to a sum. The 1 is there so that a missed zero shows. */
  static long term(Object element) {
    return (Integer) element + 1L;
  }

  /** Walks the container, under any lock that it needs, and returns what it added up. */
  abstract long walk();

  /** Makes the write that the random bits choose, and returns what that adds to the sum. */
  abstract long write(long bits);

  /** Returns whether a walk may find this, when the elements add up to {@code expected}. */
  boolean agrees(long found, long expected) {
    return found == expected;
  }

  @Override
  final void call(Control control) {
    long bits = nextRandom();
    if (roll(bits) >= readsBelow) {
      added += write(bits);
      return;
    }
    // The store keeps the compiler from dropping a sum that cannot be checked.
    sum = walk();
    if (knowsEveryWrite) {
      check(sum, added);
    }
  }

  @Override
  final void verify(Trial trial) {
    check(walk(), trial.workers.stream().mapToLong(worker -> worker.added).sum());
  }

  private void check(long found, long addedByAll) {
    if (!agrees(found, initialSum + addedByAll)) {
      throw new WrongResultException("a walk did not show what it holds");
    }
  }
}
