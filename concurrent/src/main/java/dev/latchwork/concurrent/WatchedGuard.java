package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.internal.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.ContainerLock.WRITE;

import dev.latchwork.concurrent.internal.Deadline;
import dev.latchwork.concurrent.internal.Recipe;
import dev.latchwork.concurrent.internal.observe.Checker;
import dev.latchwork.concurrent.internal.observe.Visit;
import dev.latchwork.concurrent.internal.observe.Watch;
import dev.latchwork.concurrent.lock.LockMisuseException;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Traits;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The guard of a metered or checked container. As a subclass, it costs the others nothing. */
final class WatchedGuard extends Guard {
  private final Watch watch;
  private final @Nullable Checker checker;

  WatchedGuard(Wrapper<?> root, Object container, Recipe recipe) {
    super(root, container, recipe);
    String name = recipe.name() == null ? nameOf(container.getClass()) : recipe.name();
    Consumer<? super LockMisuseException> handler = recipe.onMisuse();
    checker =
        handler == null
            ? null
            : new Checker(
                '"' + name + '"', recipe.kind(), root, traceable(root, container), handler);
    watch = new Watch(name, lock, recipe.isMetered(), checker);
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

  // Under a monitor, the two short calls take the long way in, which records who holds it.

  @Override
  <S, A, B, R extends @Nullable Object> R query(
      Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second, int index) {
    Visit visit = watch.arriveBriefly(READ);
    if (visit == null) {
      return super.shared(step, subject, first, second, index, null);
    }
    try {
      return super.shared(during(visit, step), subject, first, second, index, null);
    } finally {
      visit.end();
    }
  }

  @Override
  <S, A, B, R extends @Nullable Object> R change(
      Step<S, A, B, R> step, S subject, @Nullable A first, @Nullable B second, int index) {
    Visit visit = watch.arriveBriefly(WRITE);
    if (visit == null && !monitor && !disposes()) {
      return super.change(step, subject, first, second, index);
    }
    try {
      Step<S, A, B, R> watched = visit == null ? step : during(visit, step);
      return super.exclusively(watched, subject, first, second, index, null, true, null);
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
    Visit visit = watch.arrive(READ, deadline != null);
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
    Visit visit = watch.arrive(WRITE, deadline != null);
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
      Visit visit, Step<S, A, B, R> step) {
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
