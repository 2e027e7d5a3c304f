package dev.latchwork.concurrent;

import static dev.latchwork.testing.SerialStreams.copy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedSet;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.map.BTreeMap;
import java.io.NotSerializableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A view that is serialized comes back with its parent's lock and container. */
class ViewSerialTest {
  private static final LockStrategy LOCK = Locks.mutex();
  private static final List<Integer> NUMBERS = List.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);

  private static <M extends Map<Integer, Integer>> M filled(M map) {
    NUMBERS.forEach(number -> map.put(number, number));
    return map;
  }

  /** Checks both orders in a stream, and that emptying the view does the same to each parent. */
  private static <P> void assertShared(P parent, Function<P, Object> viewOf) throws Exception {
    Object view = viewOf.apply(parent);
    List<Object> parentFirst = copy(List.of(parent, view));
    List<Object> viewFirst = copy(List.of(view, parent));
    String contents = view.toString();
    clear(view);

    for (List<Object> read : List.of(parentFirst, List.of(viewFirst.get(1), viewFirst.get(0)))) {
      assertThat(read.get(1)).hasSameClassAs(view).hasToString(contents);
      assertThat(AbstractGuarded.guardOf((Guarded<?>) read.get(1)))
          .isSameAs(AbstractGuarded.guardOf((Guarded<?>) read.get(0)));
      clear(read.get(1));
      assertThat(read.get(0)).hasToString(parent.toString());
    }
  }

  private static void clear(Object view) {
    if (view instanceof Map<?, ?> map) {
      map.clear();
    } else {
      ((Collection<?>) view).clear();
    }
  }

  @Test
  void aMapsRanges() throws Exception {
    for (Supplier<NavigableMap<Integer, Integer>> empty :
        List.<Supplier<NavigableMap<Integer, Integer>>>of(
            TreeMap::new, BTreeMap::new, ConcurrentSkipListMap::new)) {
      for (Function<NavigableMap<Integer, Integer>, Object> view :
          List.<Function<NavigableMap<Integer, Integer>, Object>>of(
              map -> map.subMap(2, 5),
              map -> map.headMap(4),
              map -> map.tailMap(4),
              map -> map.descendingMap(),
              map -> map.subMap(2, false, 5, true),
              map -> map.tailMap(2, false).headMap(7, true).descendingMap().headMap(4),
              map -> map.descendingMap().tailMap(7, false).descendingMap().tailMap(3, true))) {
        assertShared(Locked.navigableMap(filled(empty.get()), LOCK), view);
      }
      assertShared(Locked.sortedMap(filled(empty.get()), LOCK), map -> map.reversed().headMap(4));
    }
  }

  @Test
  void aSetsRanges() throws Exception {
    for (Function<NavigableSet<Integer>, Object> view :
        List.<Function<NavigableSet<Integer>, Object>>of(
            set -> set.subSet(2, 5),
            set -> set.headSet(4),
            set -> set.tailSet(4),
            set -> set.descendingSet(),
            set -> set.subSet(2, false, 5, true),
            set -> set.tailSet(2, false).descendingSet().headSet(4, true))) {
      assertShared(Locked.navigableSet(new TreeSet<>(NUMBERS), LOCK), view);
    }
    assertShared(Locked.sortedSet(new TreeSet<>(NUMBERS), LOCK), set -> set.reversed().tailSet(4));
  }

  @Test
  void aRangeKeepsItsBounds() throws Exception {
    SortedSet<Integer> read = copy(Locked.sortedSet(new TreeSet<>(NUMBERS), LOCK).headSet(4));

    assertThatIllegalArgumentException().isThrownBy(() -> read.add(4));
  }

  @Test
  void keysValuesEntriesAndDeques() throws Exception {
    assertShared(Locked.map(filled(new ConcurrentHashMap<>()), LOCK), Map::keySet);
    assertShared(Locked.map(filled(new ConcurrentHashMap<>()), LOCK), Map::values);
    assertShared(Locked.map(filled(new ConcurrentHashMap<>()), LOCK), Map::entrySet);
    assertShared(Locked.handleList(new HandleList<>(NUMBERS), LOCK), LockedHandleList::asDeque);
  }

  @Test
  void subListsThatTheirListCanSerialize() throws Exception {
    List<Integer> list = Locked.list(ImmutableList.copyOf(NUMBERS), LOCK);

    List<List<Integer>> read = copy(List.of(list.subList(2, 8).subList(1, 3), list));

    assertThat(read.get(0)).containsExactly(3, 4);
    assertThat(AbstractGuarded.guardOf((Guarded<?>) read.get(0)).owner).isSameAs(read.get(1));
  }

  @Test
  void aViewIsRefusedIfTheContainersOwnViewIs() {
    LockedList<Integer> list = Locked.list(new ArrayList<>(NUMBERS), LOCK);

    for (Object view :
        List.of(
            list.subList(0, 1),
            list.reversed(),
            Locked.map(new HashMap<>(), LOCK).keySet(),
            Locked.blockingDeque(new ArrayDeque<>(), 1, LOCK).reversed())) {
      assertThatThrownBy(() -> copy(view)).isInstanceOf(NotSerializableException.class);
    }
  }

  @Test
  void aViewWhoseParentCannotBeSerializedTravelsAlone() throws Exception {
    Object unwritable = new Object();

    assertThat(copy(Locked.map(ImmutableMap.of("key", unwritable), LOCK).keySet()))
        .containsExactly("key");
    assertThat(copy(Locked.map(ImmutableMap.of(unwritable, "value"), LOCK).values()))
        .containsExactly("value");
  }

  @Test
  void aRangeThatItsContainerClippedGainsNoElements() throws Exception {
    SortedSet<Integer> set = Locked.sortedSet(ImmutableSortedSet.copyOf(NUMBERS), LOCK);

    assertThat(copy(set.headSet(2).headSet(5))).containsExactly(0, 1);
  }
}
