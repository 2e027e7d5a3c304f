package dev.latchwork.concurrent.internal.lock;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.latchwork.concurrent.internal.spin.Deadline;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * The read or the write side of another engine's lock, whose calls cross a network and may fail.
 *
 * <p>Such a client may treat interrupts loosely. Redisson's fails any call that finds the flag set,
 * and its {@code lock()} forgets an interrupt that comes while it waits. So no call is made with
 * the flag set, and an untimed wait is a series of interruptible ones.
 */
final class EngineLock {
  /** The pauses before each attempt to give back a lock that an abandoned request may have won. */
  private static final long[] WITHDRAWAL_MILLIS = {4, 16, 64, 256};

  private final String name;
  private final Lock lock;
  private final DistributedLock.Failure failure;

  EngineLock(String name, Lock lock, DistributedLock.Failure failure) {
    this.name = name;
    this.lock = lock;
    this.failure = failure;
  }

  /** One way to ask for the lock. It answers whether it got it. */
  private interface Request {
    boolean send() throws InterruptedException;
  }

  /**
   * Takes the lock.
   *
   * @param onWait runs if the lock is not free, which costs one more request to find out
   * @throws Deadline.Missed if there is a deadline and it passes, or the thread is interrupted
   */
  void take(@Nullable Deadline deadline, @Nullable Runnable onWait) {
    boolean timed = deadline != null;
    if (onWait != null) {
      // Unlike tryLock(), this does not overtake the waiters of a fair lock.
      if (ask(timed, () -> lock.tryLock(0, NANOSECONDS))) {
        return;
      }
      onWait.run();
    }
    if (!ask(timed, () -> await(deadline))) {
      throw new Deadline.Missed();
    }
  }

  /** Takes the lock if that needs no wait. */
  boolean tryTake() {
    return ask(/* interruptible= */ false, lock::tryLock);
  }

  @SuppressWarnings("LockNotBeforeTry") // The guard has the try block.
  private boolean await(@Nullable Deadline deadline) throws InterruptedException {
    if (deadline != null) {
      return lock.tryLock(Math.max(0, deadline.remaining()), NANOSECONDS);
    }
    try {
      lock.lockInterruptibly();
    } catch (UnsupportedOperationException onlyPlain) {
      lock.lock();
    }
    return true;
  }

  private boolean ask(boolean interruptible, Request request) {
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        if (interrupted && interruptible) {
          throw new Deadline.Missed();
        }
        try {
          return request.send();
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (RuntimeException e) {
          if (!Thread.interrupted()) {
            throw failure.of("could not lock \"" + name + "\", so the call did not run: " + e, e);
          }
          interrupted = true;
          withdraw();
        }
      }
    } finally {
      restoreInterrupt(interrupted);
    }
  }

  /**
   * Follows a request whose answer the client did not wait for, because of an interrupt. It may win
   * the lock all the same, and the client would then renew that lease for ever. An engine refuses
   * an unlock by a thread that is not the holder, so trying does no harm.
   */
  private void withdraw() {
    for (long pause : WITHDRAWAL_MILLIS) {
      try {
        MILLISECONDS.sleep(pause);
        lock.unlock();
        return;
      } catch (IllegalMonitorStateException | InterruptedException notYet) {
        // The request has lost, or is still on its way. The caller knows of an interrupt already.
      } catch (RuntimeException unreachable) {
        return; // Nor can the client renew the lease, then.
      }
    }
  }

  void release() {
    boolean interrupted = Thread.interrupted();
    try {
      lock.unlock();
    } catch (RuntimeException e) {
      throw failure.of(
          "could not unlock \""
              + name
              + "\", so the block may not have run alone, and its changes are not undone: "
              + e,
          e);
    } finally {
      restoreInterrupt(interrupted);
    }
  }

  static void restoreInterrupt(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
