package dev.latchwork.testing;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Starts test threads and waits for them. A wait that never ends becomes a failure. */
public final class Threads {
  /** Long enough that only a hang reaches it. */
  private static final long PATIENCE_SECONDS = 90;

  private Threads() {}

  /** Work with no result. */
  public interface Action {
    void run() throws Exception;
  }

  /** Work for one of several threads. */
  public interface IndexedAction {
    void run(int index) throws Exception;
  }

  /** A started thread and its outcome. */
  public record Running<T>(Thread thread, FutureTask<T> outcome) {
    /** Waits for the result. What the thread threw is the cause of the {@link AssertionError}. */
    public T join() {
      try {
        return outcome.get(PATIENCE_SECONDS, SECONDS);
      } catch (ExecutionException e) {
        throw new AssertionError(thread.getName() + " failed", e.getCause());
      } catch (TimeoutException | InterruptedException e) {
        AssertionError stuck = new AssertionError(thread.getName() + " is stuck here", e);
        stuck.setStackTrace(thread.getStackTrace());
        throw stuck;
      }
    }

    /** Waits until the thread is parked or blocked, and fails if it finishes instead. */
    public Running<T> awaitBlocked() {
      until(() -> outcome.isDone() || thread.getState() != Thread.State.RUNNABLE);
      if (outcome.isDone()) {
        throw new AssertionError("expected to block, but returned " + join());
      }
      return this;
    }
  }

  /** Starts a daemon thread that returns a result. */
  public static <T> Running<T> call(Callable<T> work) {
    FutureTask<T> outcome = new FutureTask<>(work);
    Thread thread = new Thread(outcome);
    thread.setDaemon(true);
    thread.start();
    return new Running<>(thread, outcome);
  }

  /** Starts a daemon thread. */
  public static Running<Void> start(Action work) {
    return call(
        () -> {
          work.run();
          return null;
        });
  }

  /** Releases {@code count} threads together, and waits for them all. */
  public static void race(int count, IndexedAction work) {
    CountDownLatch ready = new CountDownLatch(count);
    List<Running<Void>> threads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      threads.add(
          start(
              () -> {
                ready.countDown();
                await(ready);
                work.run(index);
              }));
    }
    threads.forEach(Running::join);
  }

  /** Waits for a latch, from code that cannot throw {@link InterruptedException}. */
  public static void await(CountDownLatch latch) {
    try {
      if (!latch.await(PATIENCE_SECONDS, SECONDS)) {
        throw new AssertionError("the latch never opened");
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Waits for a state that no latch can signal, such as another thread having parked. */
  @SuppressWarnings("ThreadPriorityCheck")
  public static void until(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > SECONDS.toNanos(PATIENCE_SECONDS)) {
        throw new AssertionError("the condition never held");
      }
      Thread.yield();
    }
  }
}
