package dev.latchwork.bench.workload;

import java.util.ArrayList;
import java.util.List;

/** One container under one workload: its workers, and the check of what they leave behind. */
public abstract class Trial {
  final List<Worker> workers = new ArrayList<>();

  Trial() {}

  /** Returns the worker of the thread with this index. */
  public final Worker worker(int thread) {
    return workers.get(thread);
  }

  /** Called before each timed stretch, when no worker is running. */
  public void ready() {}

  /** Ends any threads of the trial's own. No worker may run afterwards. */
  public void close() {}

  /**
   * Closes the trial, and checks the contents against what the workers did.
   *
   * @throws WrongResultException if they disagree
   */
  public abstract void verify();

  /** Returns the container with elements in it, to be weighed. Call it after {@link #verify}. */
  public abstract Filled fill();

  /**
   * Checks that the contents' weight has changed by just what the workers put in and took out, and
   * runs each worker's own check.
   */
  final void verifyChecksum(long change) {
    for (Worker worker : workers) {
      worker.verify(this);
      change -= worker.balance;
    }
    if (change != 0) {
      throw new WrongResultException("its contents are not what its calls left there");
    }
  }

  static void verifySize(long actual, long expected) {
    if (actual != expected) {
      throw new WrongResultException(
          "it counts " + actual + " elements where there should be " + expected);
    }
  }
}
