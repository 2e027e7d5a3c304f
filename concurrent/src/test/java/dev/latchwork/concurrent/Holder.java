package dev.latchwork.concurrent;

import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** Another thread, stopped inside a block until the test lets it go. */
final class Holder {
  private final CountDownLatch inside = new CountDownLatch(1);
  private final CountDownLatch leave = new CountDownLatch(1);
  private final Running<Void> running;

  /** Starts {@code work}, and returns once it has called the pause that it is given. */
  Holder(Consumer<Runnable> work) {
    running = Threads.start(() -> work.accept(this::pause));
    Threads.until(() -> inside.getCount() == 0 || running.outcome().isDone());
    if (inside.getCount() != 0) {
      running.join();
      throw new AssertionError("the thread finished without pausing");
    }
  }

  static Holder reading(Guarded<?> wrapper) {
    return new Holder(pause -> wrapper.inspect(contents -> pause.run()));
  }

  static Holder writing(Guarded<?> wrapper) {
    return new Holder(pause -> wrapper.update(contents -> pause.run()));
  }

  /** Waits until the thread has parked, and so has stopped allocating. */
  Holder parked() {
    running.awaitBlocked();
    return this;
  }

  Thread thread() {
    return running.thread();
  }

  /** Lets the thread go on, and waits for it to finish. */
  void release() {
    leave.countDown();
    running.join();
  }

  private void pause() {
    inside.countDown();
    Threads.await(leave);
  }
}
