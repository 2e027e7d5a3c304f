package dev.latchwork.concurrent.map;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Arrays;
import java.util.Map;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** The races that {@link TreeStore} names. Brackets show leaves, and braces branches. */
public final class ConcurrentBTreeMapStress {
  private static final TreeShape TINY = new TreeShape(2, 3);

  private ConcurrentBTreeMapStress() {}

  private static ConcurrentBTreeMap<Integer, Integer> holding(int... keys) {
    ConcurrentBTreeMap<Integer, Integer> map = new ConcurrentBTreeMap<>(null, TINY);
    for (int key : keys) {
      map.put(key, key);
    }
    return map;
  }

  /** Lists the keys that a search can find, once the shape has been checked. */
  private static String keys(ConcurrentBTreeMap<Integer, Integer> map) {
    map.checkStructure();
    StringBuilder found = new StringBuilder();
    for (int key : map.keySet()) {
      found.append(map.get(key));
    }
    return found.toString();
  }

  /** A reader that finds an entry sees the plain writes to its key and to its value. */
  @JCStressTest
  @Outcome(
      id = {"null, null", "7, 42"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class Publication {
    private final ConcurrentBTreeMap<int[], int[]> map =
        new ConcurrentBTreeMap<>(Arrays::compare, TINY);

    @Actor
    public void writer() {
      map.put(new int[] {7}, new int[] {42});
    }

    @Actor
    public void reader(LL_Result result) {
      Map.Entry<int[], int[]> entry = map.firstEntry();
      if (entry != null) {
        result.r1 = entry.getKey()[0];
        result.r2 = entry.getValue()[0];
      }
    }
  }

  /** In [1], two insertions both take effect, and one of them splits the root. */
  @JCStressTest
  @Outcome(
      id = {"null, 123", "2, 123"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class TwoWritersInOneLeaf {
    private final ConcurrentBTreeMap<Integer, Integer> map = holding(1);

    @Actor
    public void first() {
      map.put(2, 2);
    }

    @Actor
    public void second(LL_Result result) {
      map.put(3, 3);
      result.r1 = map.get(2);
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = keys(map);
    }
  }

  /**
   * In {[0] [2] [4 6]}, the last leaf and then the branch split while the first leaf is written.
   */
  @JCStressTest
  @Outcome(
      id = {"null, 012468", "8, 012468"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class WriteAgainstSplit {
    private final ConcurrentBTreeMap<Integer, Integer> map = holding(0, 2, 4, 6);

    @Actor
    public void splitter() {
      map.put(8, 8);
    }

    @Actor
    public void writer(LL_Result result) {
      result.r1 = map.get(8);
      map.put(1, 1);
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = keys(map);
    }
  }

  /** In {[0] [2]} {[4] [6 8]}, the branches merge while the second is written. */
  @JCStressTest
  @Outcome(
      id = {"null, 24568", "0, 24568"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class WriteAgainstMerge {
    private final ConcurrentBTreeMap<Integer, Integer> map = holding(0, 2, 4, 6, 8);

    @Actor
    public void merger() {
      map.remove(0);
    }

    @Actor
    public void writer(LL_Result result) {
      result.r1 = map.get(0);
      map.put(5, 5);
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = keys(map);
    }
  }

  /** In {[0] [2] [4 6]}, a key is found while the tree gains a level and loses it again. */
  @JCStressTest
  @Outcome(
      id = {"null, 6", "8, 6"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class ReadAgainstSplitAndMerge {
    private final ConcurrentBTreeMap<Integer, Integer> map = holding(0, 2, 4, 6);

    @Actor
    public void writer() {
      map.put(8, 8);
      map.remove(0);
    }

    @Actor
    public void reader(LL_Result result) {
      result.r1 = map.get(8);
      result.r2 = map.get(6);
    }
  }

  /** In {[0] [1]} {[2 4] [6 8]}, the root's separator rises from 2 to 4 while 3 is inserted. */
  @JCStressTest
  @Outcome(
      id = {"null, 013468", "2, 013468"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class InsertionBelowARisingSeparator {
    private final ConcurrentBTreeMap<Integer, Integer> map = holding(0, 1, 2, 6, 8, 4);

    @Actor
    public void remover() {
      map.remove(2);
    }

    @Actor
    public void inserter(LL_Result result) {
      result.r1 = map.get(2);
      map.put(3, 3);
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = keys(map);
    }
  }

  /** In {[0] [4 6]}, the least key from 1 up is 4 and then 2, and never 6. */
  @JCStressTest
  @Outcome(
      id = {"4, null", "2, null"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class SearchAcrossLeaves {
    private final ConcurrentBTreeMap<Integer, Integer> map = holding(0, 4, 6);

    @Actor
    public void writer() {
      map.put(2, 2);
      map.remove(4);
    }

    @Actor
    public void searcher(LL_Result result) {
      result.r1 = map.ceilingKey(1);
    }
  }

  /** In {[0] [2 4]}, two polls get the two lowest entries, although the first empties its leaf. */
  @JCStressTest
  @Outcome(
      id = {"0, 2", "2, 0"},
      expect = ACCEPTABLE)
  @Outcome(expect = FORBIDDEN)
  @State
  public static class TwoPolls {
    private final ConcurrentBTreeMap<Integer, Integer> map = holding(0, 2, 4);

    @Actor
    public void first(LL_Result result) {
      result.r1 = map.pollFirstEntry().getKey();
    }

    @Actor
    public void second(LL_Result result) {
      result.r2 = map.pollFirstEntry().getKey();
    }
  }
}
