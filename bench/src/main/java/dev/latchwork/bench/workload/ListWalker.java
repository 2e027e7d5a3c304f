package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.OutsideLock;
import dev.latchwork.bench.subject.Subject;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Loops over a list, and writes as {@link ListTrial} does. */
final class ListWalker extends WalkingWorker {
  private final List<Integer> list;
  private final int size;
  private final LongSupplier walk;

  ListWalker(Subject subject, List<Integer> list, Cell cell, long seed) {
    super(cell, seed, IntStream.range(0, list.size()).mapToLong(i -> term(list.get(i))).sum());
    this.list = list;
    size = list.size();
    walk = OutsideLock.around(subject, list, ListWalker::loop);
  }

  @Override
  long walk() {
    return walk.getAsLong();
  }

  @Override
  long write(long bits) {
    int index = pick(bits, size);
    Integer element = Elements.at(position++);
    int change = element - list.set(index, element);
    balance += weight(index) * change;
    return change;
  }

  private static long loop(List<Integer> list) {
    long sum = 0;
    for (Integer element : list) {
      sum += term(element);
    }
    return sum;
  }
}
