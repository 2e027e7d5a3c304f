package dev.latchwork.core.porting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.ListAlgebra;
import dev.latchwork.core.list.SortedList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UcxListTest {
  @Test
  void duplicatesAreLeftOutAndTheContentFreed() {
    List<String> freed = new ArrayList<>();
    HandleList<String> list = new HandleList<>(freed::add);
    for (String word : List.of("b", "a", "b", "c", "a")) {
      if (!list.contains(word)) {
        list.add(word);
      }
    }
    list.clear();
    assertThat(freed).containsExactly("b", "a", "c");
  }

  @Test
  void arrayIsCopiedIntoSortedAndSearched() {
    ArrayVector<Integer> array = new ArrayVector<>(List.of(50, 0));
    array.overwriteAll(1, List.of(10, 30));
    array.sort(null);
    array.addSorted(20, null);
    assertThat(array.addUnique(30, null)).isFalse();
    assertThat(array.isKnownSorted(null)).isTrue();
    assertThat(array.search(30, null)).isEqualTo(2);
    assertThat(array.get(array.floorIndex(40, null))).isEqualTo(30);
    assertThat(array.get(array.ceilingIndex(40, null))).isEqualTo(50);
    array.exchange(0, 3);
    assertThat(array).containsExactly(50, 20, 30, 10);
  }

  @Test
  void unionOfSortedListsIsSorted() {
    SortedList<Integer> union =
        ListAlgebra.union(new SortedList<Integer>(), List.of(1, 3, 5), List.of(2, 3), n -> n);
    assertThat(ListAlgebra.compare(union, List.of(1, 2, 3, 5), null)).isZero();
  }

  @Test
  void keyValueListIsAnOrderedMap() {
    KeyedList<String, Integer> list = new KeyedList<>();
    list.add(10);
    list.put("last", 30);
    list.add(1, "middle", 20);
    list.setKey(0, "first");
    list.setKey(1, null);
    assertThat(list).containsExactly(10, 20, 30);
    assertThat(list.asMap()).containsExactly(Map.entry("first", 10), Map.entry("last", 30));
  }
}
