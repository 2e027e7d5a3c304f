package dev.latchwork.concurrent.queue;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.lockfree.Contents;
import dev.latchwork.concurrent.queue.ClosableQueue.Overflow;
import java.util.concurrent.TimeUnit;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** The races that {@link ClosableQueue}'s comment names. Waiters park without spinning first. */
public final class ClosableQueueStress {
  private ClosableQueueStress() {}

  /** An offer races a close, after which the queue is emptied. */
  @JCStressTest
  @Outcome(id = "true, 1, 0:", expect = ACCEPTABLE, desc = "Delivered.")
  @Outcome(id = "false, null, 0:", expect = ACCEPTABLE, desc = "Refused.")
  @Outcome(expect = FORBIDDEN, desc = "It got in after the close.")
  @State
  public static class Close {
    private final ClosableQueue<Integer> queue = new ClosableQueue<>(1, Overflow.WAIT, null, false);

    @Actor
    public void offer(LLL_Result result) {
      result.r1 = queue.offer(1);
    }

    @Actor
    public void close(LLL_Result result) {
      queue.close();
      result.r2 = queue.poll();
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }

  /** An element appears, and then the queue closes, as a consumer parks. A lost wake-up hangs. */
  @JCStressTest
  @Outcome(id = "1, null, 0:", expect = ACCEPTABLE, desc = "Woken twice.")
  @Outcome(expect = FORBIDDEN, desc = "The element was missed.")
  @State
  public static class WakeConsumer {
    private final ClosableQueue<Integer> queue = new ClosableQueue<>(1, Overflow.WAIT, null, false);

    @Actor
    public void consume(LLL_Result result) {
      try {
        result.r1 = queue.take();
        result.r2 = queue.poll(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    @Actor
    public void produce() {
      queue.offer(1);
      queue.close();
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }

  /** Room and an element each appear as the other end parks. A lost wake-up hangs. */
  @JCStressTest
  @Outcome(id = "1, 2, 0:", expect = ACCEPTABLE, desc = "Each woke the other.")
  @Outcome(expect = FORBIDDEN, desc = "The order is wrong.")
  @State
  public static class WakeProducer {
    private final ClosableQueue<Integer> queue = new ClosableQueue<>(1, Overflow.WAIT, null, false);

    @Actor
    public void produce() {
      try {
        queue.put(1);
        queue.put(2);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    @Actor
    public void consume(LLL_Result result) {
      try {
        result.r1 = queue.take();
        result.r2 = queue.take();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }

  /** Two producers want the last place. */
  @JCStressTest
  @Outcome(
      id = {"true, false, 1:1", "false, true, 1:2"},
      expect = ACCEPTABLE,
      desc = "One got it.")
  @Outcome(expect = FORBIDDEN, desc = "Both got it, or neither.")
  @State
  public static class Bound {
    private final ClosableQueue<Integer> queue =
        new ClosableQueue<>(1, Overflow.REFUSE, null, false);

    @Actor
    public void first(LLL_Result result) {
      result.r1 = queue.offer(1);
    }

    @Actor
    public void second(LLL_Result result) {
      result.r2 = queue.offer(2);
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }

  /** An overflow and a poll want the oldest element. */
  @JCStressTest
  @Outcome(id = "1, null, 1:2", expect = ACCEPTABLE, desc = "Delivered.")
  @Outcome(id = "2, 1, 0:", expect = ACCEPTABLE, desc = "Disposed of.")
  @Outcome(expect = FORBIDDEN, desc = "Both, or neither.")
  @State
  public static class Drop {
    private Integer disposed;
    private final ClosableQueue<Integer> queue =
        new ClosableQueue<>(1, Overflow.DROP_OLDEST, dropped -> disposed = dropped, false);

    public Drop() {
      queue.add(1);
    }

    @Actor
    public void poll(LLL_Result result) {
      result.r1 = queue.poll();
    }

    @Actor
    public void overflow(LLL_Result result) {
      queue.offer(2);
      result.r2 = disposed;
    }

    @Arbiter
    public void after(LLL_Result result) {
      result.r3 = Contents.of(queue);
    }
  }
}
