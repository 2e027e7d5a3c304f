package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.queue.ClosableQueue.Overflow;
import dev.latchwork.stress.Pass;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls that do not wait are linearizable, so the bound is exact. */
public class ClosableQueueLincheckTest {
  @ParameterizedTest
  @ValueSource(classes = {Refusing.class, Dropping.class})
  void isLinearizable(Class<?> operations) {
    Pass.modelChecking().actorsBefore(0).check(operations);
  }

  public abstract static class Operations {
    private final ClosableQueue<Integer> queue;

    Operations(Overflow overflow) {
      queue = new ClosableQueue<>(2, overflow);
      queue.add(1);
    }

    @Operation
    public boolean offer(@Param(gen = IntGen.class, conf = "1:3") int element) {
      return queue.offer(element);
    }

    /** Doubles the share of offers, or the queue would seldom be full. */
    @Operation
    public boolean offerAnother() {
      return queue.offer(4);
    }

    @Operation
    public Integer poll() {
      return queue.poll();
    }

    @Operation
    public Integer peek() {
      return queue.peek();
    }

    @Operation
    public boolean remove(@Param(gen = IntGen.class, conf = "1:2") int element) {
      return queue.remove(element);
    }

    @Operation
    public int size() {
      return queue.size();
    }

    @Operation
    public void setCapacity(@Param(gen = IntGen.class, conf = "1:3") int capacity) {
      queue.setCapacity(capacity);
    }

    @Operation
    public void clear() {
      queue.clear();
    }

    @Operation(runOnce = true)
    public void close() {
      queue.close();
    }
  }

  public static class Refusing extends Operations {
    public Refusing() {
      super(Overflow.REFUSE);
    }
  }

  public static class Dropping extends Operations {
    public Dropping() {
      super(Overflow.DROP_OLDEST);
    }
  }
}
