package dev.latchwork.concurrent.lockfree;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Collections;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** The races that {@link LockFreeStack}'s comment names. */
public final class LockFreeStackStress {
  private LockFreeStackStress() {}

  /** Pushes and pops compete for the top. */
  @JCStressTest
  @Outcome(
      id = {"2, 1, 1:3", "1, 2, 1:3", "3, 2, 1:1", "3, 1, 1:2"},
      expect = ACCEPTABLE,
      desc = "Some order of the four calls.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost or doubled.")
  @State
  public static class Top {
    private final LockFreeStack<Integer> stack = stackOf(1);

    @Actor
    public void pushThenPop(LLL_Result result) {
      stack.push(2);
      result.r1 = stack.poll();
    }

    @Actor
    public void popThenPush(LLL_Result result) {
      result.r2 = stack.poll();
      stack.push(3);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(stack);
    }
  }

  /** A pop-all and a removal want one element. */
  @JCStressTest
  @Outcome(id = "3, false, 1:4", expect = ACCEPTABLE, desc = "The pop-all won.")
  @Outcome(id = "2, true, 1:4", expect = ACCEPTABLE, desc = "The removal won.")
  @Outcome(expect = FORBIDDEN, desc = "Both won, or the size is wrong.")
  @State
  public static class Take {
    private final LockFreeStack<Integer> stack = stackOf(1, 2, 3);

    @Actor
    public void popAll(LLL_Result result) {
      result.r1 = stack.popAll().size();
      stack.push(4);
    }

    @Actor
    public void remove(LLL_Result result) {
      result.r2 = stack.remove(2);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(stack);
    }
  }

  /** A pop reads a link as a removal redirects it. */
  @JCStressTest
  @Outcome(id = "2, true, 1:1", expect = ACCEPTABLE, desc = "The removal came first.")
  @Outcome(id = "3, false, 2:2-1", expect = ACCEPTABLE, desc = "The pop came first.")
  @Outcome(expect = FORBIDDEN, desc = "A hole was counted wrongly.")
  @State
  public static class Unlink {
    private final LockFreeStack<Integer> stack = stackOf(1, 2, 3, 4);

    @Actor
    public void pop(LLL_Result result) {
      stack.pop();
      result.r1 = stack.pop();
    }

    @Actor
    public void remove(LLL_Result result) {
      result.r2 = stack.remove(3);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(stack);
    }
  }

  private static LockFreeStack<Integer> stackOf(Integer... bottomFirst) {
    LockFreeStack<Integer> stack = new LockFreeStack<>();
    Collections.addAll(stack, bottomFirst);
    return stack;
  }
}
