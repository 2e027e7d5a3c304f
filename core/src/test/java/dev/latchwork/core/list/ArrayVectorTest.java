package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.latchwork.core.list.Ledger.Item;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArrayVectorTest {
  private final List<String> disposed = new ArrayList<>();
  private final ArrayVector<String> vector = new ArrayVector<>(disposed::add);

  @Test
  void capacityIsExactlyWhatWasAskedFor() {
    vector.reserve(100);
    vector.reserve(5);
    vector.add("a");
    assertThat(vector.capacity()).isEqualTo(100);
    vector.shrink();
    assertThat(vector.capacity()).isEqualTo(1);
    refused(
        IllegalArgumentException.class,
        "-1",
        () -> vector.reserve(-1),
        () -> new ArrayVector<>(-1));
    refused(OutOfMemoryError.class, "the limit is", () -> vector.reserve(Integer.MAX_VALUE));
    assertThat(vector).containsExactly("a");
  }

  @Test
  void badIndexChangesNothing() {
    vector.addAll(List.of("a", "b"));
    vector.reserve(10);
    refused(
        IndexOutOfBoundsException.class,
        "3",
        () -> vector.exchange(0, 3),
        () -> vector.exchange(3, 0),
        () -> vector.overwrite(3, "x"),
        () -> vector.overwriteAll(3, List.of("x")));
    assertThat(vector).containsExactly("a", "b");
  }

  @Test
  void overwriteDropsOnlyWhatLeaves() {
    vector.addAll(List.of("a", "b", "c"));
    vector.overwrite(0, "a");
    vector.overwriteAll(0, vector.subList(1, 3));
    assertThat(vector).containsExactly("b", "c", "c");
    vector.overwriteAll(3, List.of("d"));
    vector.overwriteAll(3, List.of("e", "f"));
    assertThat(vector).containsExactly("b", "c", "c", "e", "f");
    assertThat(disposed).containsExactly("a", "d");
  }

  @Test
  void sortedStateOutlivesRemovalsOnly() {
    List<Runnable> spoilers =
        List.of(
            () -> vector.add("a"),
            () -> vector.add(0, "z"),
            () -> vector.set(0, "z"),
            () -> vector.overwriteAll(0, List.of("z")),
            vector::reverse,
            () -> vector.replaceAll(e -> e + e),
            () -> vector.exchange(0, 1),
            () -> vector.subList(0, 2).sort(Comparator.reverseOrder()));
    for (Runnable spoiler : spoilers) {
      vector.addAll(List.of("d", "b", "c"));
      vector.sort(null);
      vector.deleteAt(0);
      assertThat(vector.isKnownSorted(Comparator.naturalOrder())).isTrue();
      assertThat(vector.isKnownSorted(Comparator.reverseOrder())).isFalse();
      spoiler.run();
      assertThat(vector.isKnownSorted(null)).isFalse();
    }
  }

  @Test
  void knownSortedSearchIsBinary() {
    int[] calls = {0};
    Comparator<Integer> counting =
        (a, b) -> {
          calls[0]++;
          return a.compareTo(b);
        };
    ArrayVector<Integer> numbers = new ArrayVector<>(IntStream.range(0, 1024).boxed().toList());
    numbers.sort(counting);
    calls[0] = 0;
    assertThat(numbers.search(1000, counting)).isEqualTo(1000);
    assertThat(calls[0]).isLessThanOrEqualTo(12);
  }

  @Test
  void sortedInsertionAndSearchAgreeWithAScan() {
    Ledger ledger = new Ledger(1);
    ArrayVector<Item> items = new ArrayVector<>();
    List<Item> model = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      Item item = ledger.fresh();
      int below = (int) model.stream().filter(e -> e.rank < item.rank).count();
      int upTo = (int) model.stream().filter(e -> e.rank <= item.rank).count();
      assertEquals(upTo - 1, items.floorIndex(item, Ledger.BY_RANK));
      assertEquals(below == model.size() ? -1 : below, items.ceilingIndex(item, Ledger.BY_RANK));
      assertEquals(below == upTo ? -1 : below, items.search(item, Ledger.BY_RANK));
      assertEquals(below == upTo ? -1 : below, items.copy().search(item, Ledger.BY_RANK));
      assertEquals(below == upTo, items.addUnique(item, Ledger.BY_RANK));
      if (below != upTo) {
        assertEquals(upTo, items.addSorted(item, Ledger.BY_RANK));
      }
      model.add(upTo, item);
      assertEquals(model, items);
    }
  }

  @Test
  void sortedInsertionRefusesAnUnsortedVector() {
    vector.addAll(List.of("b", "a"));
    refused(
        IllegalStateException.class,
        "element 1 is out of order",
        () -> vector.addSorted("c", null),
        () -> vector.addUnique("c", null));
    assertThat(vector).containsExactly("b", "a");
  }
}
