package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.BUSY;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import dev.latchwork.concurrent.internal.jmx.Publishing;
import dev.latchwork.concurrent.internal.lock.NoLock;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.observe.CallCounts;
import dev.latchwork.concurrent.internal.observe.Checker;
import dev.latchwork.concurrent.internal.observe.Watch;
import dev.latchwork.concurrent.internal.observe.WatchedCall;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Traits;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The guard of a metered or checked container. As a subclass, it costs the others nothing. */
final class WatchedGuard extends Guard {
  private final Watch watch;
  private final @Nullable Checker checker;

  /** The counts, if short calls need nothing else: the lock is built in, and not checked. */
  private final @Nullable CallCounts shortcut;

  WatchedGuard(Wrapper<?> root, Object container, Recipe recipe) {
    super(root, container, recipe);
    String name = recipe.name() == null ? nameOf(container.getClass()) : recipe.name();
    Recipe.MisuseHandler handler = recipe.onMisuse();
    checker =
        handler == null
            ? null
            : new Checker(
                '"' + name + '"', recipe.kind(), root, traceable(root, container), handler);
    Publishing.prepare();
    watch = new Watch(name, lock, monitor ? root : null, recipe.isMetered(), checker);
    shortcut = checker == null && recipe.kind().isBuiltIn() ? watch.calls() : null;
  }

  private static String nameOf(Class<?> type) {
    return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
  }

  /** Whether blocks know the container by its class, so that no proxy can stand in for it. */
  private static boolean lendsBare(Wrapper<?> wrapper) {
    return wrapper.shape() == Shape.OBJECT || wrapper.shape() == Shape.HANDLE_LIST;
  }

  private static @Nullable Object traceable(Wrapper<?> root, Object container) {
    boolean traceable =
        lendsBare(root)
            && (container instanceof Collection || container instanceof Map)
            && (Traits.of(container) != null || JdkContainers.hasPureReads(container));
    return traceable ? container : null;
  }

  @Override
  <T, R extends @Nullable Object> Step.Nullary<T, R> lending(
      Wrapper<T> wrapper, int hold, Step.Nullary<T, R> block) {
    Checker checking = checker;
    if (checking == null) {
      return block;
    }
    return lendsBare(wrapper)
        ? target -> checking.lendBare(target, block::apply)
        : target -> checking.lendStandIn(target, hold, block::apply);
  }

  @Override
  void noteOptimisticRead(boolean valid) {
    if (valid) {
      watch.count(READ);
    } else {
      watch.countRetry();
    }
  }

  @Override
  void noteTimeout() {
    watch.countTimeout();
  }

  // A short call that is not sampled, and finds the lock free, is only counted.

  @Override
  int openRead() {
    CallCounts.Stripe stripe = quietStripe(READ);
    if (stripe == null) {
      return USE_STEP;
    }
    return counted(stripe, READ, monitor ? tryMonitor() : lock.tryReadQuickly());
  }

  @Override
  int openWrite() {
    CallCounts.Stripe stripe = quietStripe(WRITE);
    if (stripe == null || disposes()) {
      return USE_STEP;
    }
    return counted(stripe, WRITE, monitor ? tryMonitor() : lock.tryWriteQuickly());
  }

  private CallCounts.@Nullable Stripe quietStripe(int hold) {
    CallCounts.Stripe stripe = shortcut == null ? null : shortcut.own();
    return stripe == null || stripe.isDue(hold) ? null : stripe;
  }

  private int tryMonitor() {
    return ((NoLock) lock).isBusy(WRITE) ? BUSY : USE_MONITOR;
  }

  private int counted(CallCounts.Stripe stripe, int hold, int attempt) {
    int token = attempt == BUSY ? watch.lockContended(hold) : attempt;
    if (token == BUSY) {
      return USE_STEP;
    }
    stripe.increment(hold);
    return token == USE_MONITOR ? token : hold == READ ? beginRead(token) : beginWrite(token);
  }

  @Override
  <S, A, B, R extends @Nullable Object> R callAsBlock(
      int hold,
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index) {
    WatchedCall visit = watch.arriveBriefly(hold);
    try {
      Step<S, A, B, R> watched = visit == null ? step : during(visit, step);
      return hold == READ
          ? super.shared(watched, subject, first, second, index, null)
          : super.exclusively(watched, subject, first, second, index, null, true, null);
    } finally {
      if (visit != null) {
        visit.end();
      }
    }
  }

  @Override
  <S, A, B, R extends @Nullable Object> R compute(
      Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second) {
    return exclusively(step, subject, first, second, 0, null, true, null);
  }

  @Override
  <S, A, B, R extends @Nullable Object> R shared(
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index,
      @Nullable Deadline deadline) {
    WatchedCall visit = watch.arrive(READ, deadline != null);
    try {
      return super.shared(
          during(visit, counted(READ, step)), subject, first, second, index, deadline);
    } finally {
      visit.end();
    }
  }

  @Override
  <S, A, B, R extends @Nullable Object> R exclusively(
      Step<S, A, B, R> step,
      S subject,
      @Nullable A first,
      @Nullable B second,
      int index,
      @Nullable Deadline deadline,
      boolean isWrite,
      @Nullable List<Disposal.Batch> deferred) {
    WatchedCall visit = watch.arrive(WRITE, deadline != null);
    try {
      Step<S, A, B, R> watched = during(visit, isWrite ? counted(WRITE, step) : step);
      return super.exclusively(watched, subject, first, second, index, deadline, isWrite, deferred);
    } finally {
      visit.end();
    }
  }

  private <S, A, B, R extends @Nullable Object> Step<S, A, B, R> counted(
      int hold, Step<S, A, B, R> step) {
    return (subject, first, second, index) -> {
      watch.count(hold);
      return step.run(subject, first, second, index);
    };
  }

  private static <S, A, B, R extends @Nullable Object> Step<S, A, B, R> during(
      WatchedCall visit, Step<S, A, B, R> step) {
    return (subject, first, second, index) -> {
      visit.enter();
      boolean completed = false;
      try {
        R result = step.run(subject, first, second, index);
        completed = true;
        return result;
      } finally {
        visit.leave(completed);
      }
    };
  }

  @Override
  boolean walksAsBlock() {
    return true; // A short call is only sampled, and when it is, it refuses the loop's writes.
  }

  @Override
  void destroy() {
    try {
      super.destroy();
    } finally {
      if (isDestroyed()) {
        watch.close();
      }
    }
  }
}
