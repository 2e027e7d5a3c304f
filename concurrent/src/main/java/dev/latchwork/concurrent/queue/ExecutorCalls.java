package dev.latchwork.concurrent.queue;

import java.lang.StackWalker.StackFrame;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Predicate;

/**
 * Recognizes the two calls of a {@link ThreadPoolExecutor} that the usual answer would send into an
 * endless cycle. An executor does not make itself known to its queue, so only the stack can tell.
 * Reading that takes microseconds, and is for a queue that is closed or over its bound.
 */
final class ExecutorCalls {
  /** Enough for the queue's own frames, and for a few wrappers around it. */
  private static final int FRAMES = 16;

  private ExecutorCalls() {}

  /** Returns whether a worker is asking for its next task. Servers ship copies of the executor. */
  static boolean isIdleWorker() {
    return isCalledBy(
        frame ->
            frame.getClassName().endsWith(".ThreadPoolExecutor")
                && frame.getMethodName().equals("getTask"));
  }

  /** Returns whether the policy is calling, which throws a task away and then recurses. */
  static boolean isDiscardOldestPolicy() {
    return isCalledBy(
        frame -> frame.getClassName().endsWith(".ThreadPoolExecutor$DiscardOldestPolicy"));
  }

  /** Tests the nearest frame of an executor, since one further up is only running the caller. */
  private static boolean isCalledBy(Predicate<StackFrame> test) {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .limit(FRAMES)
                    .filter(frame -> frame.getClassName().contains(".ThreadPoolExecutor"))
                    .findFirst())
        .filter(test)
        .isPresent();
  }
}
