package dev.latchwork.concurrent.lockfree;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Map;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** The races that {@code HashStore} names. A table of 2 slots grows at 2 entries, and of 4 at 4. */
public final class LockFreeHashMapStress {
  private LockFreeHashMapStress() {}

  private static Map<Integer, Integer> holding(int... keys) {
    Map<Integer, Integer> map = new LockFreeHashMap<>(0);
    for (int key : keys) {
      map.put(key, key);
    }
    return map;
  }

  private static String entries(Map<Integer, Integer> map) {
    return String.join(" ", map.entrySet().stream().map(String::valueOf).sorted().toList());
  }

  /** A reader that finds a value sees the plain writes that came before its put. */
  @JCStressTest
  @Outcome(
      id = {"null, null", "42, null"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class Publication {
    private final Map<Integer, int[]> map = new LockFreeHashMap<>(0);

    @Actor
    public void writer() {
      int[] value = new int[1];
      value[0] = 42;
      map.put(1, value);
    }

    @Actor
    public void reader(LL_Result result) {
      int[] value = map.get(1);
      result.r1 = value == null ? null : value[0];
    }
  }

  /** An insertion and a removal in one bin both take effect. */
  @JCStressTest
  @Outcome(
      id = {"null, 1=1 8=8", "8, 1=1 8=8"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class TwoWritersInOneBin {
    private final Map<Integer, Integer> map = holding(1, 4);

    @Actor
    public void inserter() {
      map.put(8, 8);
    }

    @Actor
    public void remover(LL_Result result) {
      map.remove(4);
      result.r1 = map.get(8);
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = entries(map);
    }
  }

  /** A write to the old table is moved, or made again in the new one. */
  @JCStressTest
  @Outcome(
      id = {"null, 0=0 1=1 2=2 4=9", "2, 0=0 1=1 2=2 4=9"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class WriteAgainstResize {
    private final Map<Integer, Integer> map = holding(0, 1, 4);

    @Actor
    public void grower() {
      map.put(2, 2);
    }

    @Actor
    public void writer(LL_Result result) {
      map.put(4, 9);
      result.r1 = map.get(2);
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = entries(map);
    }
  }

  /** A key that changes slots is found throughout. */
  @JCStressTest
  @Outcome(
      id = {"null, 7", "2, 7"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class ReadAgainstResize {
    private final Map<Integer, Integer> map = holding(0, 1, 7);

    @Actor
    public void grower() {
      map.put(2, 2);
    }

    @Actor
    public void reader(LL_Result result) {
      result.r1 = map.get(2);
      result.r2 = map.get(7);
    }
  }

  /** A thread that is still moving a key does not bring it back after its removal. */
  @JCStressTest
  @Outcome(
      id = {"null, 1=1 2=2 3=3 5=5", "2, 1=1 2=2 3=3 5=5"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class LateFillerAgainstRemoval {
    private final Map<Integer, Integer> map = holding(0, 1, 3);

    @Actor
    public void grower() {
      map.put(2, 2);
    }

    @Actor
    public void remover(LL_Result result) {
      result.r1 = map.get(2);
      map.put(5, 5);
      map.remove(0);
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = entries(map);
    }
  }
}
