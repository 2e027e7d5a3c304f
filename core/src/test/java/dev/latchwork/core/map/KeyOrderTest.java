package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An {@link OpenHashMap} relies on its keys' order no more than a {@link HashMap} does. */
class KeyOrderTest {
  private static final Comparator<Task> BY_RANK = Comparator.comparingInt(task -> task.rank);
  private static final Comparator<Task> BY_ID = Comparator.comparingInt(task -> task.id);
  private static final Comparator<Task> FORBIDDEN =
      (unused, unusedToo) -> {
        throw new AssertionError("compareTo was called");
      };

  /** Equal by id, and in whatever order it is given. */
  private static class Task implements Comparable<Task> {
    final int id;
    final int hash;
    final Comparator<Task> order;
    int rank;

    Task(int id, int hash, int rank, Comparator<Task> order) {
      this.id = id;
      this.hash = hash;
      this.rank = rank;
      this.order = order;
    }

    @Override
    public final boolean equals(Object other) {
      return other instanceof Task task && task.id == id;
    }

    @Override
    public final int hashCode() {
      return hash;
    }

    @Override
    public final int compareTo(Task other) {
      return order.compare(this, other);
    }
  }

  /** It only inherits its order, so a HashMap never uses that. */
  private static final class Subtask extends Task {
    Subtask(int id, int rank, Comparator<Task> order) {
      super(id, 0, rank, order);
    }
  }

  @Test
  void keysWithDifferentHashesAreNeverCompared() {
    int[] hashes = hashesWithOneHome(1000);
    IntFunction<Task> key = id -> new Task(id, hashes[id], 0, FORBIDDEN);
    assertAllFound(hashes.length, key, key);
  }

  @Test
  void aFewKeysWithOneHashAreNeverCompared() {
    int[] hashes = hashesWithOneHome(50);
    IntFunction<Task> key = id -> new Task(id, hashes[id / 10], 0, FORBIDDEN);
    assertAllFound(10 * hashes.length, key, key);
  }

  @Test
  void theOrderIsGivenUpOnceFewKeysAreLeft() {
    AtomicBoolean few = new AtomicBoolean();
    Comparator<Task> order = (a, b) -> (few.get() ? FORBIDDEN : BY_ID).compare(a, b);
    OpenHashMap<Task, Integer> map = filled(300, id -> new Task(id, 0, 0, order));
    map.values().removeIf(id -> id % 30 != 0);
    few.set(true);

    for (int id = 0; id < 300; id++) {
      assertEquals(id % 30 == 0, map.delete(new Task(id, 0, 0, order)));
    }
    map.checkStructure();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11, 70, 72, 600})
  void anOrderThatTiesUnequalKeysLosesNone(int count) {
    IntFunction<Task> key = id -> new Task(id, 0, id % 40, BY_RANK);
    assertAllFound(count, key, key);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11, 70, 72, 600})
  void anOrderThatSeparatesEqualKeysLosesNone(int count) {
    // A search of a binary tree passes both neighbours of its key, so HashMap finds these.
    Comparator<Task> finer = BY_ID.thenComparing(BY_RANK);
    assertAllFound(count, id -> new Task(id, 0, 1, finer), id -> new Task(id, 0, id % 3, finer));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11, 70, 72, 600})
  void anOrderThatNeverTiesLosesNone(int count) {
    IntFunction<Task> key = id -> new Task(id, 0, 0, (a, b) -> a.id < b.id ? -1 : 1);
    assertAllFound(count, key, key);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 11, 70, 72, 600})
  void anOrderByAFewPrioritiesLosesNone(int count) {
    assertAllFound(
        count, id -> new Task(id, 0, id % 5, BY_RANK), id -> new Task(id, 0, id % 7, BY_RANK));
  }

  @Test
  void anUnrelatedOrderLosesNoneOfSomeDozensOfKeys() {
    assertAllFound(60, id -> new Task(id, 0, id, BY_RANK), id -> new Task(id, 0, -id, BY_RANK));
  }

  @Test
  void anInheritedOrderIsNotUsedForHundredsOfKeys() {
    IntFunction<Task> key = id -> new Subtask(id, 0, FORBIDDEN);
    assertAllFound(300, key, key);
  }

  private interface Numbered extends Comparable<Numbered> {
    int id();

    @Override
    default int compareTo(Numbered other) {
      return Integer.compare(id(), other.id());
    }
  }

  /** Inherits its order, and counts the tests of equality. */
  private record Counted(int id, AtomicInteger steps) implements Numbered {
    @Override
    public boolean equals(Object other) {
      steps.incrementAndGet();
      return other instanceof Counted counted && counted.id == id;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  @Test
  void anInheritedOrderKeepsThousandsOfKeysFromStallingTheMap() {
    AtomicInteger steps = new AtomicInteger();
    IntFunction<Counted> key = id -> new Counted(id, steps);
    OpenHashMap<Counted, Integer> map = filled(3_000, key);

    for (int id : new int[] {-1, 0, 700, 1_500, 2_999, 3_000}) {
      steps.set(0);
      assertEquals(id >= 0 && id < 3_000, map.containsKey(key.apply(id)));
      assertThat(steps).hasValueLessThan(100);
    }
    assertAllFound(1_500, key, key);
  }

  @SuppressWarnings("ComparableType") // That is the point.
  private record Misfit(int id) implements Comparable<String> {
    @Override
    public int compareTo(String other) {
      return 0;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Misfit misfit && misfit.id == id;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  @Test
  void keysThatAreComparableToAnotherTypeHaveNoOrder() {
    assertAllFound(1_100, Misfit::new, Misfit::new);
  }

  @Test
  void aKeyIsFoundByAnEqualOneOfAnotherClass() {
    IntFunction<Task> ordered = id -> new Task(id, 0, id, BY_RANK);
    IntFunction<Task> unordered = id -> new Subtask(id, -id, BY_RANK);
    assertAllFound(300, ordered, unordered);
    assertAllFound(300, unordered, ordered);
    assertAllFound(300, id -> (id % 2 == 0 ? ordered : unordered).apply(id), ordered);

    // Two classes that each have an order. A byte that gains 31 cancels the next one losing 1.
    IntFunction<byte[]> bytes =
        id ->
            new byte[] {
              (byte) (31 * (id % 5)),
              (byte) (31 * (id / 5 % 5) - id % 5),
              (byte) (31 * (id / 25) - id / 5 % 5),
              (byte) -(id / 25)
            };
    IntFunction<ByteBuffer> heap = id -> ByteBuffer.wrap(bytes.apply(id));
    IntFunction<ByteBuffer> readOnly = id -> heap.apply(id).asReadOnlyBuffer();
    assertThat(IntStream.range(0, 125).map(id -> heap.apply(id).hashCode()).distinct()).hasSize(1);
    assertAllFound(125, heap, readOnly);
    assertAllFound(125, readOnly, heap);
  }

  @Test
  void keysWhoseOrderChangedLeaveNothingBehindWhenAWalkRemovesThem() {
    OpenHashMap<Task, Integer> map = filled(400, id -> new Task(id, 0, id, BY_RANK));
    map.keySet().forEach(task -> task.rank = task.id % 2 == 0 ? -task.id : task.id);

    map.values().removeIf(id -> id % 2 == 0);

    map.checkStructure();
    assertThat(map).hasSize(200);
  }

  @Test
  void anOrderThatThrowsWhenFirstUsedChangesNothing() {
    Comparator<Task> broken =
        (unused, unusedToo) -> {
          throw new IllegalStateException();
        };
    OpenHashMap<Task, Integer> map = new OpenHashMap<>();
    assertThatIllegalStateException()
        .isThrownBy(
            () -> IntStream.range(0, 200).forEach(id -> map.put(new Task(id, 0, 0, broken), id)));

    map.checkStructure();
    assertThat(map.values()).hasSizeGreaterThan(10).allMatch(id -> id < map.size());
  }

  /** An optimistic reader may be overtaken by a write at each comparison. */
  @Test
  void aSearchOfACrowdEndsWhateverIsWrittenMeanwhile() {
    Random random = new Random(4);
    OpenHashMap<Task, Integer> map = new OpenHashMap<>(1000);
    IntFunction<Task> key =
        id -> id % 9 == 0 ? new Subtask(id, 0, BY_ID) : new Task(id, 0, 0, BY_ID);
    AtomicInteger comparisons = new AtomicInteger();
    Comparator<Task> overtaken =
        (a, b) -> {
          assertThat(comparisons.incrementAndGet()).isLessThan(30);
          int kept = random.nextInt(400);
          map.values().removeIf(id -> id >= kept);
          IntStream.range(map.size(), kept).forEach(id -> map.put(key.apply(id), id));
          return BY_ID.compare(a, b);
        };

    int compared = 0;
    for (int id = 0; id < 100; id++) {
      IntStream.range(map.size(), 300).forEach(n -> map.put(key.apply(n), n));
      Task sought = new Task(4 * id, 0, 0, overtaken);
      Throwable thrown = catchThrowable(() -> map.get(sought));
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(RuntimeException.class);
      }
      compared += comparisons.getAndSet(0);
      map.checkStructure();
    }
    assertThat(compared).isGreaterThan(300);
  }

  /** Returns hash codes that overflow their probe runs, as a few do by chance in any large map. */
  private static int[] hashesWithOneHome(int count) {
    HashTable hasher = new HashTable(0, null);
    // The top bits choose the group, and these seven are the tag.
    long shared = -1L << 55 | 0x7FL << 30;
    return IntStream.iterate(0, hash -> hash + 1)
        .filter(hash -> (hasher.hash(hash) & shared) == 0)
        .limit(count)
        .toArray();
  }

  private static <K> void assertAllFound(int count, IntFunction<K> stored, IntFunction<K> sought) {
    OpenHashMap<K, Integer> map = filled(count, stored);
    map.checkStructure();
    for (int id = 0; id < count; id++) {
      assertEquals(id, map.put(sought.apply(id), id));
    }
    assertEquals(count, map.size());
    for (int id = 0; id < count; id++) {
      assertEquals(id, map.remove(sought.apply(id)));
    }
    map.checkStructure();
    assertEquals(Map.of(), map);
  }

  private static <K> OpenHashMap<K, Integer> filled(int count, IntFunction<K> key) {
    List<Integer> ids = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(ids, new Random(count));
    OpenHashMap<K, Integer> map = new OpenHashMap<>();
    ids.forEach(id -> map.put(key.apply(id), id));
    return map;
  }
}
