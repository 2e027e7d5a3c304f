package dev.latchwork.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.LockedList;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.ArrayVector;
import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * Optimistic reads of a vector whose array is being replaced. The reader reports the first element,
 * the size and the third element, where -1 is an index out of bounds and -2 a null.
 */
public final class ArrayVectorStress {
  private static final boolean UNLOCKED = "unwrapped".equals(System.getProperty(Variants.PROPERTY));

  private static final int LOOKS = 100;

  private ArrayVectorStress() {}

  /** Its field is not final, so a reader sees 0 unless the box was safely published. */
  static final class Box {
    int value;

    Box(int value) {
      this.value = value;
    }
  }

  static List<Box> filledToCapacity(int size) {
    ArrayVector<Box> vector = new ArrayVector<>(size);
    for (int value = 1; value <= size; value++) {
      vector.add(new Box(value));
    }
    return UNLOCKED ? vector : Locked.list(vector, Locks.adaptive());
  }

  static void write(List<Box> list, Consumer<List<Box>> change) {
    if (list instanceof LockedList<Box> locked) {
      locked.update(change);
    } else {
      change.accept(list);
    }
  }

  static void look(List<Box> list, III_Result result) {
    // Watching for a change lets far more reads overlap the write than a single look would.
    int first = 1;
    for (int i = 0; i < LOOKS && first == 1; i++) {
      first = valueAt(list, 0);
    }
    result.r1 = first;
    result.r2 = list.size();
    result.r3 = valueAt(list, 2);
  }

  private static int valueAt(List<Box> list, int index) {
    try {
      Box box = list.get(index);
      return box == null ? -2 : box.value;
    } catch (IndexOutOfBoundsException outside) {
      return -1;
    }
  }

  /** [1, 2] becomes [4, 3, 1, 2] in a longer array. */
  @JCStressTest
  @Variants(value = "adaptive", broken = "unwrapped")
  @Outcome(
      id = {"1, 2, -1", "1, 2, 1", "1, 4, 1", "4, 4, 1"},
      expect = ACCEPTABLE,
      desc = "Each read came before or after the write.")
  @Outcome(expect = FORBIDDEN, desc = "A read saw the write half done.")
  @State
  public static class Growth {
    private final List<Box> list = filledToCapacity(2);

    @Actor
    public void writer() {
      write(
          list,
          vector -> {
            vector.add(0, new Box(3));
            vector.add(0, new Box(4));
          });
    }

    @Actor
    public void reader(III_Result result) {
      look(list, result);
    }
  }

  /** [1, 2, 3] becomes [3] in a shorter array. */
  @JCStressTest
  @Variants(value = "adaptive", broken = "unwrapped")
  @Outcome(
      id = {"1, 3, 3", "1, 3, -1", "1, 1, -1", "3, 1, -1"},
      expect = ACCEPTABLE,
      desc = "Each read came before or after the write.")
  @Outcome(expect = FORBIDDEN, desc = "A read saw the write half done.")
  @State
  public static class Shrinking {
    private final List<Box> list = filledToCapacity(3);

    @Actor
    public void writer() {
      write(
          list,
          vector -> {
            vector.remove(0);
            vector.remove(0);
            ((ArrayVector<Box>) vector).shrink();
          });
    }

    @Actor
    public void reader(III_Result result) {
      look(list, result);
    }
  }
}
