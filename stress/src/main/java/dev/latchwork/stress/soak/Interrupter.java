package dev.latchwork.stress.soak;

import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Interrupts workers, and checks that no interrupt is swallowed. Thread-safe.
 *
 * <p>It never interrupts one that is reading or writing its socket, since the JDK would close the
 * connection and the client could not tell what had become of its request. It interrupts only the
 * requests that ask for it, and those once, so as not to make up for a wake-up that was missed.
 */
final class Interrupter {
  private enum Phase {
    IDLE,
    SHIELDED,
    EXPOSED,
    HIT_RUNNING,
    HIT_WAITING
  }

  private final class Worker {
    private final Thread thread;
    private Phase phase = Phase.SHIELDED;

    Worker(Thread thread) {
      this.thread = thread;
    }

    /** Returns the phase that it leaves. Once it is shielded, no interrupt is on its way. */
    synchronized Phase enter(Phase next) {
      Phase last = phase;
      phase = next;
      return last;
    }

    synchronized void interruptIfExposed() {
      if (phase == Phase.EXPOSED) {
        phase = isWaiting() ? Phase.HIT_WAITING : Phase.HIT_RUNNING;
        thread.interrupt();
      }
    }

    synchronized void interruptIfIdle() {
      if (phase == Phase.IDLE && isWaiting()) {
        thread.interrupt();
        evidence.fire(Fault.INTERRUPT_IDLE);
      }
    }

    /** Whether it is parked with no time limit. */
    private boolean isWaiting() {
      return thread.getState() == Thread.State.WAITING;
    }
  }

  private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();
  private final Evidence evidence;

  Interrupter(Evidence evidence) {
    this.evidence = evidence;
  }

  /** Runs a worker's task, out of reach of interrupts except within {@link #expose}. */
  void shield(Runnable task) {
    Worker worker = current();
    worker.enter(Phase.SHIELDED);
    Thread.interrupted();
    try {
      task.run();
    } finally {
      worker.enter(Phase.IDLE);
    }
  }

  /** Does work that {@link #interruptExposed} may interrupt, and leaves the flag clear. */
  <T> T expose(Callable<T> work) throws Exception {
    Worker worker = current();
    worker.enter(Phase.EXPOSED);
    boolean thrown = false;
    try {
      return work.call();
    } catch (InterruptedException e) {
      thrown = true;
      throw e;
    } finally {
      Phase phase = worker.enter(Phase.SHIELDED);
      boolean flagged = Thread.interrupted();
      judge(phase, thrown, flagged);
    }
  }

  private void judge(Phase phase, boolean thrown, boolean flagged) {
    if (phase == Phase.EXPOSED) {
      if (thrown || flagged) {
        evidence.fail(Check.UNEXPECTED, "a call saw an interrupt that nobody sent");
      }
    } else if (thrown && flagged) {
      evidence.fail(Check.DUPLICATED, "a call threw InterruptedException, and kept the flag too");
    } else if (thrown) {
      evidence.fire(Fault.INTERRUPT_TIMED);
    } else if (!flagged) {
      evidence.fail(Check.LOST, "a call swallowed an interrupt");
    } else if (phase == Phase.HIT_WAITING) {
      evidence.fire(Fault.INTERRUPT_UNTIMED);
    }
  }

  void interruptExposed() {
    workers.values().forEach(Worker::interruptIfExposed);
  }

  void interruptIdle() {
    workers.values().forEach(Worker::interruptIfIdle);
  }

  private Worker current() {
    return workers.computeIfAbsent(Thread.currentThread(), Worker::new);
  }
}
