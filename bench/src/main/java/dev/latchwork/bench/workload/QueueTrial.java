package dev.latchwork.bench.workload;

import java.util.Queue;

/** What the queue workloads share: a checksum of what is left. */
abstract class QueueTrial extends Trial {

  final Queue<Integer> queue;

  QueueTrial(Queue<Integer> queue) {
    this.queue = queue;
  }

  @Override
  public final Filled fill() {
    return Filled.collection(queue, queue::offer);
  }

  @Override
  public final void verify() {
    long weight = 0;
    for (Integer left = queue.poll(); left != null; left = queue.poll()) {
      weight += Worker.weight(left);
    }
    verifyChecksum(weight);
  }
}
