package dev.latchwork.concurrent;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * Tries a call at the very end of the stack, and again one frame further up, until it returns.
 * Padding shifts all those frames by a word or two at a time.
 */
final class StackEnd {
  private static final int STACK_BYTES = 160_000;

  private static final List<Throwable> failures = new ArrayList<>();

  private StackEnd() {}

  /** A call, and what another thread then checks. */
  record Trial(Action call, Action check) {}

  /** Throws if any sweep has failed. */
  static void finish() {
    if (!failures.isEmpty()) {
      AssertionError all = new AssertionError(failures.size() + " sweeps failed");
      failures.forEach(all::addSuppressed);
      throw all;
    }
  }

  static void sweep(String name, int paddings, Supplier<Trial> trials) {
    int padding = -1;
    try {
      // Code is loaded and linked with stack to spare, as it is in a server that has warmed up.
      Trial first = trials.get();
      first.call.run();
      first.check.run();
      for (padding = 0; padding < paddings; padding++) {
        Trial trial = trials.get();
        Dive dive = new Dive(trial.call, padding);
        FutureTask<Integer> overflows = new FutureTask<>(dive);
        new Thread(null, overflows, name, STACK_BYTES).start();
        if (overflows.get() <= 0) {
          throw new AssertionError("the call never overflowed, or never returned");
        }
        Threads.start(trial.check).outcome().get(90, SECONDS);
      }
    } catch (Exception | AssertionError e) {
      failures.add(new AssertionError(name + " at padding " + padding, e));
    }
  }

  /** Returns how many attempts overflowed. */
  private static final class Dive implements Callable<Integer> {
    private final Action action;
    private final int padding;
    private int overflows;
    private boolean returned;

    Dive(Action action, int padding) {
      this.action = action;
      this.padding = padding;
    }

    @Override
    public Integer call() throws Exception {
      long unused = pad(padding, 1, 2);
      return returned ? overflows : -1;
    }

    /** Its frames differ in size from those of {@link #descend}, compiled or not. */
    private long pad(int frames, long first, int second) throws Exception {
      if (frames == 0) {
        descend();
        return 0;
      }
      return pad(frames - 1, first + second, frames) * first + (second ^ frames);
    }

    @SuppressWarnings("InfiniteRecursion") // That is how it finds the end.
    private void descend() throws Exception {
      try {
        descend();
      } catch (StackOverflowError end) {
        overflows = 0;
      }
      if (!returned) {
        try {
          attempt();
          returned = true;
        } catch (StackOverflowError again) {
          overflows++;
        }
      }
    }

    /** Never inlined. A call that shared the frame of {@link #descend} could not overflow. */
    private void attempt() throws Exception {
      action.run();
    }
  }
}
