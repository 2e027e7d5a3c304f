package dev.latchwork.concurrent.internal.guard;

import org.jspecify.annotations.Nullable;

/**
 * A call to make under a lock. Its arguments travel beside it, so that a forwarding method's lambda
 * captures nothing and is never allocated.
 *
 * <p>The subject is usually the wrapper, not its container. Casting the container to an interface
 * on each call would, before JDK 23, make threads fight over a cache in its class.
 */
@SuppressWarnings("NullAway") // Each shape reads only the arguments that were really passed.
public interface Step<S, A, B, R extends @Nullable Object> {
  /** Makes the call. Each shape below ignores the arguments that it does not have. */
  R run(S subject, @Nullable A first, @Nullable B second, int index);

  /** Returns the step that runs its subject. */
  static Nullary<Runnable, @Nullable Void> running() {
    return action -> {
      action.run();
      return null;
    };
  }

  /** A step with no arguments. */
  interface Nullary<S, R extends @Nullable Object> extends Step<S, Object, Object, R> {
    @Nullable R apply(S subject);

    /** As {@link #apply}, for a caller that knows whether the result can be null. */
    default R on(S subject) {
      return apply(subject);
    }

    @Override
    default R run(S subject, @Nullable Object first, @Nullable Object second, int index) {
      return apply(subject);
    }
  }

  /** A step with one argument. */
  interface Unary<S, A, R extends @Nullable Object> extends Step<S, A, Object, R> {
    @Nullable R apply(S subject, A argument);

    @Override
    default R run(S subject, @Nullable A first, @Nullable Object second, int index) {
      return apply(subject, first);
    }
  }

  /** A step with one argument and no result. */
  interface Action<S, A> extends Step<S, A, Object, @Nullable Void> {
    void apply(S subject, A argument);

    @Override
    default @Nullable Void run(S subject, @Nullable A first, @Nullable Object second, int index) {
      apply(subject, first);
      return null;
    }
  }

  /** A step with two arguments. */
  interface Binary<S, A, B, R extends @Nullable Object> extends Step<S, A, B, R> {
    @Nullable R apply(S subject, A first, B second);

    @Override
    default R run(S subject, @Nullable A first, @Nullable B second, int index) {
      return apply(subject, first, second);
    }
  }

  /** A step with an unboxed index. */
  interface At<S, R extends @Nullable Object> extends Step<S, Object, Object, R> {
    @Nullable R apply(S subject, int index);

    @Override
    default R run(S subject, @Nullable Object first, @Nullable Object second, int index) {
      return apply(subject, index);
    }
  }

  /** A step with an unboxed index and one more argument. */
  interface Indexed<S, A, R extends @Nullable Object> extends Step<S, A, Object, R> {
    @Nullable R apply(S subject, int index, A argument);

    @Override
    default R run(S subject, @Nullable A first, @Nullable Object second, int index) {
      return apply(subject, index, first);
    }
  }
}
