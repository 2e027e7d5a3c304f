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

/** The races that {@link LockFreeQueue}'s comment names. */
public final class LockFreeQueueStress {
  private LockFreeQueueStress() {}

  /** The second producer overtakes the first, and its poll meets the unfilled slot. */
  @JCStressTest
  @Outcome(id = "null, 1, 1:2", expect = ACCEPTABLE, desc = "The slot was filled in time.")
  @Outcome(id = "null, 2, 1:1", expect = ACCEPTABLE, desc = "It was sealed, or claimed later.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost, or the poll found none.")
  @State
  public static class Seal {
    private final LockFreeQueue<Integer> queue = queueOf(4);

    @Actor
    public void offer() {
      queue.offer(1);
    }

    @Actor
    public void overtake(LLL_Result result) {
      queue.offer(2);
      result.r2 = queue.poll();
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }

  /** Two producers extend a full segment. */
  @JCStressTest
  @Outcome(
      id = {"null, null, 3:0-1-2", "null, null, 3:0-2-1"},
      expect = ACCEPTABLE,
      desc = "Both were added.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost or doubled.")
  @State
  public static class Link {
    private final LockFreeQueue<Integer> queue = queueOf(1, 0);

    @Actor
    public void first() {
      queue.offer(1);
    }

    @Actor
    public void second() {
      queue.offer(2);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }

  /** A poll and a removal want one element. */
  @JCStressTest
  @Outcome(id = "1, false, 1:2", expect = ACCEPTABLE, desc = "The poll won.")
  @Outcome(id = "2, true, 0:", expect = ACCEPTABLE, desc = "The removal won.")
  @Outcome(expect = FORBIDDEN, desc = "Both won, or the size is wrong.")
  @State
  public static class Take {
    private final LockFreeQueue<Integer> queue = queueOf(2, 1, 2);

    @Actor
    public void poll(LLL_Result result) {
      result.r1 = queue.poll();
    }

    @Actor
    public void remove(LLL_Result result) {
      result.r2 = queue.remove(1);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }

  /** The front leaves segments that a producer and a walk still hold. */
  @JCStressTest
  @Outcome(
      id = {"1, true, 2:2-3", "1, true, 2:3-2"},
      expect = ACCEPTABLE,
      desc = "Both went on from the head.")
  @Outcome(expect = FORBIDDEN, desc = "One stopped at a retired segment.")
  @State
  public static class Retire {
    private final LockFreeQueue<Integer> queue = queueOf(1, 0, 1);

    @Actor
    public void poll(LLL_Result result) {
      queue.poll();
      queue.offer(2);
      result.r1 = queue.poll();
    }

    @Actor
    public void offerAndWalk(LLL_Result result) {
      queue.offer(3);
      result.r2 = queue.contains(3);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }

  /** A segment of holes is unlinked as the front enters it. */
  @JCStressTest
  @Outcome(id = "3, true, 1:4", expect = ACCEPTABLE, desc = "The removal came first.")
  @Outcome(id = "2, false, 2:3-4", expect = ACCEPTABLE, desc = "The poll came first.")
  @Outcome(expect = FORBIDDEN, desc = "A hole was counted wrongly.")
  @State
  public static class Unlink {
    private final LockFreeQueue<Integer> queue = queueOf(1, 1, 2, 3, 4);

    @Actor
    public void poll(LLL_Result result) {
      queue.poll();
      result.r1 = queue.poll();
    }

    @Actor
    public void remove(LLL_Result result) {
      result.r2 = queue.remove(2);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }

  private static LockFreeQueue<Integer> queueOf(int segment, Integer... elements) {
    LockFreeQueue<Integer> queue = new LockFreeQueue<>(segment);
    Collections.addAll(queue, elements);
    return queue;
  }
}
