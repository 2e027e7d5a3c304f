package dev.latchwork.bench.workload;

import java.util.Queue;
import org.openjdk.jmh.infra.Control;

/** Each thread offers one element, then polls one. A refused offer or empty poll is not counted. */
final class PairsTrial extends QueueTrial {
  PairsTrial(Queue<Integer> queue, Cell cell) {
    super(queue);
    for (int i = 0; i < cell.threads(); i++) {
      workers.add(new Caller(queue, cell));
    }
  }

  private static final class Caller extends Worker {
    private final Queue<Integer> queue;

    Caller(Queue<Integer> queue, Cell cell) {
      super(cell, 0);
      this.queue = queue;
    }

    @Override
    void call(Control control) {
      do {
        if ((position & 1) == 0 ? offer() : poll()) {
          position++;
          return;
        }
        standAside();
      } while (!control.stopMeasurement);
    }

    private boolean offer() {
      Integer element = Elements.at(position >> 1);
      if (!queue.offer(element)) {
        return false;
      }
      balance += weight(element);
      return true;
    }

    private boolean poll() {
      Integer element = queue.poll();
      if (element == null) {
        return false;
      }
      balance -= weight(element);
      return true;
    }
  }
}
