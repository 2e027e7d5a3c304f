package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.testing.EqualsTester;
import com.google.common.testing.SerializableTester;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PrimitiveVectorTest {
  private static final long WIDE = 1L << 33;

  @Test
  void bothVectorsAgreeWithTheModel() {
    Random random = new Random(1);
    IntVector ints = new IntVector();
    LongVector longs = new LongVector();
    List<Integer> model = new ArrayList<>();
    for (int step = 0; step < 3_000; step++) {
      int value = random.nextInt(100) - 50;
      int index = random.nextInt(model.size() + 1);
      switch (index == model.size() ? random.nextInt(3) : random.nextInt(8)) {
        case 0 -> {
          model.add(value);
          ints.add(value);
          longs.add(value * WIDE);
        }
        case 1 -> {
          model.add(index, value);
          ints.add(index, value);
          longs.add(index, value * WIDE);
        }
        case 2 -> {
          model.addAll(List.of(value, 0, 1));
          ints.addAll(value, 0, 1);
          longs.addAll(value * WIDE, 0, WIDE);
        }
        case 3 -> {
          assertEquals(model.get(index), ints.set(index, value));
          assertEquals(model.set(index, value) * WIDE, longs.set(index, value * WIDE));
        }
        case 4, 5 -> {
          assertEquals(model.get(index), ints.removeAt(index));
          assertEquals(model.remove(index) * WIDE, longs.removeAt(index));
        }
        case 6 -> {
          model.sort(null);
          ints.sort();
          longs.sort();
          assertEquals(model.contains(value), ints.binarySearch(value) >= 0);
          assertEquals(ints.binarySearch(value), longs.binarySearch(value * WIDE));
        }
        default -> {
          model.subList(Math.min(index + 20, model.size()), model.size()).clear();
          ints.truncate(index + 20);
          longs.truncate(index + 20);
          longs.shrink();
        }
      }
      assertEquals(model.indexOf(value), ints.indexOf(value));
      assertEquals(model.indexOf(value), longs.indexOf(value * WIDE));
      assertEquals(model, ints.stream().boxed().toList());
      assertEquals(model, longs.stream().mapToObj(v -> (int) (v / WIDE)).toList());
    }
  }

  @Test
  void equalityGoesByClassAndValues() {
    IntVector ints = IntVector.of(1, 2);
    LongVector longs = LongVector.of(1, 2);
    new EqualsTester()
        .addEqualityGroup(
            ints, ints.copy(), IntVector.of(ints.toArray()), SerializableTester.reserialize(ints))
        .addEqualityGroup(
            longs,
            longs.copy(),
            LongVector.of(longs.toArray()),
            SerializableTester.reserialize(longs))
        .addEqualityGroup(new IntVector())
        .addEqualityGroup(new LongVector())
        .testEquals();
    assertThat(ints).hasToString("[1, 2]");
  }

  @Test
  void spareCapacityCannotBeReached() {
    IntVector vector = IntVector.of(1);
    vector.reserve(50);
    assertThat(vector.capacity()).isEqualTo(50);
    refused(
        IndexOutOfBoundsException.class,
        "2",
        () -> vector.get(2),
        () -> vector.set(2, 0),
        () -> vector.add(2, 0),
        () -> vector.removeAt(2));
    refused(
        IllegalArgumentException.class, "-1", () -> vector.reserve(-1), () -> vector.truncate(-1));
    refused(OutOfMemoryError.class, "the limit is", () -> vector.reserve(Integer.MAX_VALUE));
    assertThat(vector.toArray()).containsExactly(1);
  }

  @Test
  void viewNoticesAChangeToTheVector() {
    LongVector vector = LongVector.of(1);
    Iterator<Long> walk = vector.asList().iterator();
    vector.add(2);
    refused(ConcurrentModificationException.class, "changed", walk::next);
  }
}
