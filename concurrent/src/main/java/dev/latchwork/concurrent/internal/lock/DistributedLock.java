package dev.latchwork.concurrent.internal.lock;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.core.internal.Failures;
import dev.latchwork.core.internal.Traits.Reads;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One container's use of a lock that other processes, and other containers, take too.
 *
 * <p>Holds are recorded by thread, and not in this object, for two reasons. A thread may hold the
 * same lock through another container. And after a lost lease, two threads each believe that they
 * have the lock, and both must still unwind.
 */
public final class DistributedLock extends ContainerLock {
  /** The innermost hold of each thread that has any. Only that thread writes its entry. */
  private static final Map<Thread, Hold> HOLDS = new ConcurrentHashMap<>();

  private final String name;
  private final ReadWriteLock engine;
  private final EngineLock readLock;
  private final EngineLock writeLock;
  private final boolean readsAlone;

  /** Shared by the calls under way, and taken for good by the destroyer, who needs no engine. */
  private final StampedLock calls = new StampedLock();

  private final AtomicBoolean retired = new AtomicBoolean();
  private volatile @Nullable Runnable onWait;

  /** Makes the exception for a call that the engine failed. */
  public interface Failure {
    /** Returns the exception. */
    RuntimeException of(String message, RuntimeException cause);
  }

  /**
   * One of a thread's holds.
   *
   * @param kind {@link #READ} or {@link #WRITE}
   * @param alone whether it is the engine's write lock that covers it
   * @param taken what to release, or null if an outer hold covers this one
   * @param interrupted whether the thread's flag was set, and is kept from the container meanwhile
   */
  private record Hold(
      DistributedLock lock,
      int kind,
      boolean alone,
      @Nullable EngineLock taken,
      boolean interrupted,
      @Nullable Hold outer) {}

  DistributedLock(String name, ReadWriteLock engine, Reads reads, Failure failure) {
    this.name = name;
    this.engine = engine;
    readsAlone = reads == Reads.EXCLUSIVE;
    writeLock = new EngineLock(name, engine.writeLock(), failure);
    readLock = readsAlone ? writeLock : new EngineLock(name, engine.readLock(), failure);
  }

  /** Returns what every process calls the lock. */
  public String name() {
    return name;
  }

  /** Sets what a thread runs when the engine says that it has to wait. */
  public void onWait(Runnable action) {
    onWait = action;
  }

  @Override
  public int lockRead(@Nullable Deadline deadline) {
    return enter(READ, deadline);
  }

  @Override
  public int lockWrite(@Nullable Deadline deadline) {
    Hold same = innermost(this::isSameLock);
    return same != null && same.kind() == READ ? READ : enter(WRITE, deadline);
  }

  private int enter(int kind, @Nullable Deadline deadline) {
    int before = hold();
    if (before == FREE && (retired.get() || calls.tryReadLock() == 0)) {
      throw destroyed();
    }
    EngineLock taken = null;
    boolean interrupted = false;
    try {
      Hold same = innermost(this::isSameLock);
      boolean alone = needsWriteLock(kind, same);
      if (innermost(other -> other.engine == engine) == null) {
        taken = take(alone ? writeLock : readLock, deadline, same != null);
      }
      interrupted = Thread.interrupted();
      Thread thread = Thread.currentThread();
      HOLDS.put(thread, new Hold(this, kind, alone, taken, interrupted, HOLDS.get(thread)));
      return before;
    } catch (Throwable failure) {
      try {
        leave(before, taken, interrupted);
      } catch (Throwable thrown) {
        throw Failures.rethrow(Failures.combine(failure, thrown));
      }
      throw failure;
    }
  }

  private boolean needsWriteLock(int kind, @Nullable Hold same) {
    boolean needed = kind == WRITE || readsAlone;
    if (same != null && needed && !same.alone()) {
      throw new IllegalStateException(
          "cannot read a container whose reads may write inside a shared read of \""
              + name
              + "\"; give both withSharedReads(), or use write(...) for the whole block");
    }
    return same == null ? needed : same.alone();
  }

  private EngineLock take(EngineLock side, @Nullable Deadline deadline, boolean heldAlready) {
    if (!heldAlready || deadline != null) {
      side.take(deadline, onWait);
    } else if (!side.tryTake()) {
      throw new IllegalStateException(
          "this thread holds \""
              + name
              + "\" through another lock object, and would wait for itself;"
              + " use one lock object for each name");
    }
    return side;
  }

  @Override
  public void unlock(int token) {
    Thread thread = Thread.currentThread();
    Hold hold = requireNonNull(HOLDS.get(thread));
    Hold outer = hold.outer();
    if (outer == null) {
      HOLDS.remove(thread);
    } else {
      HOLDS.put(thread, outer);
    }
    leave(token, hold.taken(), hold.interrupted());
  }

  private void leave(int token, @Nullable EngineLock taken, boolean interrupted) {
    try {
      if (taken != null) {
        taken.release();
      }
    } finally {
      if (token == FREE) {
        calls.tryUnlockRead();
      }
      EngineLock.restoreInterrupt(interrupted);
    }
  }

  /** Turns new calls away and waits for those under way. Other processes are not held up. */
  @Override
  public void lockToDestroy() {
    if (retired.getAndSet(true)) {
      throw destroyed();
    }
    calls.asWriteLock().lock();
  }

  @Override
  public void destroy() {}

  private IllegalStateException destroyed() {
    return new IllegalStateException("cannot use \"" + name + "\" after destroy()");
  }

  @Override
  public int hold() {
    Hold own = innermost(this::equals);
    return own == null ? FREE : own.kind();
  }

  @Override
  public boolean isHeld() {
    return innermost(this::isSameLock) != null;
  }

  @Override
  public boolean isInWrite() {
    Hold hold = HOLDS.get(Thread.currentThread());
    while (hold != null && !(hold.kind() == WRITE && isSameLock(hold.lock()))) {
      hold = hold.outer();
    }
    return hold != null;
  }

  /** Only the engine knows, and it says so through {@link #onWait}. */
  @Override
  public boolean isBusy(int hold) {
    return false;
  }

  @Override
  public void list(Occupants occupants) {
    occupants.hasOtherProcesses = true;
    HOLDS.forEach(
        (thread, innermost) -> {
          Hold hold = find(innermost, this::isSameLock);
          if (hold != null && hold.alone()) {
            occupants.owner = thread;
          } else if (hold != null) {
            occupants.readers.add(thread.getId());
          }
        });
  }

  @Override
  public boolean knowsWaiters() {
    return false;
  }

  private boolean isSameLock(DistributedLock other) {
    return other.engine == engine || other.name.equals(name);
  }

  private static @Nullable Hold innermost(Predicate<DistributedLock> wanted) {
    return find(HOLDS.get(Thread.currentThread()), wanted);
  }

  private static @Nullable Hold find(@Nullable Hold innermost, Predicate<DistributedLock> wanted) {
    Hold hold = innermost;
    while (hold != null && !wanted.test(hold.lock())) {
      hold = hold.outer();
    }
    return hold;
  }
}
