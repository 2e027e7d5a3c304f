package dev.latchwork.concurrent.internal.guard;

import dev.latchwork.concurrent.internal.lock.ContainerLock;
import dev.latchwork.concurrent.internal.lock.DistributedLock;
import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Failures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One block that runs under several write locks, taken in one global order. */
public final class JointWrite<R extends @Nullable Object> {
  private final List<Guard> guards;
  private final Supplier<? extends R> block;
  private final List<Disposal.Batch> dropped;

  /** Prepares a block. The guards may come in any order, and with repeats. */
  public JointWrite(Stream<Guard> guards, Supplier<? extends R> block) {
    this.guards = guards.distinct().sorted(JointWrite::inLockOrder).toList();
    this.block = block;
    this.dropped = new ArrayList<>(this.guards.size());
  }

  /**
   * Distributed locks go by name, which every process agrees on. They come first, so that no local
   * lock is held through a wait for another machine.
   */
  private static int inLockOrder(Guard a, Guard b) {
    int order =
        a.lock instanceof DistributedLock first && b.lock instanceof DistributedLock second
            ? first.name().compareTo(second.name())
            : Boolean.compare(b.isDistributed(), a.isDistributed());
    return order != 0 ? order : Long.compare(a.rank, b.rank);
  }

  /** Runs the block, then the disposers once every lock is released. */
  @SuppressWarnings("NullAway") // The result is null only if the block returned null.
  public R run() {
    R result = null;
    Throwable failure = null;
    try {
      result = lockFrom(0);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    // By index, since a full heap could refuse an iterator.
    for (int i = 0; i < dropped.size(); i++) {
      try {
        dropped.get(i).run(failure);
      } catch (Throwable thrown) {
        failure = thrown;
      }
    }
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return result;
  }

  // Recursive, because a monitor is held only for the length of a block.
  private R lockFrom(int index) {
    if (index == guards.size()) {
      return block.get();
    }
    Guard guard = guards.get(index);
    Disposal disposal = guard.lock.hold() == ContainerLock.FREE ? guard.disposal : null;
    return guard.write(
        index + 1,
        next -> {
          try {
            return lockFrom(next);
          } finally {
            // Taken here, or the guard would run them while the outer locks are still held.
            Disposal.Batch batch = disposal == null ? null : disposal.release();
            if (batch != null) {
              dropped.add(batch);
            }
          }
        });
  }
}
