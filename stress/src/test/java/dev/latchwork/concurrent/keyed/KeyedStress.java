package dev.latchwork.concurrent.keyed;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.internal.spin.Backoff;
import dev.latchwork.concurrent.lock.Locks;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;

/** Two threads meet on a key. */
public final class KeyedStress {
  private KeyedStress() {}

  /** One thread founds a key's lock, while the other comes to it from a key with the same hash. */
  @JCStressTest
  @Outcome(
      id = {"1, 2, 0", "2, 1, 0"},
      expect = ACCEPTABLE,
      desc = "They took turns.")
  @Outcome(expect = FORBIDDEN, desc = "They overlapped, or left a lock behind.")
  @State
  public static class Exclusion {
    private final KeyedLocks<String> locks = new KeyedLocks<>(Locks.mutex());
    private int count;

    /**
     * Slow enough that a latecomer, which first has to make the strategy's lock, can overlap it.
     */
    private int increment() {
      int seen = count;
      Backoff.pause(7);
      count = seen + 1;
      return seen + 1;
    }

    @Actor
    public void direct(III_Result result) {
      result.r1 = locks.write("Aa", this::increment);
    }

    @Actor
    public void nested(III_Result result) {
      result.r2 = locks.write("BB", () -> locks.write("Aa", this::increment));
    }

    @Arbiter
    public void left(III_Result result) {
      result.r3 = locks.size();
    }
  }

  @JCStressTest
  @Outcome(
      id = {"1, 1, 1", "2, 2, 1"},
      expect = ACCEPTABLE,
      desc = "Both got the one load.")
  @Outcome(expect = FORBIDDEN, desc = "It loaded twice, or a value was seen half made.")
  @State
  public static class LoadOnce {
    private final Map<Integer, int[]> map = new CacheMap<>();
    private int loads;

    private int load(int value) {
      return map.computeIfAbsent(0, key -> new int[] {value, ++loads})[0];
    }

    @Actor
    public void first(III_Result result) {
      result.r1 = load(1);
    }

    @Actor
    public void second(III_Result result) {
      result.r2 = load(2);
    }

    @Arbiter
    public void count(III_Result result) {
      result.r3 = loads;
    }
  }

  /** An insertion needs the room of the only entry, whose function is running. */
  @JCStressTest
  @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "One of the two evicted the excess.")
  @Outcome(expect = FORBIDDEN, desc = "The map is over its capacity, or miscounts.")
  @State
  public static class Overshoot {
    private final Map<Integer, Integer> map = new CacheMap<>(1);

    public Overshoot() {
      map.put(0, 0);
    }

    @Actor
    public void change() {
      map.merge(0, 1, Integer::sum);
    }

    @Actor
    public void insert() {
      map.put(1, 1);
    }

    @Arbiter
    public void sizes(II_Result result) {
      result.r1 = map.size();
      result.r2 = (map.containsKey(0) ? 1 : 0) + (map.containsKey(1) ? 1 : 0);
    }
  }

  /** A lease of a cached value, and then a load, race the cache's close. */
  @JCStressTest
  @Outcome(
      id = {"0, 1, 0", "0, 2, 0"},
      expect = ACCEPTABLE,
      desc = "All that was loaded is gone.")
  @Outcome(expect = FORBIDDEN, desc = "A value was disposed of while leased, twice or never.")
  @State
  public static class LeaseAgainstClose {
    private final AtomicInteger disposals = new AtomicInteger();
    private final ResourceCache<Integer, AtomicInteger> cache =
        new ResourceCache<>(2, this::dispose);
    private int loads;

    public LeaseAgainstClose() {
      cache.lease(0, this::load).close();
    }

    private AtomicInteger load(int key) {
      loads++;
      return new AtomicInteger();
    }

    private void dispose(AtomicInteger value) {
      value.incrementAndGet();
      disposals.incrementAndGet();
    }

    @Actor
    public void use(III_Result result) {
      result.r1 = disposalsWhileLeased(0) + disposalsWhileLeased(1);
    }

    private int disposalsWhileLeased(int key) {
      try (Lease<AtomicInteger> lease = cache.lease(key, this::load)) {
        return lease.get().get();
      } catch (IllegalStateException closed) {
        return 0;
      }
    }

    @Actor
    public void close() {
      cache.close();
    }

    @Arbiter
    public void balance(III_Result result) {
      result.r2 = loads;
      result.r3 = loads - disposals.get();
    }
  }
}
