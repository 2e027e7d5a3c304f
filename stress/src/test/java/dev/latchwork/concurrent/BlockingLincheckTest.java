package dev.latchwork.concurrent;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.stress.Pass;
import dev.latchwork.stress.Script;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocking wrappers' calls are linearizable, so the bound is exact. Those that wait wake. */
public class BlockingLincheckTest {
  /** A wrapper's call has many steps, so the short pass tries fewer interleavings than usual. */
  private static ModelCheckingOptions modelChecking() {
    ModelCheckingOptions usual = Pass.modelChecking();
    return Pass.isLong() ? usual : usual.invocationsPerIteration(80);
  }

  @Test
  void isLinearizable() {
    modelChecking().iterations(Pass.scenarios(3, 8)).actorsBefore(0).check(Weighed.class);
  }

  /** In each scenario every call can finish, so a lost wake-up shows as a hang. */
  @ParameterizedTest
  @ValueSource(classes = {WaitingBySize.class, WaitingByWeight.class})
  void noWakeUpIsLost(Class<?> operations) {
    Script script = new Script(operations);
    ModelCheckingOptions options =
        modelChecking()
            .addGuarantee(forClasses(Backoff.class.getName()).allMethods().ignore())
            .iterations(0)
            .sequentialSpecification(NeverWaiting.class);
    for (List<String> threads :
        List.of(List.of("take", "take", "addTwo"), List.of("addTwo, put", "takeOrClear"))) {
      options.addCustomScenario(script.scenario("", threads, "", null));
    }
    options.check(operations);
  }

  public abstract static class Waiting {
    private final LockedBlockingQueue<Integer> queue;

    Waiting(LockedBlockingQueue<Integer> queue) {
      this.queue = queue;
    }

    @Operation
    public void put() throws InterruptedException {
      queue.put(1);
    }

    @Operation
    public void take() throws InterruptedException {
      queue.take();
    }

    @Operation
    public void addTwo() {
      queue.update(held -> held.addAll(List.of(1, 1)));
    }

    @Operation
    public void takeOrClear() throws InterruptedException {
      if (!queue.removeIf(element -> true)) {
        queue.take();
      }
    }
  }

  public static class WaitingBySize extends Waiting {
    public WaitingBySize() {
      super(Locked.blockingQueue(new ArrayDeque<>(), 2, Locks.callback(new SemaphoreCallback())));
    }
  }

  public static class WaitingByWeight extends Waiting {
    public WaitingByWeight() {
      super(
          Locked.blockingQueue(
              new ArrayDeque<>(), Integer::longValue, 2, Locks.callback(new SemaphoreCallback())));
    }
  }

  /** The checker tries calls in every order on one thread, where the real ones would never end. */
  public static class NeverWaiting {
    public void put() {}

    public void take() {}

    public void addTwo() {}

    public void takeOrClear() {}
  }

  public static class Weighed {
    private final LockedBlockingDeque<Integer> deque =
        Locked.blockingDeque(new ArrayDeque<>(List.of(2)), Integer::longValue, 4, Locks.adaptive());

    @Operation
    public boolean offerFirst(@Param(gen = IntGen.class, conf = "1:3") int element) {
      return deque.offerFirst(element);
    }

    @Operation
    public boolean offerNow(@Param(gen = IntGen.class, conf = "1:3") int element)
        throws InterruptedException {
      return deque.offer(element, 0, SECONDS);
    }

    @Operation
    public Integer pollLastNow() throws InterruptedException {
      return deque.pollLast(0, SECONDS);
    }

    @Operation
    public List<Integer> drainTwo() {
      List<Integer> drained = new ArrayList<>();
      deque.drainTo(drained, 2);
      return drained;
    }

    @Operation
    public boolean removeInBlock(@Param(gen = IntGen.class, conf = "1:2") int element) {
      return deque.write(held -> held.remove(element));
    }

    @Operation
    public int remainingCapacity() {
      return deque.remainingCapacity();
    }
  }
}
