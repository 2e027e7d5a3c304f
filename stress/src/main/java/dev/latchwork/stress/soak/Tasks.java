package dev.latchwork.stress.soak;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Follows each task through the executor's queue, to see that it is either rejected or run, once.
 * Thread-safe.
 */
final class Tasks {
  private final AtomicInteger unfinished = new AtomicInteger();
  private final Evidence evidence;
  private final Watchdog watchdog;

  Tasks(Evidence evidence, Watchdog watchdog) {
    this.evidence = evidence;
    this.watchdog = watchdog;
  }

  void submit(Executor workers, Runnable task) {
    Ticket ticket = new Ticket();
    try {
      workers.execute(() -> ticket.redeem(task));
    } catch (RejectedExecutionException rejection) {
      ticket.redeem(() -> {});
      throw rejection;
    }
  }

  /** Returns how many tasks are queued or running. */
  int unfinished() {
    return unfinished.get();
  }

  /** Call when the executor has terminated. */
  void checkAllFinished() {
    if (unfinished() != 0) {
      evidence.fail(Check.LOST, "tasks that were accepted and never finished: " + unfinished());
    }
  }

  private final class Ticket {
    private final Watchdog.Job job = watchdog.begin("a task, queued or running,");
    private final AtomicBoolean redeemed = new AtomicBoolean();

    Ticket() {
      unfinished.incrementAndGet();
    }

    void redeem(Runnable outcome) {
      if (redeemed.getAndSet(true)) {
        evidence.fail(Check.DUPLICATED, "a task was run twice, or both run and rejected");
        return;
      }
      try {
        outcome.run();
      } finally {
        unfinished.decrementAndGet();
        job.end();
      }
    }
  }
}
