package dev.latchwork.bench.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jmh.infra.Control;

/** One container under one workload: its workers, and the check of what they leave behind. */
public abstract class Trial {
  final List<Worker> workers = new ArrayList<>();

  Trial() {}

  /** Returns the worker of the thread with this index. */
  public final Worker worker(int thread) {
    return workers.get(thread);
  }

  /** Runs every worker on a new thread for about this long, untimed, and waits for them all. */
  public final void exercise(Duration time) throws InterruptedException {
    Control control = new Control();
    AtomicInteger unfinished = new AtomicInteger(workers.size());
    AtomicReference<Throwable> failure = new AtomicReference<>();
    List<Thread> threads = new ArrayList<>();
    for (Worker worker : workers) {
      Thread thread = new Thread(() -> drive(worker, control, unfinished));
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler(
          (unused, thrown) -> {
            failure.compareAndSet(null, thrown);
            unfinished.set(0);
          });
      threads.add(thread);
    }
    threads.forEach(Thread::start);
    Thread.sleep(time.toMillis());
    control.stopMeasurement = true;
    for (Thread thread : threads) {
      thread.join();
    }
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw thrown instanceof WrongResultException wrong
          ? wrong
          : new IllegalStateException(thrown);
    }
  }

  private static void drive(Worker worker, Control control, AtomicInteger unfinished) {
    do {
      worker.batch(control);
    } while (!control.stopMeasurement);
    unfinished.decrementAndGet();
  }

  /**
   * Checks the contents against what the workers did. Call it once, when none is running.
   *
   * @throws WrongResultException if they disagree
   */
  public abstract void verify();

  /** Checks that the contents' weight has changed by just what the workers put in and took out. */
  final void verifyChecksum(long change) {
    for (Worker worker : workers) {
      change -= worker.balance;
    }
    if (change != 0) {
      throw new WrongResultException("its contents are not what its calls left there");
    }
  }
}
