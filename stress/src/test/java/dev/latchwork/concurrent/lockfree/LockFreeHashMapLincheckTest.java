package dev.latchwork.concurrent.lockfree;

import dev.latchwork.stress.MapOperations;
import java.util.HashMap;
import java.util.Map;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Test;

/**
 * The table starts with one slot. It grows at 1, 2, 4 and 7 entries, shrinks from 8 slots when one
 * entry is left, and from 4 when none is.
 */
public class LockFreeHashMapLincheckTest {
  @Test
  void isLinearizableAndLockFree() {
    String[][] races = {
      // Two resizes in a row, the second begun while the first is under way.
      {"", "put 0 1, put 2 1, get 1", "put 1 1, put 3 1, get 2"},
      // Growth against a removal, a replacement and a read.
      {"put 0 1, put 4 1, put 1 1", "put 2 1, get 4", "remove 4, put 0 2, get 1"},
      // Shrinking against insertions that make the table grow again.
      {
        "put 0 1, put 1 1, put 2 1, put 5 1, remove 0, remove 2",
        "remove 1, get 5",
        "put 3 1, merge 5 1, put 7 1"
      },
      // A switch to a new store against growth.
      {"put 0 1", "put 1 1, get 0", "clear, put 0 2"},
    };
    MapOperations.check(options(), Subject.class, races);
  }

  private static ModelCheckingOptions options() {
    return MapOperations.options(Specification.class);
  }

  public static class Subject extends MapOperations<Map<Integer, Integer>> {
    public Subject() {
      super(new LockFreeHashMap<>(0));
    }
  }

  public static class Specification extends MapOperations<Map<Integer, Integer>> {
    public Specification() {
      super(new HashMap<>());
    }
  }
}
