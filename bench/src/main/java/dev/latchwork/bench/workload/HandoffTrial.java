package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.Subject;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Control;

/**
 * Producers offer and consumers poll, or put and take if the queue blocks. Once the measurement is
 * over nobody blocks again, and the calls that go on release those who already have.
 */
final class HandoffTrial extends QueueTrial {
  /** Producers pause at this backlog, or an unbounded queue would measure the heap's size. */
  private static final int LONGEST_BACKLOG = 65_536;

  /** A thread adds to the backlog count in steps of this many, so as to touch it seldom. */
  private static final int STEP = 1024;

  private final @Nullable BlockingQueue<Integer> blocking;
  private final AtomicLong backlog = new AtomicLong();
  private final long limit;

  HandoffTrial(Subject subject, Cell cell) {
    super(subject.create());
    // The kind decides: a queue may be a BlockingQueue inside and yet promise no waiting.
    blocking =
        subject.kind() == Subject.Kind.BLOCKING_QUEUE ? (BlockingQueue<Integer>) queue : null;
    // Each consumer's unreported part makes the count too high, and must not stall the producers.
    limit = LONGEST_BACKLOG + (long) STEP * cell.threads();
    for (int i = 0; i < cell.threads(); i++) {
      workers.add(i < cell.producers() ? new Producer(cell) : new Consumer(cell));
    }
  }

  private abstract class Side extends Worker {
    Side(Cell cell) {
      super(cell, 0);
    }

    /** Moves one element, waiting for the chance if {@code waitOn} is not null. */
    abstract boolean move(@Nullable BlockingQueue<Integer> waitOn) throws InterruptedException;

    @Override
    final void call(Control control) {
      try {
        while (!move(control.stopMeasurement ? null : blocking)) {
          standAside();
          if (control.stopMeasurement) {
            return;
          }
        }
      } catch (InterruptedException e) {
        throw new IllegalStateException("a blocked call was interrupted", e);
      }
    }

    @Override
    final boolean isAwaited() {
      return blocking != null;
    }
  }

  private final class Producer extends Side {
    Producer(Cell cell) {
      super(cell);
    }

    @Override
    boolean move(@Nullable BlockingQueue<Integer> waitOn) throws InterruptedException {
      boolean endsStep = (position + 1) % STEP == 0;
      if (endsStep && backlog.get() > limit) {
        return false;
      }
      Integer element = Elements.at(position);
      if (waitOn != null) {
        waitOn.put(element);
      } else if (!queue.offer(element)) {
        return false;
      }
      position++;
      balance += weight(element);
      if (endsStep) {
        backlog.addAndGet(STEP);
      }
      return true;
    }
  }

  private final class Consumer extends Side {
    Consumer(Cell cell) {
      super(cell);
    }

    @Override
    boolean move(@Nullable BlockingQueue<Integer> waitOn) throws InterruptedException {
      Integer element = waitOn != null ? waitOn.take() : queue.poll();
      if (element == null) {
        return false;
      }
      balance -= weight(element);
      if (++position % STEP == 0) {
        backlog.addAndGet(-STEP);
      }
      return true;
    }
  }
}
