package dev.latchwork.bench.measure;

import java.time.Duration;

/** Ends a measured JVM that is stuck. JMH only interrupts, which a broken lock may ignore. */
final class StuckJvmTimer {
  /** The exit status of a JVM that was stuck. */
  static final int STATUS = 124;

  private StuckJvmTimer() {}

  static void start(Duration timeout) {
    Thread thread =
        new Thread(
            () -> {
              // Seconds are counted one by one, so that a suspended process or laptop loses only
              // one.
              for (long left = timeout.toSeconds(); left > 0; left--) {
                try {
                  Thread.sleep(1000);
                } catch (InterruptedException e) {
                  return;
                }
              }
              Runtime.getRuntime().halt(STATUS);
            },
            "watchdog");
    thread.setDaemon(true);
    thread.start();
  }
}
