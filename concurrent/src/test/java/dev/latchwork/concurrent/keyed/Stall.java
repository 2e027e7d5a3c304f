package dev.latchwork.concurrent.keyed;

import dev.latchwork.testing.Threads;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;

/** A thread that is stopped inside a block or a loader, until the test lets it finish. */
final class Stall {
  private final CountDownLatch entered = new CountDownLatch(1);
  private final CountDownLatch resumed = new CountDownLatch(1);
  private Threads.Running<Object> thread;

  private Stall() {}

  /** Starts a call, and returns once that has reached {@link #here}. */
  static Stall in(Function<Stall, Object> call) {
    Stall stall = new Stall();
    stall.thread = Threads.call(() -> call.apply(stall));
    Threads.await(stall.entered);
    return stall;
  }

  /** Stops until the test goes on, and then returns its argument. */
  <T> T here(T result) {
    entered.countDown();
    Threads.await(resumed);
    return result;
  }

  Thread thread() {
    return thread.thread();
  }

  /** Lets the thread go on, and returns the result of its call. */
  Object finish() {
    resumed.countDown();
    return thread.join();
  }
}
