package dev.latchwork.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.stress.Variants;
import java.util.ArrayDeque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Races on the blocking wrappers. A lost wake-up fails as a hang. */
@Variants("ADAPTIVE")
public final class BlockingStress {
  private BlockingStress() {}

  private static LockedBlockingQueue<Integer> weighed(long limit) {
    return Locked.blockingQueue(
        new ArrayDeque<>(2), Integer::longValue, limit, Subject.STRATEGY.recipe());
  }

  /** Two elements race for room that only one can have. */
  @JCStressTest
  @Variants(value = "ADAPTIVE", broken = "NONE")
  @Outcome(id = "1, 0", expect = ACCEPTABLE, desc = "The first got in.")
  @Outcome(id = "0, 1", expect = ACCEPTABLE, desc = "The second got in.")
  @Outcome(
      id = {"-9, .*", ".*, -9"},
      expect = ACCEPTABLE,
      desc = "With no lock, a call was refused.")
  @Outcome(expect = FORBIDDEN, desc = "The bound was broken.")
  @State
  public static class LastRoom {
    private final BlockingQueue<Integer> queue =
        Locked.blockingQueue(new ConcurrentLinkedQueue<>(), 1, Subject.STRATEGY.recipe());

    @Actor
    public void first(LL_Result result) {
      result.r1 = Subject.call(() -> queue.offer(1) ? 1 : 0);
    }

    @Actor
    public void second(LL_Result result) {
      result.r2 = Subject.call(() -> queue.offer(2) ? 1 : 0);
    }
  }

  /** Each end waits for the other, and a drain gives up its room without the lock. */
  @JCStressTest
  @Outcome(id = "2, 3", expect = ACCEPTABLE, desc = "Each woke the other.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost.")
  @State
  public static class HandOver {
    private final BlockingQueue<Integer> queue = weighed(3);

    public HandOver() {
      queue.add(1);
    }

    @Actor
    public void produce() {
      try {
        queue.put(3);
        queue.put(2);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    @Actor
    public void consume(LL_Result result) {
      try {
        queue.drainTo(new ConcurrentLinkedQueue<>(), 1);
        result.r2 = queue.take();
        result.r1 = queue.take();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
  }

  /** The queue gets an element in a block, and is then destroyed, as a consumer parks. */
  @JCStressTest
  @Outcome(id = "1, destroyed", expect = ACCEPTABLE, desc = "The element came in time.")
  @Outcome(id = "null, destroyed", expect = ACCEPTABLE, desc = "It was dropped first.")
  @Outcome(expect = FORBIDDEN, desc = "A wait ended some other way.")
  @State
  public static class Destroy {
    private final LockedBlockingQueue<Integer> queue = weighed(1);

    @Actor
    public void consume(LL_Result result) {
      try {
        result.r1 = queue.take();
        result.r2 = queue.take();
      } catch (IllegalStateException destroyed) {
        result.r2 = "destroyed";
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    @Actor
    public void destroy() {
      queue.update(held -> held.add(1));
      queue.destroy();
    }
  }
}
