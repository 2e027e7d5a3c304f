package dev.latchwork.concurrent.internal.lock;

import dev.latchwork.concurrent.internal.spin.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * One container's re-entrant lock.
 *
 * <p>Locking returns a token that the same thread passes to {@link #unlock}, in strictly nested
 * order. The token says what to undo, so no lock counts holds or keeps anything per thread. An
 * exclusive hold's token is the hold that the thread had before: {@link #FREE}, {@link #READ} or
 * {@link #WRITE}.
 */
public abstract class ContainerLock {
  /** No hold. */
  public static final int FREE = 0;

  /** A hold in which writes are refused. */
  public static final int READ = 1;

  /** A hold in which writes are allowed. */
  public static final int WRITE = 2;

  /** The stamp of a lock that a writer holds, or that does not allow optimistic reads. */
  public static final long NO_STAMP = -1;

  /** What {@link #tryReadQuickly} returns in place of a token. */
  public static final int BUSY = -1;

  /**
   * Loads the class. The compiler will not inline a method whose signature names one that is not.
   */
  @SuppressWarnings("UnusedVariable")
  private static final Class<?> IN_HOT_SIGNATURES = Deadline.class;

  ContainerLock() {}

  // A program with three kinds of lock would make each plain call here an indirect one, which costs
  // as much as the lock does. So the two common kinds are tested for.

  /** As {@link #lockRead} with no deadline. */
  public final int lockRead() {
    return this instanceof StripedLock.Padded striped
        ? striped.lockRead(null)
        : this instanceof MutexLock.Padded mutex ? mutex.lockRead(null) : lockRead(null);
  }

  /** As {@link #lockWrite} with no deadline. */
  public final int lockWrite() {
    return this instanceof StripedLock.Padded striped
        ? striped.lockWrite(null)
        : this instanceof MutexLock.Padded mutex ? mutex.lockWrite(null) : lockWrite(null);
  }

  /** As {@link #unlock}. */
  public final void unlockQuickly(int token) {
    if (this instanceof StripedLock.Padded striped) {
      striped.unlock(token);
    } else if (this instanceof MutexLock.Padded mutex) {
      mutex.unlock(token);
    } else {
      unlock(token);
    }
  }

  /** Locks as {@link #lockRead} does, or returns {@link #BUSY} if that might mean waiting. */
  public final int tryReadQuickly() {
    return this instanceof StripedLock.Padded striped ? striped.tryRead() : tryAlone(READ);
  }

  /** Locks as {@link #lockWrite} does, or returns {@link #BUSY} if that might mean waiting. */
  public final int tryWriteQuickly() {
    return this instanceof StripedLock.Padded striped ? striped.tryWrite() : tryAlone(WRITE);
  }

  private int tryAlone(int hold) {
    if (this instanceof MutexLock.Padded mutex && mutex.tryOvertake(hold)) {
      return FREE;
    }
    return isBusy(hold) ? BUSY : hold == READ ? lockRead(null) : lockWrite(null);
  }

  /**
   * Locks for reading, and returns a token.
   *
   * @throws Deadline.Missed if there is a deadline and it passes, or the thread is interrupted
   */
  public abstract int lockRead(@Nullable Deadline deadline);

  /**
   * Locks for writing, and returns {@link #FREE} or, if nested in a write, {@link #WRITE}. Inside a
   * read it takes nothing and returns {@link #READ}, which must not be passed to {@link #unlock}.
   *
   * @throws Deadline.Missed if there is a deadline and it passes, or the thread is interrupted
   */
  public abstract int lockWrite(@Nullable Deadline deadline);

  /** Ends the hold that returned this token. */
  public abstract void unlock(int token);

  /** Returns the calling thread's innermost hold. */
  public abstract int hold();

  /** Whether the calling thread has the lock, be it through this container or another. */
  public boolean isHeld() {
    return hold() != FREE;
  }

  /** Whether the calling thread has the lock to itself. It looks at no other reader's stripe. */
  public boolean holdsAlone() {
    return hold() != FREE;
  }

  /** Whether this is a built-in lock that lets readers in together. */
  public boolean sharesReads() {
    return false;
  }

  /** Whether any of the calling thread's holds is a write, be it the innermost or not. */
  public abstract boolean isInWrite();

  /** Whether some thread, perhaps this one, seems to have a hold that conflicts with this one. */
  public abstract boolean isBusy(int hold);

  /** Notes who is at the lock. */
  public abstract void list(Occupants occupants);

  /** Whether {@link #list} includes the waiters. */
  public boolean knowsWaiters() {
    return true;
  }

  /** Locks for writing for the last time. The thread has no hold. */
  public void lockToDestroy() {
    lockWrite(null);
  }

  /** Ends the hold from {@link #lockToDestroy}. */
  public void destroy() {
    unlock(FREE);
  }

  /** Whether {@link #stamp} can ever succeed. */
  public boolean isOptimistic() {
    return false;
  }

  /** Begins an optimistic read, and returns a stamp for {@link #validate} or {@link #NO_STAMP}. */
  public long stamp() {
    return NO_STAMP;
  }

  /** Whether no write has begun since the stamp was taken. */
  public boolean validate(long stamp) {
    return false;
  }
}
