package dev.latchwork.bench.workload;

import java.util.Queue;
import java.util.stream.IntStream;

/** What the queue workloads share: elements boxed beforehand, and a checksum of what is left. */
abstract class QueueTrial extends Trial {
  private static final Integer[] ELEMENTS =
      IntStream.range(0, 1024).boxed().toArray(Integer[]::new);

  final Queue<Integer> queue;

  QueueTrial(Queue<Integer> queue) {
    this.queue = queue;
  }

  static Integer element(long position) {
    return ELEMENTS[(int) position & (ELEMENTS.length - 1)];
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
