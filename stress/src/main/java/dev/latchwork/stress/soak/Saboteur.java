package dev.latchwork.stress.soak;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Throws and stalls in the service's callbacks, as each request asks. Thread-safe. */
final class Saboteur {
  /** An exception that was thrown on purpose. */
  static final class Injected extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Fault fault;

    Injected(Fault fault) {
      super(fault.description);
      this.fault = fault;
    }
  }

  /** What is to happen to one thread's work, and what has. */
  private static final class Script {
    final Mishap mishap;
    boolean owesException;

    Script(Mishap mishap) {
      this.mishap = mishap;
    }
  }

  @SuppressWarnings("ThreadLocalUsage") // There is one saboteur to a process.
  private final ThreadLocal<Script> scripts =
      ThreadLocal.withInitial(() -> new Script(Mishap.NONE));

  private final Evidence evidence;
  private final Duration stall;

  Saboteur(Evidence evidence, Duration stall) {
    this.evidence = evidence;
    this.stall = stall;
  }

  /** Does work with a mishap in store, and checks that what a block or disposer throws gets out. */
  <T> T during(Mishap mishap, Callable<T> work) throws Exception {
    Script script = new Script(mishap);
    scripts.set(script);
    try {
      T result = work.call();
      if (script.owesException) {
        evidence.fail(Check.LOST, "the exception of " + mishap + " never reached the caller");
      }
      return result;
    } finally {
      scripts.remove();
    }
  }

  void inBlock() {
    stallIf(Mishap.STALL_IN_BLOCK, Fault.STALL_IN_BLOCK);
    throwIf(Mishap.THROW_IN_BLOCK, Fault.THROW_IN_BLOCK);
  }

  void inDisposer() {
    throwIf(Mishap.THROW_IN_DISPOSER, Fault.THROW_IN_DISPOSER);
  }

  /** It may stall as a block does, so that others come to wait for the load. */
  void inLoader() {
    if (isAsked(Mishap.STALL_IN_BLOCK)) {
      stall();
    }
    throwIf(Mishap.THROW_IN_LOADER, Fault.THROW_IN_LOADER);
  }

  void inListener() {
    stallIf(Mishap.STALL_IN_LISTENER, Fault.STALL_IN_LISTENER);
    // The service catches this one, so the caller is owed nothing.
    if (isAsked(Mishap.THROW_IN_LISTENER)) {
      throw new Injected(Fault.THROW_IN_LISTENER);
    }
  }

  /** Returns whether the current thread's request asked for this mishap. */
  boolean isAsked(Mishap mishap) {
    return scripts.get().mishap == mishap;
  }

  void stall() {
    try {
      Thread.sleep(stall.toMillis());
    } catch (InterruptedException e) {
      evidence.unexpected(e);
    }
  }

  /** Takes an exception that the service has caught. */
  void caught(Exception failure) {
    if (failure instanceof Injected injected) {
      evidence.fire(injected.fault);
      for (Throwable suppressed : injected.getSuppressed()) {
        if (!(suppressed instanceof Injected)) {
          evidence.unexpected(suppressed);
        }
      }
    } else {
      evidence.unexpected(failure);
    }
  }

  private void throwIf(Mishap mishap, Fault fault) {
    Script script = scripts.get();
    if (script.mishap == mishap) {
      script.owesException = true;
      throw new Injected(fault);
    }
  }

  private void stallIf(Mishap mishap, Fault fault) {
    if (isAsked(mishap)) {
      stall();
      evidence.fire(fault);
    }
  }
}
