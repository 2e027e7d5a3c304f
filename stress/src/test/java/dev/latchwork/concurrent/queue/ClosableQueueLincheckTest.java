package dev.latchwork.concurrent.queue;

import dev.latchwork.concurrent.queue.ClosableQueue.Overflow;
import dev.latchwork.stress.Pass;
import dev.latchwork.stress.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The calls that do not wait are linearizable, so the bound is exact. Those that wait wake. */
public class ClosableQueueLincheckTest {
  @ParameterizedTest
  @ValueSource(classes = {Refusing.class, Dropping.class})
  void isLinearizable(Class<?> operations) {
    Pass.modelChecking().actorsBefore(0).check(operations);
  }

  /** In each scenario every call can finish, so a lost wake-up shows as a hang. */
  @Test
  void noWakeUpIsLost() {
    Script script = new Script(Waiting.class);
    ModelCheckingOptions options =
        Pass.modelChecking().iterations(0).sequentialSpecification(NeverWaiting.class);
    for (List<String> threads :
        List.of(
            List.of("take, take", "put, put"),
            List.of("put, put, put", "take"),
            List.of("take", "take", "put, put"))) {
      options.addCustomScenario(script.scenario("", threads, "", null));
    }
    options.check(Waiting.class);
  }

  public static class Waiting {
    private final ClosableQueue<Integer> queue = new ClosableQueue<>(2, Overflow.WAIT, null, false);

    /** A wait that has timed out may leave the next offer a wake-up to make, for nobody. */
    public Waiting() throws InterruptedException {
      queue.poll(1, TimeUnit.NANOSECONDS);
    }

    @Operation
    public void put() throws InterruptedException {
      queue.put(1);
    }

    @Operation
    public void take() throws InterruptedException {
      queue.take();
    }
  }

  /** The checker tries calls in every order on one thread, where the real ones would never end. */
  public static class NeverWaiting {
    public void put() {}

    public void take() {}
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
    public List<Integer> drainOne() {
      List<Integer> drained = new ArrayList<>();
      queue.drainTo(drained, 1);
      return drained;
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
