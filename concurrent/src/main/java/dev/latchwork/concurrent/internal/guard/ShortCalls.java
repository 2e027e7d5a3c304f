package dev.latchwork.concurrent.internal.guard;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls that a {@link Guard} makes by the cheapest way, one for each shape of {@link Step}.
 * None allocates.
 *
 * <p>Each spells out the same three ways in. A body that they shared would compile to more code
 * than HotSpot inlines, and reach its step through two indirect calls. In a program that uses many
 * methods, that can double the time of a deque's {@code offer} or {@code poll}.
 */
@SuppressWarnings({"unchecked", "NullAway"}) // A step gets its own arguments, and returns an R.
public abstract sealed class ShortCalls permits Guard {
  /** In place of a token: make the call inside {@link #owner}, after {@link #beginUnderMonitor}. */
  public static final int USE_MONITOR = -2;

  /** In place of a token: pass the call to this guard as a step. */
  public static final int USE_STEP = -3;

  /** What {@link #tryOptimistically} returns if the query needs the lock. */
  static final Object NO_ANSWER = new Object();

  /** The object that was made with this guard, as opposed to its views. */
  public final Object owner;

  ShortCalls(Object owner) {
    this.owner = owner;
  }

  /**
   * Starts a short query. Returns the token of a lock that it has taken, for {@link #close}, or
   * else {@link #USE_MONITOR} or {@link #USE_STEP}, having taken nothing. A user's lock needs a
   * step, since its unlock may throw.
   */
  abstract int openRead();

  /** Like {@link #openRead}, for a call that may change the container. */
  public abstract int openWrite();

  /** Follows the entry into the monitor that {@link #USE_MONITOR} asked for. */
  public abstract void beginUnderMonitor(int hold);

  /** Ends a short call that was given a token. */
  public abstract void close(int token);

  /** Makes a call that was given {@link #USE_STEP}. */
  abstract <S, A, B, R extends @Nullable Object> R callAsBlock(
      int hold, Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second, int index);

  /** Runs a query with no lock, and returns its result or else {@link #NO_ANSWER}. */
  abstract <S, A, B> @Nullable Object tryOptimistically(
      Step<S, A, B, ?> step, S subject, @Nullable A first, @Nullable B second, int index);

  /** Runs a built-in query, which the container may allow to race a writer. */
  public final <S, R extends @Nullable Object> R lookup(S subject, Step.Nullary<S, R> step) {
    Object answer = tryOptimistically(step, subject, null, null, 0);
    return answer == NO_ANSWER ? query(subject, step) : (R) answer;
  }

  /** Like {@link #lookup(Object, Step.Nullary)}, with an argument. */
  public final <S, A, R extends @Nullable Object> R lookup(
      S subject, @Nullable A argument, Step.Unary<S, A, R> step) {
    Object answer = tryOptimistically(step, subject, argument, null, 0);
    return answer == NO_ANSWER ? query(subject, argument, step) : (R) answer;
  }

  /** Like {@link #lookup(Object, Step.Nullary)}, with two arguments. */
  public final <S, A, B, R extends @Nullable Object> R lookup(
      S subject, @Nullable A first, @Nullable B second, Step.Binary<S, A, B, R> step) {
    Object answer = tryOptimistically(step, subject, first, second, 0);
    return answer == NO_ANSWER ? query(subject, first, second, step) : (R) answer;
  }

  /** Like {@link #lookup(Object, Step.Nullary)}, with an index. */
  public final <S, R extends @Nullable Object> R lookupAt(
      S subject, int index, Step.At<S, R> step) {
    Object answer = tryOptimistically(step, subject, null, null, index);
    return answer == NO_ANSWER ? queryAt(subject, index, step) : (R) answer;
  }

  /** Runs a step that changes nothing. */
  public final <S, R extends @Nullable Object> R query(S subject, Step.Nullary<S, R> step) {
    int token = openRead();
    if (token == USE_STEP) {
      return callAsBlock(READ, step, subject, null, null, 0);
    }
    if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(READ);
        return step.apply(subject);
      }
    }
    try {
      return step.apply(subject);
    } finally {
      close(token);
    }
  }

  /** Like {@link #query(Object, Step.Nullary)}, with an argument. */
  public final <S, A, R extends @Nullable Object> R query(
      S subject, @Nullable A argument, Step.Unary<S, A, R> step) {
    int token = openRead();
    if (token == USE_STEP) {
      return callAsBlock(READ, step, subject, argument, null, 0);
    }
    if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(READ);
        return step.apply(subject, argument);
      }
    }
    try {
      return step.apply(subject, argument);
    } finally {
      close(token);
    }
  }

  private <S, A, B, R extends @Nullable Object> R query(
      S subject, @Nullable A first, @Nullable B second, Step.Binary<S, A, B, R> step) {
    int token = openRead();
    if (token == USE_STEP) {
      return callAsBlock(READ, step, subject, first, second, 0);
    }
    if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(READ);
        return step.apply(subject, first, second);
      }
    }
    try {
      return step.apply(subject, first, second);
    } finally {
      close(token);
    }
  }

  private <S, R extends @Nullable Object> R queryAt(S subject, int index, Step.At<S, R> step) {
    int token = openRead();
    if (token == USE_STEP) {
      return callAsBlock(READ, step, subject, null, null, index);
    }
    if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(READ);
        return step.apply(subject, index);
      }
    }
    try {
      return step.apply(subject, index);
    } finally {
      close(token);
    }
  }

  /** Runs a step that may change the container. */
  public final <S, R extends @Nullable Object> R change(S subject, Step.Nullary<S, R> step) {
    int token = openWrite();
    if (token == USE_STEP) {
      return callAsBlock(WRITE, step, subject, null, null, 0);
    }
    if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(WRITE);
        return step.apply(subject);
      }
    }
    try {
      return step.apply(subject);
    } finally {
      close(token);
    }
  }

  /** Like {@link #change(Object, Step.Nullary)}, with an argument. */
  public final <S, A, R extends @Nullable Object> R change(
      S subject, @Nullable A argument, Step.Unary<S, A, R> step) {
    int token = openWrite();
    if (token == USE_STEP) {
      return callAsBlock(WRITE, step, subject, argument, null, 0);
    }
    if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(WRITE);
        return step.apply(subject, argument);
      }
    }
    try {
      return step.apply(subject, argument);
    } finally {
      close(token);
    }
  }

  /** Like {@link #change(Object, Step.Nullary)}, with two arguments. */
  public final <S, A, B, R extends @Nullable Object> R change(
      S subject, @Nullable A first, @Nullable B second, Step.Binary<S, A, B, R> step) {
    int token = openWrite();
    if (token == USE_STEP) {
      return callAsBlock(WRITE, step, subject, first, second, 0);
    }
    if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(WRITE);
        return step.apply(subject, first, second);
      }
    }
    try {
      return step.apply(subject, first, second);
    } finally {
      close(token);
    }
  }

  /** Like {@link #change(Object, Step.Nullary)}, with an index. */
  public final <S, R extends @Nullable Object> R changeAt(
      S subject, int index, Step.At<S, R> step) {
    int token = openWrite();
    if (token == USE_STEP) {
      return callAsBlock(WRITE, step, subject, null, null, index);
    }
    if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(WRITE);
        return step.apply(subject, index);
      }
    }
    try {
      return step.apply(subject, index);
    } finally {
      close(token);
    }
  }

  /** Like {@link #change(Object, Step.Nullary)}, with an index and an argument. */
  public final <S, A, R extends @Nullable Object> R changeAt(
      S subject, int index, @Nullable A argument, Step.Indexed<S, A, R> step) {
    int token = openWrite();
    if (token == USE_STEP) {
      return callAsBlock(WRITE, step, subject, argument, null, index);
    }
    if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(WRITE);
        return step.apply(subject, index, argument);
      }
    }
    try {
      return step.apply(subject, index, argument);
    } finally {
      close(token);
    }
  }

  /** Like {@link #change(Object, Step.Nullary)}, with no result. */
  public final <S> void perform(S subject, Consumer<S> step) {
    perform(step, subject, Consumer::accept);
  }

  /** Like {@link #change(Object, Step.Nullary)}, with an argument and no result. */
  public final <S, A> void perform(S subject, @Nullable A argument, Step.Action<S, A> step) {
    int token = openWrite();
    if (token == USE_STEP) {
      callAsBlock(WRITE, step, subject, argument, null, 0);
    } else if (token == USE_MONITOR) {
      synchronized (owner) {
        beginUnderMonitor(WRITE);
        step.apply(subject, argument);
      }
    } else {
      try {
        step.apply(subject, argument);
      } finally {
        close(token);
      }
    }
  }

  /** Runs a step that may change the container, and that runs a function of the user's. */
  public <S, A, B, R extends @Nullable Object> R compute(
      S subject, @Nullable A first, @Nullable B second, Step.Binary<S, A, B, R> step) {
    return change(subject, first, second, step);
  }
}
