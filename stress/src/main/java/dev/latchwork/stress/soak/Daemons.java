package dev.latchwork.stress.soak;

import java.time.Duration;

/** Starts the soak's own threads. None keeps a JVM alive, and what one throws is a finding. */
final class Daemons {
  /** The work of a thread. */
  interface Work {
    void run() throws Exception;
  }

  private final Evidence evidence;

  Daemons(Evidence evidence) {
    this.evidence = evidence;
  }

  Thread start(String name, Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (Throwable failure) {
                evidence.unexpected(failure);
              }
            },
            name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Repeats work until the thread is interrupted. It does not make up for turns that it missed. */
  Thread repeat(String name, Duration pause, Runnable work) {
    return start(
        name,
        () -> {
          try {
            while (true) {
              Thread.sleep(pause.toMillis());
              work.run();
            }
          } catch (InterruptedException stop) {
            // The usual way out.
          }
        });
  }
}
