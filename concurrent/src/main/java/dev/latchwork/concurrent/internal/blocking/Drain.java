package dev.latchwork.concurrent.internal.blocking;

import dev.latchwork.concurrent.internal.guard.Guard;
import dev.latchwork.core.internal.Failures;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * One {@code drainTo} whose target may have a lock of its own, and so is not called under the
 * queue's. The elements are taken out in one step. Their room stays reserved until the target has
 * them, so that those it refuses can go back without breaking the bound.
 */
final class Drain<E> {
  private final Guard guard;
  private final BoundedQueue<E> queue;
  private final End end;
  private final List<E> taken = new ArrayList<>();

  private int reservedCount;
  private long reservedWeight;

  Drain(Guard guard, BoundedQueue<E> queue, End end) {
    this.guard = guard;
    this.queue = queue;
    this.end = end;
  }

  /** Moves up to {@code most} elements, and returns how many. */
  int into(Collection<? super E> target, int most) {
    int moved = 0;
    try {
      guard.perform(this, most, Drain::takeOut);
      for (; moved < taken.size(); moved++) {
        target.add(taken.get(moved));
      }
      return moved;
    } catch (Throwable failure) {
      throw Failures.rethrow(moved == taken.size() ? failure : putBack(moved, failure));
    } finally {
      if (reservedCount > 0) {
        queue.bound.release(reservedCount, reservedWeight);
      }
    }
  }

  private void takeOut(int most) {
    int count = queue.transfer(end, taken, most);
    reservedWeight = queue.bound.reserve(taken, count);
    reservedCount = count;
  }

  /** Returns what to throw. */
  private Throwable putBack(int from, Throwable failure) {
    try {
      guard.perform(queue, held -> held.putBack(end, taken.subList(from, taken.size())));
      return failure;
    } catch (Throwable refusal) {
      return Failures.combine(failure, refusal);
    }
  }
}
