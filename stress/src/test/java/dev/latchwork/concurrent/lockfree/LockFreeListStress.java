package dev.latchwork.concurrent.lockfree;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.lockfree.LockFreeList.Handle;
import java.util.Collections;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** The races that {@link LockFreeList}'s comment names. */
public final class LockFreeListStress {
  private LockFreeListStress() {}

  /** Two threads extend the last node. */
  @JCStressTest
  @Outcome(
      id = {"null, null, 2:1-2", "null, null, 2:2-1"},
      expect = ACCEPTABLE,
      desc = "Both were added.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost.")
  @State
  public static class Append {
    private final LockFreeList<Integer> list = new LockFreeList<>(0);

    @Actor
    public void first() {
      list.insertLast(1);
    }

    @Actor
    public void second() {
      list.insertLast(2);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(list);
    }
  }

  /** A removal by handle and one by value want one element. */
  @JCStressTest
  @Outcome(
      id = {"1, false, 0:", "null, true, 0:"},
      expect = ACCEPTABLE,
      desc = "One won.")
  @Outcome(expect = FORBIDDEN, desc = "Both won, or neither.")
  @State
  public static class Take {
    private final LockFreeList<Integer> list = new LockFreeList<>(0);
    private final Handle<Integer> handle = list.insertLast(1);

    @Actor
    public void byHandle(LLL_Result result) {
      result.r1 = list.remove(handle);
    }

    @Actor
    public void byValue(LLL_Result result) {
      result.r2 = list.remove(1);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(list);
    }
  }

  /** The last node is emptied and swept as it is appended to. */
  @JCStressTest
  @Outcome(id = "1, null, 1:2", expect = ACCEPTABLE, desc = "The new node stayed.")
  @Outcome(expect = FORBIDDEN, desc = "The new node was swept away.")
  @State
  public static class Last {
    private final LockFreeList<Integer> list = new LockFreeList<>(0);
    private final Handle<Integer> last = list.insertLast(1);

    @Actor
    public void remove(LLL_Result result) {
      result.r1 = list.remove(last);
    }

    @Actor
    public void append() {
      list.insertLast(2);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(list);
    }
  }

  /** Neighbours are unlinked together. */
  @JCStressTest
  @Outcome(id = "true, true, 1:3", expect = ACCEPTABLE, desc = "The node after them stayed.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost or came back.")
  @State
  public static class Unlink {
    private final LockFreeList<Integer> list = new LockFreeList<>(0);

    public Unlink() {
      Collections.addAll(list, 1, 2, 3);
    }

    @Actor
    public void first(LLL_Result result) {
      result.r1 = list.remove(1);
    }

    @Actor
    public void second(LLL_Result result) {
      result.r2 = list.remove(2);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(list);
    }
  }
}
