package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.Subject;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.infra.Control;

/** Gets and sets at uniform indexes of a list whose size does not change, or walks it. */
final class ListTrial extends Trial {
  private final List<Integer> list;
  private final int size;
  private final long initialWeight;

  ListTrial(Subject subject, Cell cell, Data data) {
    list = subject.create();
    size = data.size();
    for (int i = 0; i < size; i++) {
      list.add(Elements.at(i));
    }
    initialWeight = weight();
    SplittableRandom random = new SplittableRandom(data.seed());
    for (int i = 0; i < cell.threads(); i++) {
      long seed = random.nextLong();
      workers.add(
          cell.workload() == Workload.WALK_LIST
              ? new ListWalker(subject, list, cell, seed)
              : new Caller(list, size, cell, seed));
    }
  }

  private long weight() {
    return IntStream.range(0, size).mapToLong(i -> Worker.weight(i) * list.get(i)).sum();
  }

  @Override
  public void verify() {
    verifySize(list.size(), size);
    verifyChecksum(weight() - initialWeight);
  }

  @Override
  public Filled fill() {
    return Filled.of(list, size);
  }

  private static final class Caller extends Worker {
    private final List<Integer> list;
    private final int size;
    private final int readsBelow;

    Caller(List<Integer> list, int size, Cell cell, long seed) {
      super(cell, seed);
      this.list = list;
      this.size = size;
      readsBelow = share(cell.reads());
    }

    @Override
    void call(Control control) {
      long bits = nextRandom();
      int index = pick(bits, size);
      if (roll(bits) >= readsBelow) {
        Integer element = Elements.at(position++);
        balance += weight(index) * (element - list.set(index, element));
      } else if (list.get(index) == null) {
        throw new WrongResultException("it lost an element");
      }
    }
  }
}
