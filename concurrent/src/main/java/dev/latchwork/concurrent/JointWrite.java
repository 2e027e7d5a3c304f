package dev.latchwork.concurrent;

import dev.latchwork.core.internal.Disposal;
import dev.latchwork.core.internal.Failures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One block that runs under several write locks, taken in order of rank. */
final class JointWrite<R extends @Nullable Object> {
  private final List<Guard> guards;
  private final Supplier<? extends R> block;
  private final List<Disposal.Batch> dropped;

  JointWrite(List<? extends Guarded<?>> wrappers, Supplier<? extends R> block) {
    this.guards =
        wrappers.stream()
            .map(Guard::of)
            .distinct()
            .sorted(Comparator.comparingLong(guard -> guard.rank))
            .toList();
    this.block = block;
    this.dropped = new ArrayList<>(guards.size());
  }

  /** Runs the block, then the disposers once every lock is released. */
  @SuppressWarnings("NullAway") // The result is null only if the block returned null.
  R run() {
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
    return index == guards.size()
        ? block.get()
        : guards.get(index).writeDeferring(this::lockFrom, index + 1, dropped);
  }
}
