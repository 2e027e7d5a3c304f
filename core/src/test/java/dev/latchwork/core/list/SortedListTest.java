package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.latchwork.core.list.Ledger.Item;
import dev.latchwork.core.list.Ledger.Planted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortedListTest {
  private int comparisonsLeft = -1;

  private int compare(Item a, Item b) {
    if (comparisonsLeft >= 0 && comparisonsLeft-- == 0) {
      throw new Planted();
    }
    return Ledger.BY_RANK.compare(a, b);
  }

  /** The list swells to a dozen blocks and drains again, so that blocks split and merge. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void agreesWithAStablySortedModel(long seed) {
    Ledger ledger = new Ledger(seed);
    SortedList<Item> list = new SortedList<>(this::compare, ledger);
    List<Item> model = new ArrayList<>();
    ledger.whenWhole(() -> assertEquals(model, list));
    for (int step = 0; step < 1_600; step++) {
      boolean growing = step < 700;
      if (model.isEmpty() || ledger.random.nextInt(10) < (growing ? 7 : 1)) {
        add(ledger, list, model);
      } else {
        remove(ledger, list, model);
      }
      list.checkStructure();
      ledger.balance(list);
    }
  }

  private void add(Ledger ledger, SortedList<Item> list, List<Item> model) {
    List<Item> added = ledger.fresh(ledger.random.nextBoolean() ? 1 : ledger.random.nextInt(40));
    comparisonsLeft = ledger.random.nextInt(8) == 0 ? ledger.random.nextInt(30) : -1;
    try {
      assertEquals(
          !added.isEmpty(), added.size() == 1 ? list.add(added.get(0)) : list.addAll(added));
      model.addAll(added);
      model.sort(Ledger.BY_RANK);
    } catch (Planted refusal) {
      added.forEach(item -> ledger.handedBack(item, item));
    }
    comparisonsLeft = -1;
  }

  private static void remove(Ledger ledger, SortedList<Item> list, List<Item> model) {
    int index = ledger.random.nextInt(model.size());
    Item item = model.get(index);
    assertEquals(item, list.get(index));
    assertEquals(index, list.indexOf(item));
    assertEquals(index, list.lastIndexOf(item));
    assertEquals(model.stream().filter(e -> e.rank < item.rank).count(), list.ceilingIndex(item));
    switch (ledger.random.nextInt(5)) {
      case 0 -> ledger.handedBack(model.remove(index), list.remove(index));
      case 1 -> ledger.drops(List.of(model.remove(index)), () -> list.remove(item));
      case 2 -> {
        List<Item> dropped = model.stream().filter(e -> e.rank == item.rank).toList();
        model.removeAll(dropped);
        ledger.drops(dropped, () -> list.removeIf(e -> e.rank == item.rank));
      }
      case 3 -> {
        int end = Math.min(model.size(), index + ledger.random.nextInt(40));
        List<Item> dropped = List.copyOf(model.subList(index, end));
        model.subList(index, end).clear();
        ledger.drops(dropped, () -> list.subList(index, end).clear());
      }
      default -> {
        Iterator<Item> walk = list.listIterator(index);
        while (walk.hasNext() && ledger.random.nextInt(6) != 0) {
          assertEquals(model.get(index), walk.next());
          ledger.drops(List.of(model.remove(index)), walk::remove);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1, 7919})
  @Tag("slow")
  void largeListFillsAndDrainsInOrder(int stride) {
    int size = 100_000;
    SortedList<Integer> list = new SortedList<>();
    for (int i = 0; i < size; i++) {
      list.add(Math.floorMod(i * stride, size));
    }
    list.checkStructure();
    for (int i = 0; i < size / 2; i++) {
      assertEquals(size / 2, list.get(size / 2 - i));
      assertEquals(i, list.removeFirst());
      assertEquals(size - 1 - i, list.removeLast());
    }
    list.checkStructure();
    assertThat(list).isEmpty();
  }

  @Test
  void uniqueInsertionAndBoundsGoByTheComparator() {
    SortedList<String> list = new SortedList<>(String.CASE_INSENSITIVE_ORDER);
    list.addAll(List.of("d", "B", "b"));
    assertThat(list.addUnique("D")).isFalse();
    assertThat(list.addUnique("C")).isTrue();
    assertThat(list).containsExactly("B", "b", "C", "d");
    assertThat(
            List.of(
                list.floorIndex("a"),
                list.floorIndex("B"),
                list.ceilingIndex("b"),
                list.ceilingIndex("e")))
        .containsExactly(-1, 1, 0, -1);
    assertThat(list.indexOf("c")).isEqualTo(-1);
  }

  @Test
  void refusesWhatWouldBreakTheOrder() {
    SortedList<String> list = new SortedList<>();
    list.addAll(List.of("b", "a"));
    refused(
        UnsupportedOperationException.class,
        "places its elements itself",
        () -> list.set(0, "z"),
        () -> list.add(0, "z"),
        () -> list.addLast("a"),
        () -> list.addAll(0, List.of("z")),
        () -> list.replaceAll(e -> "z"),
        () -> list.subList(0, 1).add("z"),
        () -> list.sort(Comparator.reverseOrder()));
    refused(
        NullPointerException.class,
        "element",
        () -> list.add(null),
        () -> list.addAll(Arrays.asList("c", null)));
    refused(ClassCastException.class, "Comparable", () -> new SortedList<>().add(new Object()));
    list.sort(null);
    assertThat(list).containsExactly("a", "b");
  }

  @Test
  void structureCheckFindsAnElementThatChangedItsOrder() {
    SortedList<int[]> list = new SortedList<>(Arrays::compare);
    list.addAll(List.of(new int[] {1}, new int[] {2}));
    list.getFirst()[0] = 3;
    refused(IllegalStateException.class, "element 1 is out of order", list::checkStructure);
  }
}
