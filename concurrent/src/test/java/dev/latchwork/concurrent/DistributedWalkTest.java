package dev.latchwork.concurrent;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.ArrayVector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Walks under a distributed lock. A change made straight to a store is another process's. */
class DistributedWalkTest {
  private final LockStrategy shared = Locks.distributed("shared", new ReentrantReadWriteLock());

  /** Written as "a1". Only the letter counts in equals, so the digit shows which one was hit. */
  private static final class Item {
    String letter;
    final String mark;

    Item(String text) {
      letter = text.substring(0, 1);
      mark = text.substring(1);
    }

    Item copy() {
      return new Item(toString());
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Item that && letter.equals(that.letter);
    }

    @Override
    public int hashCode() {
      return letter.hashCode();
    }

    @Override
    public String toString() {
      return letter + mark;
    }
  }

  private static List<Item> items(String text) {
    return Stream.of(text.split(" ")).map(Item::new).collect(toCollection(ArrayList::new));
  }

  private static String text(Collection<?> items) {
    return items.stream().map(Object::toString).collect(joining(" "));
  }

  private LockedList<Item> list(List<Item> store) {
    return Locked.list(Copying.list(store, Item::copy), shared);
  }

  private static <I extends Iterator<?>> I past(int index, I iterator) {
    for (int i = 0; i <= index; i++) {
      iterator.next();
    }
    return iterator;
  }

  private static void become(Collection<Item> store, String text) {
    store.clear();
    store.addAll(items(text));
  }

  @ParameterizedTest
  @CsvSource({
    "a1 b a2,      2, a1 b a2,          a1 b",
    "a b c,        1, x a b c,          x a c",
    "a b c,        1, a x c,            a x c",
    "a b c,        0, c b a,            c b",
    "a1 b a2,      2, b a2,             b",
    "a1 b a2,      0, b a2,             b a2",
    "a1 b a2,      0, a1 b,             b",
    "a1 b a2,      2, a1 b,             a1 b",
    "a1 b a2 c,    2, b a2 c a3,        b c a3",
    "a1 b a2 c,    2, x y a1 b,         x y a1 b",
    "a1 b1 a2 b2,  2, a0 x a1 b1 a2 b2, a0 x a1 b1 b2",
    "b a1,         1, b a1 c a2,        b c a2",
    "a1 b,         0, a2 x a1 b,        a2 x b",
    "a1 b c a2 d,  0, b c a2 d a1,      b c a2 d",
    // Either of the two may be the one that is left.
    "a1 a2,        0, a2,               a2",
    "a1 a2,        1, a1,               a1"
  })
  void aSequenceLosesTheElementThatWasShown(String then, int index, String now, String left) {
    List<Item> store = items(then);
    Iterator<Item> walk = past(index, list(store).iterator());
    become(store, now);
    walk.remove();
    assertThat(text(store)).isEqualTo(left);

    Queue<Item> queue = new ArrayDeque<>(items(then));
    walk = past(index, Locked.queue(Copying.queue(queue, Item::copy), shared).iterator());
    become(queue, now);
    walk.remove();
    assertThat(text(queue)).isEqualTo(left);
  }

  /** The other process uses the list as a queue, whose values repeat but whose pattern does not. */
  @Test
  void aLongListOfFewValuesIsFollowedAsItSlides() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      List<Item> all = new ArrayList<>();
      for (int i = 0; i < 400; i++) {
        all.add(new Item("" + (char) ('a' + random.nextInt(4)) + i));
      }
      List<Item> store = new ArrayList<>(all.subList(0, 300));
      int index = 100 + random.nextInt(150);
      ListIterator<Item> walk = past(index, list(store).listIterator());
      int polled = random.nextInt(50);
      store.subList(0, polled).clear();
      store.addAll(all.subList(300, 300 + random.nextInt(100)));
      walk.set(new Item("z"));
      assertThat(store.indexOf(new Item("z"))).isEqualTo(index - polled);
    }
  }

  @Test
  void aListIteratorSetsAndAddsBesideItsElement() {
    List<Item> store = items("a1 b a2 c");
    ListIterator<Item> walk = list(store).listIterator(3);
    assertThat(walk.previous()).hasToString("a2");
    store.add(0, new Item("x"));
    walk.set(new Item("d"));
    store.add(0, new Item("y"));
    walk.add(new Item("e"));
    assertThat(text(store)).isEqualTo("y x a1 b e d c");
    assertThat(walk.next()).hasToString("d");
    assertThat(walk.nextIndex()).isEqualTo(4);
  }

  @Test
  void aSetThatFoundNothingDoesNotLeadToAnotherElement() {
    List<Item> store = items("a");
    ListIterator<Item> walk = past(0, list(store).listIterator());
    become(store, "b1");
    walk.set(new Item("b2"));
    walk.remove();
    assertThat(text(store)).isEqualTo("b1");
  }

  @Test
  void aLoopMayChangeItsCopyAndThenStoreOrRemoveIt() {
    List<Item> store = items("a1 b a2");
    ListIterator<Item> walk = list(store).listIterator();
    Item first = walk.next();
    first.letter = "c";
    store.add(0, new Item("x"));
    walk.set(first);
    walk.next().letter = "a";
    walk.remove();
    assertThat(text(store)).isEqualTo("x c1 a2");

    Set<Item> members = new LinkedHashSet<>(items("a b"));
    Iterator<Item> keys = Locked.set(Copying.set(members, Item::copy), shared).iterator();
    keys.next().letter = "b";
    keys.remove();
    assertThat(text(members)).isEqualTo("b");

    Map<String, Item> mappings = new HashMap<>(Map.of("k", new Item("a")));
    Iterator<Item> values =
        Locked.map(Copying.map(mappings, Item::copy), shared).values().iterator();
    values.next().letter = "b";
    values.remove();
    assertThat(mappings).isEmpty();
  }

  @Test
  void aLoopMayChangeTheContainersOwnElementAndThenRemoveIt() {
    for (Collection<Item> store : List.of(items("a b"), new LinkedHashSet<>(items("a b")))) {
      Iterator<Item> walk = Locked.collection(store, shared).iterator();
      walk.next().letter = "b";
      walk.remove();
      assertThat(store).hasSize(1).first().isNotNull().hasToString("b");
    }
  }

  @Test
  void aHeapThatReordersItselfLosesEachElementThatIsRemoved() {
    Queue<Integer> heap = new PriorityQueue<>();
    new Random(2).ints(200, 0, 7).forEach(heap::add);
    List<Integer> odd = heap.stream().filter(n -> n % 2 == 1).toList();
    for (Iterator<Integer> walk = Locked.queue(heap, shared).iterator(); walk.hasNext(); ) {
      if (walk.next() % 2 == 0) {
        walk.remove();
      }
    }
    assertThat(heap).containsExactlyInAnyOrderElementsOf(odd);
  }

  @Test
  void reversedViewsFindTheirElementToo() {
    List<Item> store = items("a1 b a2");
    Iterator<Item> walk = past(0, list(store).reversed().iterator());
    store.add(new Item("x"));
    walk.remove();
    assertThat(text(store)).isEqualTo("a1 b x");

    Deque<Item> deque = new ArrayDeque<>(items("a1 b a2"));
    walk = past(0, Locked.deque(deque, shared).descendingIterator());
    become(deque, "a1 b a2 x");
    walk.remove();
    assertThat(text(deque)).isEqualTo("a1 b x");
  }

  @Test
  void aSubListWhoseElementsHaveSlidRefusesToGuess() {
    List<Item> store = items("b a1 c a2");
    Iterator<Item> walk = past(0, list(store).subList(3, 4).iterator());
    store.addAll(0, items("x y"));
    assertThatThrownBy(walk::remove).isInstanceOf(ConcurrentModificationException.class);
    assertThat(text(store)).isEqualTo("x y b a1 c a2");

    walk = past(0, list(store).subList(2, 5).iterator());
    store.add(0, new Item("z"));
    walk.remove();
    assertThat(text(store)).isEqualTo("z x y a1 c a2");
  }

  @Test
  void theLocksHolderIsNotGivenAnIteratorThatGoesByPosition() {
    List<Item> store = items("a b c");
    LockedList<Item> list = list(store);
    list.update(
        held -> {
          Iterator<Item> walk = past(1, list.iterator());
          held.remove(0);
          walk.remove();
        });
    assertThat(text(store)).isEqualTo("c");
  }

  @Test
  void arraysAreFoundByTheirContents() {
    List<byte[]> store = new ArrayList<>(List.of(new byte[] {1}, new byte[] {2}));
    past(1, Locked.list(Copying.list(store, byte[]::clone), shared).iterator()).remove();
    assertThat(store).containsExactly(new byte[] {1});
  }

  @Test
  void copiesThatAreNeverEqualGetAClearError() {
    List<Object> store = new ArrayList<>(List.of(1));
    UnaryOperator<Object> copy = any -> new Object();
    Map<String, Object> mappings = new HashMap<>(Map.of("k", 1));
    for (Collection<Object> view :
        List.of(
            Locked.list(Copying.list(store, copy), shared),
            Locked.map(Copying.map(mappings, copy), shared).values())) {
      assertThatThrownBy(past(0, view.iterator())::remove)
          .isInstanceOf(UnsupportedOperationException.class)
          .hasMessageContaining("give it equals and hashCode");
    }
    assertThat(store).hasSize(1);
    assertThat(mappings).hasSize(1);
  }

  @Test
  void anEntryIsChangedOnlyWhileItsKeyIsThereAndRemovedOnlyWithItsValue() {
    Map<String, Item> store = new LinkedHashMap<>();
    Stream.of("kept", "changed", "gone", "reset").forEach(key -> store.put(key, new Item("a")));
    var walk = Locked.map(Copying.map(store, Item::copy), shared).entrySet().iterator();
    store.put("changed", new Item("b"));
    store.remove("gone");

    walk.next().setValue(new Item("c"));
    past(0, walk).remove();
    walk.next().setValue(new Item("d"));
    walk.next().setValue(new Item("e"));
    walk.remove();
    assertThat(store).hasToString("{kept=c, changed=b}");
  }

  @Test
  void everyWalkSeesTheStateAtItsOwnStart() {
    List<Integer> numbers = IntStream.range(0, 1000).boxed().toList();
    for (List<Integer> store : List.<List<Integer>>of(new ArrayList<>(), new ArrayVector<>())) {
      store.addAll(numbers);
      List<Integer> list = Locked.list(store, shared);
      Iterator<Integer> early = list.iterator();
      Stream<Integer> stream = list.stream();
      Collections.reverse(store);
      assertThat(early).toIterable().containsExactlyElementsOf(numbers);
      assertThat(stream.toList()).isEqualTo(numbers);
      assertThat(list.stream().toList()).isSortedAccordingTo(Comparator.reverseOrder());
    }

    TreeMap<Integer, Integer> store = new TreeMap<>();
    numbers.forEach(n -> store.put(n, n));
    Map<Integer, Integer> range = Locked.navigableMap(store, shared).headMap(500);
    Iterator<Integer> values = range.values().iterator();
    store.clear();
    assertThat(values).toIterable().containsExactlyElementsOf(numbers.subList(0, 500));
    assertThat(range.entrySet().toArray()).isEmpty();
  }

  @Test
  void anArgumentsOwnIdeaOfMembershipHoldsForCopies() {
    Set<Item> ignoringCase =
        new HashSet<>(items("A")) {
          private static final long serialVersionUID = 1;

          @Override
          public boolean contains(Object item) {
            return item.toString().equalsIgnoreCase("a");
          }
        };
    List<Item> store = items("a b");
    assertThat(list(store).removeAll(ignoringCase)).isTrue();
    assertThat(text(store)).isEqualTo("b");
  }

  @Test
  void theContractsHold() {
    UnaryOperator<String> copy = text -> text == null ? null : new String(text.toCharArray());
    CollectionContractTest.runListSuite(
        list -> Locked.list(Collections.synchronizedList(list), shared));
    CollectionContractTest.runSetSuite(set -> Locked.set(Copying.set(set, copy), shared));
    CollectionContractTest.runQueueSuite(queue -> Locked.queue(Copying.queue(queue, copy), shared));
    MapContractTest.runMapSuite(map -> Locked.map(map, shared));
  }
}
