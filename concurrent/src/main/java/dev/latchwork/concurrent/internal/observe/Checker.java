package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;

import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.spin.ThreadIds;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Looks for the mistakes that can be made with one container's lock. */
public final class Checker {
  final String label;

  private final LockKind kind;
  private final Object wrapper;
  private final Recipe.MisuseHandler handler;
  private final LockOrder order;
  private final Site creation;
  private final AtomicReference<@Nullable FirstUse> firstUse = new AtomicReference<>();

  /** The container, if blocks get it bare and it has a {@link Fingerprint}. */
  private final @Nullable Object traceable;

  // Volatile, because readers that share the lock all write them.
  private volatile @Nullable Site lastLoan;
  private volatile int fingerprint;

  private record FirstUse(long thread, Site site) {}

  /** Creates a checker. The label is what messages call the container. */
  public Checker(
      String label,
      LockKind kind,
      Object wrapper,
      @Nullable Object traceable,
      Recipe.MisuseHandler handler) {
    this.label = label;
    this.kind = kind;
    this.wrapper = wrapper;
    this.traceable = traceable;
    this.handler = handler;
    order = new LockOrder(label);
    creation = new Site(label + " was created");
  }

  void report(String message, Site earlier) {
    handler.report(message, earlier);
  }

  /** Called before the lock is asked for. A timed call cannot hang, so it sets no order. */
  void arrive(boolean nested, boolean timed) {
    if (kind != LockKind.MONITOR && Thread.holdsLock(wrapper)) {
      report(
          "synchronized on "
              + label
              + " protects nothing under Locks."
              + kind.label()
              + "(); use read(...) or write(...), or Locks.monitor()",
          creation);
    }
    if (kind == LockKind.NONE) {
      checkSoleThread();
    }
    if (!nested && !timed) {
      order.arrive(this::report);
    }
  }

  private void checkSoleThread() {
    long thread = ThreadIds.current();
    if (firstUse.get() == null) {
      firstUse.compareAndSet(null, new FirstUse(thread, new Site(label + " was first used")));
    }
    FirstUse first = firstUse.get();
    if (first != null && first.thread() != thread) {
      report(
          "a second thread, \""
              + Thread.currentThread().getName()
              + "\", used "
              + label
              + ", which has no lock; use Locks.adaptive() in place of Locks.none()",
          first.site());
    }
  }

  /** Called as an outermost hold begins. */
  void enter() {
    Site loan = changedSinceLastLook();
    if (loan != null) {
      report(label + " was changed with no lock held; " + Loan.ADVICE, loan);
    }
    order.enter();
  }

  /** Called as an outermost hold ends. */
  void leave(int hold, boolean completed) {
    order.leave();
    Site loan = changedSinceLastLook();
    if (loan != null && hold == READ && completed) {
      reportChangeInRead("", loan);
    }
  }

  void reportChangeInRead(String how, Site loan) {
    report(label + " was changed" + how + " inside a read block; use write(...)", loan);
  }

  /** Returns the latest loan if the container has changed, and null otherwise. */
  private @Nullable Site changedSinceLastLook() {
    Site loan = lastLoan;
    if (loan == null || traceable == null) {
      return null;
    }
    int before = fingerprint;
    fingerprint = Fingerprint.of(traceable);
    return fingerprint == before ? null : loan;
  }

  /** Runs a user's block, under the lock, on a stand-in that stops working when the block ends. */
  public <T, R extends @Nullable Object> R lendStandIn(T target, int hold, Function<T, R> block) {
    Loan loan = new Loan(this, hold == READ, new Site("the block on " + label + " ran"));
    try {
      return block.apply(loan.standInFor(target));
    } finally {
      loan.end();
    }
  }

  /** Runs a user's block, under the lock, on an object whose class rules out a stand-in. */
  public <T, R extends @Nullable Object> R lendBare(T target, Function<T, R> block) {
    if (traceable != null && lastLoan == null) {
      fingerprint = Fingerprint.of(traceable);
    }
    Site loan = new Site("the latest block on " + label + " ran");
    lastLoan = loan;
    return block.apply(target);
  }
}
