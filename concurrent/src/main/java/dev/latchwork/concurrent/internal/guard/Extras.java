package dev.latchwork.concurrent.internal.guard;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.internal.spin.Deadline;
import dev.latchwork.core.internal.Traits.Reads;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@link Guard} that only some containers need. They are apart so that an idle
 * container is small, and a write to it has one field to check.
 */
public final class Extras {
  volatile @Nullable WriteListener listener;

  /**
   * Opened by the next write, or null if no thread is waiting for one. Guarded by the lock, but
   * read once, since a lost lease lets two threads in.
   */
  private @Nullable CountDownLatch nextWrite;

  private volatile @Nullable ContainerLock turns;

  private volatile @Nullable Runnable onDestroy;

  Extras() {}

  /** Sets what {@code destroy} runs under the lock, before the disposers. It must not throw. */
  public void onDestroy(Runnable action) {
    onDestroy = action;
  }

  void destroyed() {
    Runnable action = onDestroy;
    if (action != null) {
      action.run();
    }
  }

  /** Installs a listener unless there is one, and returns the one that is installed. */
  public synchronized WriteListener listen(WriteListener candidate) {
    if (listener == null) {
      listener = candidate;
    }
    return listener;
  }

  /** Returns a latch that the next write opens. The caller has the write lock. */
  CountDownLatch nextWrite() {
    CountDownLatch latch = nextWrite;
    if (latch == null) {
      latch = new CountDownLatch(1);
      nextWrite = latch;
    }
    return latch;
  }

  // Waiters can be woken before the change, because they need the lock to look at it.
  void beforeWrite() {
    WriteListener present = listener;
    if (present != null) {
      present.beforeWrite();
    }
    CountDownLatch latch = nextWrite;
    if (latch != null) {
      latch.countDown();
      nextWrite = null;
    }
  }

  /** Returns a read block that waits for any other such block on this container to end. */
  public <S, R extends @Nullable Object> Step.Nullary<S, R> inTurn(
      @Nullable Deadline deadline, Step.Nullary<S, R> block) {
    ContainerLock made = turns;
    ContainerLock turn = made != null ? made : makeTurns();
    return subject -> {
      int token = turn.lockRead(deadline);
      try {
        return block.apply(subject);
      } finally {
        turn.unlock(token);
      }
    };
  }

  private synchronized ContainerLock makeTurns() {
    if (turns == null) {
      turns = Recipe.builtIn(LockKind.MUTEX).newLock(Reads.EXCLUSIVE);
    }
    return turns;
  }
}
