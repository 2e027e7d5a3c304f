package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.spin.ThreadIds;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Looks for the mistakes that can be made with one container's lock. */
public final class Checker {
  static {
    // A class whose initializer overflows the stack is broken for good, so no block may be the
    // first
    // to need one.
    try {
      MethodHandles.lookup().ensureInitialized(BlockProxies.class);
      MethodHandles.lookup().ensureInitialized(ProxyTypes.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("both are in this package", e);
    }
  }

  final String label;

  private final LockKind kind;
  private final Object wrapper;
  private final Recipe.MisuseHandler handler;
  private final LockOrder order;
  private final CapturedStack creation;
  private final AtomicReference<@Nullable FirstUse> firstUse = new AtomicReference<>();

  /** The container, if blocks get it bare and it has a {@link Fingerprint}. */
  private final @Nullable Object traceable;

  // Volatile, because readers that share the lock all write them.
  private volatile @Nullable CapturedStack lastBlock;
  private volatile int fingerprint;

  /** Set during a write. It stays set if the stack overflows before the write's end is noted. */
  private volatile boolean writing;

  private record FirstUse(long thread, CapturedStack site) {}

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
    creation = new CapturedStack(label + " was created");
  }

  void report(String message, CapturedStack earlier) {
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
      firstUse.compareAndSet(
          null, new FirstUse(thread, new CapturedStack(label + " was first used").copy()));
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
  void enter(int hold, ContainerLock lock) {
    CapturedStack block = changedSinceLastLook();
    if (block != null && !writing) {
      report(label + " was changed with no lock held; " + BlockProxies.ADVICE, block);
    }
    writing = hold != READ;
    order.enter(lock);
  }

  /** Called as an outermost hold ends. */
  void leave(int hold, boolean completed) {
    order.leave();
    CapturedStack block = changedSinceLastLook();
    writing = false;
    if (block != null && hold == READ && completed) {
      reportChangeInRead("", block);
    }
  }

  void reportChangeInRead(String how, CapturedStack block) {
    report(label + " was changed" + how + " inside a read block; use write(...)", block);
  }

  /** Returns where the latest block ran if the container has changed, and null otherwise. */
  private @Nullable CapturedStack changedSinceLastLook() {
    CapturedStack block = lastBlock;
    if (block == null || traceable == null) {
      return null;
    }
    int before = fingerprint;
    fingerprint = Fingerprint.of(traceable);
    return fingerprint == before ? null : block;
  }

  /** Runs a user's block, under the lock, on a stand-in that stops working when the block ends. */
  public <T, R extends @Nullable Object> R lendStandIn(T target, int hold, Function<T, R> block) {
    BlockProxies proxies =
        new BlockProxies(this, hold == READ, new CapturedStack("the block on " + label + " ran"));
    try {
      return block.apply(proxies.standInFor(target));
    } finally {
      proxies.ended = true;
    }
  }

  /** Runs a user's block, under the lock, on an object whose class rules out a stand-in. */
  public <T, R extends @Nullable Object> R lendBare(T target, Function<T, R> block) {
    if (traceable != null && lastBlock == null) {
      fingerprint = Fingerprint.of(traceable);
    }
    lastBlock = new CapturedStack("the latest block on " + label + " ran");
    return block.apply(target);
  }
}
