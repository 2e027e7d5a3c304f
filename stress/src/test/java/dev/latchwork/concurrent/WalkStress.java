package dev.latchwork.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.stress.Variants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;

/** Walks race writers, on lists too long to be copied when a walk begins. */
@Variants({"MONITOR", "ADAPTIVE", "READ_WRITE_STRIPED"})
public final class WalkStress {
  private static final List<Integer> ZEROS = Collections.nCopies(18, 0);
  private static final List<Integer> NUMBERS = IntStream.range(0, 18).boxed().toList();

  private WalkStress() {}

  private static int sum(Iterator<Integer> walk) {
    int sum = 0;
    while (walk.hasNext()) {
      sum += walk.next();
    }
    return sum;
  }

  @JCStressTest
  @Outcome(
      id = {"0, 18", "18, 18"},
      expect = ACCEPTABLE,
      desc = "All before the write, or all after.")
  @Outcome(expect = FORBIDDEN, desc = "A walk saw part of a write, or a later one missed it.")
  @State
  public static class WalkAgainstWrite {
    private final List<Integer> list = Subject.STRATEGY.list(new ArrayList<>(ZEROS));

    @Actor
    public void walker(II_Result result) {
      result.r1 = sum(list.iterator());
    }

    @Actor
    public void writer(II_Result result) {
      list.replaceAll(zero -> 1);
      result.r2 = sum(list.iterator());
    }
  }

  @JCStressTest
  @Outcome(
      id = {"0, 0, 0", "0, 18, 0"},
      expect = ACCEPTABLE,
      desc = "Walks that began before the write do not see it.")
  @Outcome(expect = FORBIDDEN, desc = "A shared snapshot was not saved, or was saved late.")
  @State
  public static class TwoWalksAgainstWrite {
    private final List<Integer> list = Subject.STRATEGY.list(new ArrayList<>(ZEROS));
    private final Iterator<Integer> early = list.iterator();

    @Actor
    public void walker(III_Result result) {
      Iterator<Integer> late = list.iterator();
      result.r1 = sum(early);
      result.r2 = sum(late);
    }

    @Actor
    public void walkerAndWriter(III_Result result) {
      Iterator<Integer> own = list.iterator();
      list.replaceAll(zero -> 1);
      result.r3 = sum(own);
    }
  }

  @JCStressTest
  @Outcome(
      id = {"153, 253, 18", "253, 153, 18"},
      expect = ACCEPTABLE,
      desc = "The walk showed one state, and removed the element that it showed first.")
  @Outcome(expect = FORBIDDEN, desc = "Another element was removed, or none.")
  @State
  public static class RemoveAgainstWriter {
    private final List<Integer> list = Subject.STRATEGY.list(new ArrayList<>(NUMBERS));

    @Actor
    public void remover(III_Result result) {
      Iterator<Integer> walk = list.iterator();
      int first = walk.next();
      walk.remove();
      result.r1 = first + sum(walk);
    }

    @Actor
    public void writer() {
      list.add(0, 100);
    }

    @Arbiter
    public void left(III_Result result) {
      result.r2 = sum(list.iterator());
      result.r3 = list.size();
    }
  }
}
