package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.internal.lock.ContainerLock.FREE;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.READ;
import static dev.latchwork.concurrent.internal.lock.ContainerLock.WRITE;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Traits;
import dev.latchwork.core.internal.Traits.Reads;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Guard} knows: its container's lock and strategy, who holds that lock, whether the
 * container is destroyed, and who wants to hear of writes.
 *
 * <p>This class, {@link BlockGuard} and {@link Guard} are layers of one object, because a second
 * object would add a load to every call and a header to every idle container.
 */
abstract sealed class GuardState permits BlockGuard {
  private static final AtomicLong LAST_RANK = new AtomicLong();

  /** This guard's place in the one order in which several are locked together. */
  final long rank = LAST_RANK.incrementAndGet();

  /** The wrapper that was made with this guard, as opposed to its views. */
  final Wrapper<?> root;

  final ContainerLock lock;

  /** Whether the real lock is the monitor of {@link #root}. */
  final boolean monitor;

  /** Where the container's dropped elements wait, or null if it can have no disposer. */
  final @Nullable Disposal disposal;

  // A strategy with no options is kept as its kind's number, so an idle container refers to none.
  private final @Nullable Recipe recipe;
  private final byte kind;

  // The rest is guarded by the lock.
  private boolean destroyed;

  /** Set once an iterator needs {@link #writes}. Readers may race to set it, harmlessly. */
  private boolean counting;

  private int writes;

  /** Opened by the next write, or null if no thread is waiting for one. */
  private @Nullable CountDownLatch nextWrite;

  GuardState(Wrapper<?> root, Object container, Recipe recipe) {
    this.root = root;
    this.recipe = recipe.equals(Recipe.builtIn(recipe.kind())) ? null : recipe;
    kind = (byte) recipe.kind().number();
    Traits traits = Traits.of(container);
    disposal = traits == null ? null : traits.disposal();
    lock = recipe.newLock(readsOf(container, traits, recipe));
    monitor = recipe.kind() == LockKind.MONITOR;
  }

  private static Reads readsOf(Object container, @Nullable Traits traits, Recipe recipe) {
    if (!recipe.kind().canShare()) {
      return Reads.EXCLUSIVE;
    }
    if (traits != null && traits.reads() != Reads.EXCLUSIVE) {
      // An optimistic read would slip past the checks.
      return recipe.onMisuse() == null ? traits.reads() : Reads.SHARED;
    }
    return recipe.vouched() || JdkContainers.hasPureReads(container)
        ? Reads.SHARED
        : Reads.EXCLUSIVE;
  }

  final Recipe recipe() {
    return recipe == null ? Recipe.builtIn(LockKind.numbered(kind)) : recipe;
  }

  final boolean isDestroyed() {
    return destroyed;
  }

  final void markDestroyed() {
    destroyed = true;
  }

  // Waiters can be woken before the change, because they need the lock to look at it.
  final void announceWrite() {
    if (counting) {
      writes++;
    }
    if (nextWrite != null) {
      nextWrite.countDown();
      nextWrite = null;
    }
  }

  /** Returns a latch that the next write opens. The caller has the write lock. */
  final CountDownLatch nextWrite() {
    if (nextWrite == null) {
      nextWrite = new CountDownLatch(1);
    }
    return nextWrite;
  }

  /** Returns a count that every write raises by one as it begins. The caller has the lock. */
  final int writes() {
    if (!counting) {
      counting = true;
    }
    return writes;
  }

  /** Whether the container may have disposers. */
  final boolean disposes() {
    return disposal != null;
  }

  /** Whether the calling thread holds the lock in any way. */
  final boolean isHeld() {
    return currentHold() != FREE;
  }

  /** Whether the calling thread holds the lock and may write. */
  final boolean isWriteHeld() {
    return currentHold() == WRITE;
  }

  final int currentHold() {
    if (!monitor) {
      return lock.hold();
    }
    return !Thread.holdsLock(root) ? FREE : lock.hold() == READ ? READ : WRITE;
  }

  final void checkAlive() {
    if (destroyed) {
      throw destroyedException();
    }
  }

  final IllegalStateException destroyedException() {
    return new IllegalStateException("cannot use " + this + " after destroy()");
  }

  final void checkNotReading(int hold) {
    if (hold == READ) {
      throw new IllegalStateException(
          "cannot write to "
              + this
              + " inside its own read block; use write(...) for the whole block");
    }
  }

  /** Returns what messages call the container. */
  @Override
  public String toString() {
    String name = recipe().name();
    return name == null ? "this " + root.target().getClass().getName() : '"' + name + '"';
  }
}
