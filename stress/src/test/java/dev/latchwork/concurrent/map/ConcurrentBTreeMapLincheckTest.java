package dev.latchwork.concurrent.map;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.latchwork.stress.MapOperations;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Test;

/**
 * Leaves hold two entries and branches three children. Each run starts from three levels, {@code
 * {[0] [2]} 4 {[4] [6 8]}}, where one removal merges two branches and lowers the root.
 */
public class ConcurrentBTreeMapLincheckTest {
  @Test
  void isLinearizableAndLockFree() {
    String[][] races = {
      // A leaf and then its branch split, against writes under that branch.
      {"put 10 1, put 5 1", "put 12 1", "put 7 1, remove 5, get 10"},
      // Both branches underflow at once, and the root is lowered.
      {"", "remove 0, get 4", "remove 4, put 3 1"},
      // The root's separator is raised, against an insertion just below its new place.
      {"remove 6, put 10 1, put 12 1, put 7 1", "remove 4, get 5", "put 5 1"},
      // Searches that cross to the next leaf, against an insertion behind them.
      {"put 5 1", "ceiling 3", "put 3 1, remove 4"},
      {"put 3 1, remove 6, put 10 1, put 12 1, put 7 1", "lower 4, floor 6", "put 6 1, remove 4"},
      // Polls that empty the leaf at the end, against each other and an insertion there.
      {"", "pollFirst, pollFirst", "put 1 1, pollFirst"},
      {"pollLast", "pollLast, last", "pollLast, put 7 1"},
    };
    MapOperations.check(options(), Subject.class, races);
  }

  /** Leaves and separators are immutable, so threads need not switch while reading them. */
  private static ModelCheckingOptions options() {
    return MapOperations.options(Specification.class)
        .addGuarantee(forClasses(Leaves.class.getName()).allMethods().ignore())
        .addGuarantee(forClasses(TreeStore.class.getName()).methods("search").ignore());
  }

  @Param(name = "key", gen = IntGen.class, conf = "0:8")
  @Param(name = "value", gen = IntGen.class, conf = "1:2")
  public abstract static class Operations<M extends NavigableMap<Integer, Integer>>
      extends MapOperations<M> {
    Operations(M map) {
      super(map);
      for (int key = 0; key <= 8; key += 2) {
        map.put(key, 1);
      }
    }

    @Operation
    public String lower(@Param(name = "key") int key) {
      return text(map.lowerEntry(key));
    }

    @Operation
    public String floor(@Param(name = "key") int key) {
      return text(map.floorEntry(key));
    }

    @Operation
    public String ceiling(@Param(name = "key") int key) {
      return text(map.ceilingEntry(key));
    }

    @Operation
    public String higher(@Param(name = "key") int key) {
      return text(map.higherEntry(key));
    }

    @Operation
    public String first() {
      return text(map.firstEntry());
    }

    @Operation
    public String last() {
      return text(map.lastEntry());
    }

    @Operation
    public String pollFirst() {
      return text(map.pollFirstEntry());
    }

    @Operation
    public String pollLast() {
      return text(map.pollLastEntry());
    }

    @Operation
    public boolean isEmpty() {
      return map.isEmpty();
    }

    private static String text(Map.Entry<Integer, Integer> entry) {
      return String.valueOf(entry);
    }
  }

  public static class Subject extends Operations<ConcurrentBTreeMap<Integer, Integer>> {
    public Subject() {
      super(new ConcurrentBTreeMap<>(null, new TreeShape(2, 3)));
    }

    /** No fault is left once every call has returned. */
    @Validate
    public void isInShape() {
      map.checkStructure();
    }
  }

  public static class Specification extends Operations<NavigableMap<Integer, Integer>> {
    public Specification() {
      super(new TreeMap<>());
    }
  }
}
