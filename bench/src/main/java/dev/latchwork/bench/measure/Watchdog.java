package dev.latchwork.bench.measure;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Ends a measured JVM that is stuck. JMH only interrupts, which a broken lock may ignore. */
final class Watchdog {
  /** The exit status of a JVM that was stuck. */
  static final int STATUS = 124;

  private Watchdog() {}

  static void start(Duration timeout) {
    Thread thread =
        new Thread(
            () -> {
              long deadline = System.nanoTime() + timeout.toNanos();
              for (long left = timeout.toNanos(); left > 0; left = deadline - System.nanoTime()) {
                LockSupport.parkNanos(left);
              }
              Runtime.getRuntime().halt(STATUS);
            },
            "watchdog");
    thread.setDaemon(true);
    thread.start();
  }
}
