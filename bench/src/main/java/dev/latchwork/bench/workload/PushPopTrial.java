package dev.latchwork.bench.workload;

import dev.latchwork.bench.subject.Subject;
import dev.latchwork.core.list.HandleList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.openjdk.jmh.infra.Control;

/**
 * Pushes elements on the end of a new list, walks them, and pops them all. A batch is one whole
 * cycle, so that every subject is measured on the same mix of the three.
 */
final class PushPopTrial extends Trial {
  /** Short cycles warm up the loops as whole methods, and cost little. */
  private static final int WARM_UP_COUNT = 2_000;

  private final Subject subject;
  private final int fullCount;
  private int count;

  PushPopTrial(Subject subject, Cell cell, int fullCount) {
    this.subject = subject;
    this.fullCount = fullCount;
    count = Math.min(fullCount, WARM_UP_COUNT);
    workers.add(new Cycler(cell));
  }

  @Override
  public void ready() {
    count = fullCount;
    // Or the last cycle's garbage would set off a collection in this one.
    System.gc();
  }

  @Override
  public void verify() {
    verifyChecksum(0);
  }

  @Override
  public Filled fill() {
    Collection<Integer> list = subject.create();
    return Filled.collection(list, list::add);
  }

  private final class Cycler extends Worker {
    Cycler(Cell cell) {
      super(cell, 0);
    }

    @Override
    public void batch(Control control) {
      call(control);
    }

    @Override
    void call(Control control) {
      Collection<Integer> list = subject.create();
      long pushed = push(list, count);
      verifySize(list.size(), count);
      long walked = walk(list);
      long popped =
          list instanceof Deque<Integer> deque
              ? pop(deque, count)
              : list instanceof HandleList<Integer> linked
                  ? pop(linked, count)
                  : pop((List<Integer>) list, count);
      verifySize(list.size(), 0);
      balance += Math.abs(pushed - walked) + Math.abs(pushed - popped);
    }

    private static long push(Collection<Integer> list, int count) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        Integer element = Elements.at(i);
        list.add(element);
        sum += element;
      }
      return sum;
    }

    /** Uses {@code forEach}, since not every list has an iterator that works without its lock. */
    private static long walk(Collection<Integer> list) {
      long[] sum = {0};
      list.forEach(element -> sum[0] += element);
      return sum[0];
    }

    private static long pop(Deque<Integer> deque, int count) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        sum += deque.removeLast();
      }
      return sum;
    }

    /** On Java 17, {@code List} has no {@code removeLast} to call this one through. */
    private static long pop(HandleList<Integer> list, int count) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        sum += list.removeLast();
      }
      return sum;
    }

    private static long pop(List<Integer> list, int count) {
      long sum = 0;
      for (int i = count - 1; i >= 0; i--) {
        sum += list.remove(i);
      }
      return sum;
    }
  }
}
