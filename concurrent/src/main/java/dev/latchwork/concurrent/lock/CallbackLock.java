package dev.latchwork.concurrent.lock;

import dev.latchwork.concurrent.internal.lock.OwnedLock;
import dev.latchwork.concurrent.internal.spin.Deadline;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A lock driven through a {@link LockCallback}.
 *
 * <p>Callers are counted from before their {@code LOCK} until after their {@code UNLOCK}, so that
 * {@code DESTROY} is the last request and finds nobody waiting on the user's lock.
 */
final class CallbackLock<D> extends OwnedLock {
  private static final Set<LockState> CREATE_AND_LOCK = request(LockState.CREATE, LockState.LOCK);
  private static final Set<LockState> LOCK = request(LockState.LOCK);
  private static final Set<LockState> UNLOCK = request(LockState.UNLOCK);
  private static final Set<LockState> DESTROY = request(LockState.DESTROY);

  /** The bit of {@link #callers} that turns new ones away. */
  private static final int CLOSED = Integer.MIN_VALUE;

  private final LockCallback<D> callback;
  private final AtomicReference<D> data = new AtomicReference<>();
  private final AtomicInteger callers = new AtomicInteger();
  private volatile @Nullable Thread destroyer;

  CallbackLock(LockCallback<D> callback) {
    this.callback = callback;
    ask(CREATE_AND_LOCK);
    ask(UNLOCK);
  }

  private static Set<LockState> request(LockState first, LockState... rest) {
    return Collections.unmodifiableSet(EnumSet.of(first, rest));
  }

  @Override
  protected void acquire(@Nullable Deadline deadline) {
    admit(1);
    try {
      ask(LOCK);
    } catch (Throwable failure) {
      leave();
      throw failure;
    }
  }

  @Override
  protected void release() {
    try {
      ask(UNLOCK);
    } finally {
      leave();
    }
  }

  @Override
  public void lockToDestroy() {
    admit(CLOSED);
    awaitLastCaller();
    try {
      ask(LOCK);
    } catch (Throwable failure) {
      callers.set(0); // A refusal changes nothing, so the container opens again.
      throw failure;
    }
    record(WRITE);
  }

  @Override
  public void destroy() {
    record(FREE);
    ask(DESTROY);
  }

  private void admit(int increment) {
    int seen;
    do {
      seen = callers.get();
      if ((seen & CLOSED) != 0) {
        throw new IllegalStateException("cannot use a container after destroy()");
      }
    } while (!callers.compareAndSet(seen, seen + increment));
  }

  private void leave() {
    if (callers.decrementAndGet() == CLOSED) {
      LockSupport.unpark(destroyer);
    }
  }

  private void awaitLastCaller() {
    destroyer = Thread.currentThread();
    boolean interrupted = false;
    while (callers.get() != CLOSED) {
      LockSupport.park(this);
      interrupted |= Thread.interrupted();
    }
    destroyer = null;
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void ask(Set<LockState> request) {
    Set<LockState> answer = callback.apply(data, request);
    if (answer == null
        || answer.isEmpty()
        || (request.contains(LockState.LOCK) && !answer.contains(LockState.LOCK))) {
      throw new LockFailedException("the lock callback answered " + answer + " to " + request);
    }
  }
}
