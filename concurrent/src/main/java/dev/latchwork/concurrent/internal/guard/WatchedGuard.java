package dev.latchwork.concurrent.internal.guard;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.BUSY;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import dev.latchwork.concurrent.internal.jmx.Publishing;
import dev.latchwork.concurrent.internal.lock.MonitorLock;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.observe.CallCounts;
import dev.latchwork.concurrent.internal.observe.Checker;
import dev.latchwork.concurrent.internal.observe.CopyCause;
import dev.latchwork.concurrent.internal.observe.Watch;
import dev.latchwork.concurrent.internal.observe.WatchedCall;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.concurrent.internal.spin.StackRoom;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The guard of a metered or checked container. As a subclass, it costs the others nothing. */
final class WatchedGuard extends Guard {
  private final KnownBy knownBy;
  private final Watch watch;
  private final @Nullable Checker checker;

  /** The counts, if short calls need nothing else: the lock is built in, and not checked. */
  private final @Nullable CallCounts shortcut;

  WatchedGuard(Object owner, Object container, KnownBy knownBy, Recipe recipe) {
    super(owner, container, recipe);
    this.knownBy = knownBy;
    String name = recipe.name() == null ? nameOf(container.getClass()) : recipe.name();
    Recipe.MisuseHandler handler = recipe.onMisuse();
    checker =
        handler == null
            ? null
            : new Checker('"' + name + '"', recipe.kind(), owner, traceable(), handler);
    Publishing.prepare();
    watch = new Watch(name, lock, monitor ? owner : null, recipe.isMetered(), checker);
    shortcut = checker == null && recipe.kind().isBuiltIn() ? watch.calls() : null;
  }

  private static String nameOf(Class<?> type) {
    return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
  }

  /** Returns the container if blocks get it bare, and looking through it changes nothing. */
  private @Nullable Object traceable() {
    boolean traceable =
        knownBy == KnownBy.CLASS
            && !isDistributed()
            && (container instanceof Collection || container instanceof Map)
            && KnownContainers.hasPureReads(container);
    return traceable ? container : null;
  }

  @Override
  public <T, R extends @Nullable Object> Step.Nullary<T, R> lending(
      int hold, Step.Nullary<T, R> block) {
    Checker checking = checker;
    if (checking == null) {
      return super.lending(hold, block);
    }
    return super.<T, R>lending(
        hold,
        target ->
            knownBy == KnownBy.CLASS && target == container
                ? checking.lendBare(target, block::apply)
                : checking.lendStandIn(target, hold, block::apply));
  }

  @Override
  public void countRead() {
    watch.count(READ);
  }

  @Override
  public <S, R extends @Nullable Object> R countCopy(
      CopyCause cause, S subject, Step.Nullary<S, R> copy) {
    long start = System.nanoTime();
    R result = copy.on(subject);
    watch.countCopy(cause, System.nanoTime() - start);
    return result;
  }

  @Override
  void countRetry() {
    watch.countRetry();
  }

  @Override
  void countTimeout() {
    watch.countTimeout();
  }

  // A short call that is not sampled, and finds the lock free, is only counted.

  @Override
  int openRead() {
    CallCounts.Stripe stripe = quietStripe(READ);
    if (stripe == null) {
      return USE_STEP;
    }
    StackRoom.require();
    return counted(stripe, READ, monitor ? tryMonitor() : lock.tryReadQuickly());
  }

  @Override
  public int openWrite() {
    CallCounts.Stripe stripe = quietStripe(WRITE);
    if (stripe == null || disposes()) {
      return USE_STEP;
    }
    StackRoom.require();
    return counted(stripe, WRITE, monitor ? tryMonitor() : lock.tryWriteQuickly());
  }

  private CallCounts.@Nullable Stripe quietStripe(int hold) {
    CallCounts.Stripe stripe = shortcut == null ? null : shortcut.own();
    return stripe == null || stripe.isDue(hold) ? null : stripe;
  }

  private int tryMonitor() {
    return ((MonitorLock) lock).isBusy(WRITE) ? BUSY : USE_MONITOR;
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
    WatchedCall call = watch.arriveBriefly(hold);
    if (call == null) {
      return super.callAsBlock(hold, step, subject, first, second, index);
    }
    Access access = hold == READ ? Access.READ : Access.WRITE;
    return watched(call, access, Deadline.NONE, subject, s -> step.run(s, first, second, index));
  }

  /** A user's function may take any time, so the call is timed as a block is. */
  @Override
  public <S, A, B, R extends @Nullable Object> R compute(
      S subject, @Nullable A first, @Nullable B second, Step.Binary<S, A, B, R> step) {
    return write(subject, s -> step.run(s, first, second, 0));
  }

  @Override
  <S, R extends @Nullable Object> R block(
      Access access, @Nullable Deadline deadline, S subject, Step.Nullary<S, R> block) {
    int hold = access == Access.READ ? READ : WRITE;
    Step.Nullary<S, R> counted =
        held -> {
          watch.count(hold);
          return block.apply(held);
        };
    WatchedCall call = watch.arrive(hold, deadline != null);
    return watched(call, access, deadline, subject, access == Access.HOLD ? block : counted);
  }

  private <S, R extends @Nullable Object> R watched(
      WatchedCall call,
      Access access,
      @Nullable Deadline deadline,
      S subject,
      Step.Nullary<S, R> block) {
    try {
      return super.block(
          access,
          deadline,
          subject,
          held -> {
            call.enter();
            boolean completed = false;
            try {
              R result = block.on(held);
              completed = true;
              return result;
            } finally {
              call.leave(completed);
            }
          });
    } finally {
      call.end();
    }
  }

  @Override
  public void destroy() {
    try {
      super.destroy();
    } finally {
      if (isDestroyed()) {
        watch.close();
      }
    }
  }
}
