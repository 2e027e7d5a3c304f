package dev.latchwork.concurrent.keyed;

import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.stress.MapOperations;
import dev.latchwork.stress.Pass;
import dev.latchwork.stress.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Test;

/** The keyed containers block, so these check results and not progress. */
public class KeyedLincheckTest {
  /** Fewer than usual in the short pass: a call here has many steps, so each run is slow. */
  private static final int INTERLEAVINGS = Pass.isLong() ? 600 : 80;

  private static ModelCheckingOptions against(Class<?> specification, int scenarios) {
    return MapOperations.options(specification)
        .checkObstructionFreedom(false)
        .invocationsPerIteration(INTERLEAVINGS)
        .iterations(scenarios);
  }

  @Test
  void callsOnOneKeyAreLinearizable() {
    String[][] races = {
      // A load against each kind of write.
      {"", "computeIfAbsent 0 1, get 0", "put 0 2, remove 0"},
      {"", "computeIfAbsent 0 1, compute 0", "computeIfAbsent 0 2, merge 0 1"},
      // A dying entry, and a claim that is being put away, against their successors.
      {"put 0 1", "remove 0, putIfAbsent 0 2", "merge 0 1, replaceValue 0 2"},
    };
    MapOperations.check(against(NeverCleared.class, Pass.scenarios(2, 8)), Bounded.class, races);
  }

  @Test
  void clearIsLinearizableForEachKey() {
    String[][] races = {
      {"put 0 1", "merge 0 2", "clear"},
      {"put 0 1", "merge 0 2, get 0", "clear, merge 0 1"},
      {"", "computeIfAbsent 0 1, put 0 2", "clear, get 0, clear"},
    };
    MapOperations.check(against(Plain.class, 0), Unbounded.class, races);
  }

  @Test
  void eachKeyOfKeyedLocksIsLinearizable() {
    Script script = new Script(Accounts.class);
    Pass.modelChecking()
        .invocationsPerIteration(INTERLEAVINGS)
        .iterations(Pass.scenarios(1, 6))
        .actorsBefore(0)
        .actorsPerThread(2)
        .addCustomScenario(
            script.scenario("", List.of("write 0, write 1", "write 1, read 0"), "read 1", "isIdle"))
        .addCustomScenario(
            script.scenario(
                "", List.of("writeBoth 0", "writeBoth 1", "write 0"), "read 0", "isIdle"))
        .check(Accounts.class);
  }

  @Test
  void eachResourceIsDisposedOfOnceAndNeverWhileLeased() {
    Script script = new Script(Resources.class);
    Pass.modelChecking()
        .invocationsPerIteration(INTERLEAVINGS)
        .iterations(0)
        .addCustomScenario(
            script.scenario(
                "use 0", List.of("use 0, use 1", "use 2, invalidate 0"), "", "balances"))
        .addCustomScenario(
            script.scenario("", List.of("use 0", "invalidate 0, use 0"), "", "balances"))
        .addCustomScenario(script.scenario("use 0", List.of("use 1", "close"), "", "balances"))
        .check(Resources.class);
  }

  public static class Unbounded extends MapOperations<Map<Integer, Integer>> {
    public Unbounded() {
      super(new CacheMap<>());
    }
  }

  public static class Plain extends MapOperations<Map<Integer, Integer>> {
    public Plain() {
      super(new HashMap<>());
    }
  }

  /** It has room for every key. Its {@code clear} is left out, not being atomic across keys. */
  public static class Bounded extends MapOperations<Map<Integer, Integer>> {
    public Bounded() {
      super(new CacheMap<>(100));
    }

    @Override
    public void clear() {}
  }

  public static class NeverCleared extends Plain {
    @Override
    public void clear() {}
  }

  /** Two counters for each of two keys with one hash code. */
  @Param(name = "key", gen = IntGen.class, conf = "0:1")
  public static class Accounts {
    private static final List<String> KEYS = List.of("Aa", "BB");

    private final KeyedLocks<String> locks = new KeyedLocks<>(Locks.readWrite());
    private final int[] counts = new int[4];

    private int step(int key) {
      return ++counts[key] + ++counts[2 + key];
    }

    @Operation
    public int read(@Param(name = "key") int key) {
      return locks.read(KEYS.get(key), () -> counts[key] + counts[2 + key]);
    }

    @Operation
    public int write(@Param(name = "key") int key) {
      return locks.write(KEYS.get(key), () -> step(key));
    }

    @Operation
    public int writeBoth(@Param(name = "key") int first) {
      return locks.writeAll(
          List.of(KEYS.get(first), KEYS.get(1 - first)), () -> 100 * step(0) + step(1));
    }

    @Validate
    public void isIdle() {
      if (locks.size() != 0) {
        throw new AssertionError(locks.size() + " keys are left");
      }
    }
  }

  /** A cache of one value. Each value counts its disposals. */
  public static class Resources {
    private final Queue<AtomicInteger> loaded = new ConcurrentLinkedQueue<>();
    private final ResourceCache<Integer, AtomicInteger> cache =
        new ResourceCache<>(1, AtomicInteger::incrementAndGet);

    private AtomicInteger load(int key) {
      AtomicInteger disposals = new AtomicInteger();
      loaded.add(disposals);
      return disposals;
    }

    @Operation
    public int use(int key) {
      try (Lease<AtomicInteger> lease = cache.lease(key, this::load)) {
        return lease.get().get();
      }
    }

    @Operation
    public void invalidate(int key) {
      cache.invalidate(key);
    }

    @Operation
    public void close() {
      cache.close();
    }

    @Validate
    public void balances() {
      int open = 0;
      for (AtomicInteger disposals : loaded) {
        if (disposals.get() > 1) {
          throw new AssertionError("disposed of twice");
        }
        open += 1 - disposals.get();
      }
      if (open != cache.size() || open > 1) {
        throw new AssertionError(open + " values are open, and " + cache.size() + " cached");
      }
    }
  }
}
