package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenHashMapTest {
  private static final int MANY = 100_000;

  private final AtomicLong comparisons = new AtomicLong();

  private record Counted(int id, int hash, AtomicLong comparisons) implements Comparable<Counted> {
    @Override
    public boolean equals(Object other) {
      comparisons.incrementAndGet();
      return other instanceof Counted key && key.id == id;
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public int compareTo(Counted other) {
      comparisons.incrementAndGet();
      return Integer.compare(id, other.id);
    }
  }

  private record Box<T extends Comparable<T>>(T content) implements Comparable<Box<T>> {
    @Override
    public boolean equals(Object other) {
      return other instanceof Box<?> box && box.content.equals(content);
    }

    @Override
    public int hashCode() {
      return 0;
    }

    @Override
    public int compareTo(Box<T> other) {
      return content.compareTo(other.content);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = 4_000)
  void comparableKeysWithOneHashCodeCostLogarithmicTime(int count) {
    assertNearLinear(count, new OpenHashMap<>(), id -> new Counted(id, 42, comparisons));
  }

  @ParameterizedTest
  @ValueSource(ints = 4_000)
  void anOrderedEqualityDefendsKeysToo(int count) {
    KeyEquality<int[]> equality =
        KeyEquality.ordered(
            key -> 42,
            (a, b) -> {
              comparisons.incrementAndGet();
              return Integer.compare(a[0], b[0]);
            });
    assertNearLinear(count, new OpenHashMap<>(equality), id -> new int[] {id});
  }

  @Test
  @Tag("slow")
  void bothDefencesHoldAgainstVeryManyKeys() {
    comparableKeysWithOneHashCodeCostLogarithmicTime(MANY);
    comparisons.set(0);
    anOrderedEqualityDefendsKeysToo(MANY);
  }

  private <K> void assertNearLinear(int count, OpenHashMap<K, Integer> map, IntFunction<K> key) {
    List<Integer> ids = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(ids, new Random(1));
    ids.forEach(id -> map.put(key.apply(id), id));
    // A scan would average half the count. Its logarithm is at most 17, and growth re-adds keys.
    assertThat(comparisons.getAndSet(0) / count).isLessThan(120);
    ids.forEach(id -> assertEquals(id, map.remove(key.apply(id))));
    assertThat(comparisons.get() / count).isLessThan(80);
    assertThat(map).isEmpty();
    map.checkStructure();
  }

  @Test
  void distinctHashCodesWithOneHomeAreAllFound() {
    HashTable hasher = new HashTable(0, null);
    List<Integer> keys =
        IntStream.iterate(0, i -> i + 1)
            .filter(i -> hasher.hash(i) >>> 54 == 0)
            .limit(3000)
            .boxed()
            .toList();
    OpenHashMap<Integer, Integer> map = new OpenHashMap<>();

    keys.forEach(key -> map.put(key, key));
    map.checkStructure();
    keys.forEach(key -> assertEquals(key, map.remove(key)));

    map.checkStructure();
    assertThat(map).isEmpty();
  }

  @Test
  void collidingKeysNeedNotBeComparableWithEachOther() {
    OpenHashMap<Object, Integer> map = new OpenHashMap<>();
    List<Object> keys = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      keys.addAll(List.of(new Box<>(i), new Box<>("" + i), "\0".repeat(i), i * 0x1_0000_0001L));
    }
    keys.add(null);
    keys.add(BigDecimal.ZERO);

    keys.forEach(key -> map.put(key, keys.indexOf(key)));

    map.checkStructure();
    keys.forEach(key -> assertEquals(keys.indexOf(key), map.get(key)));
  }

  @Test
  void naturalOrderIsIgnoredUnderAnotherEquality() {
    Map<String, Integer> map =
        new OpenHashMap<>(KeyEquality.of(key -> 0, String::equalsIgnoreCase));
    for (int i = 0; i < 100; i++) {
      map.put((i % 2 == 0 ? "key" : "KEY") + i, i);
    }
    for (int i = 0; i < 100; i++) {
      assertThat(map.get("Key" + i)).isEqualTo(i);
    }
  }

  @Test
  void endlessChurnNeitherGrowsTheTableNorSlowsSearches() {
    Random random = new Random(2);
    OpenHashMap<Counted, Integer> map = new OpenHashMap<>(1000);
    int capacity = map.capacity();
    Counted[] present = new Counted[capacity];
    for (int id = 0; id < 500_000; id++) {
      map.remove(present[id % capacity]);
      present[id % capacity] = new Counted(id, random.nextInt(), comparisons);
      map.put(present[id % capacity], id);
    }

    map.checkStructure();
    assertThat(map.capacity()).isEqualTo(capacity);
    assertThat(comparisons.get()).isLessThan(500_000 / 2);
  }

  @Test
  void byteArraysAreKeysByContent() {
    Map<byte[], String> map = new OpenHashMap<>(KeyEquality.byteArrays());
    // Each of these has the hash code of {0, 0}.
    for (int i = -4; i <= 4; i++) {
      map.put(new byte[] {(byte) i, (byte) (-31 * i)}, "" + i);
    }
    map.put(null, "none");

    assertThat(map.remove(new byte[] {4, -124})).isEqualTo("4");
    assertThat(map.get(new byte[] {3, -93})).isEqualTo("3");
    assertThat(map.get(null)).isEqualTo("none");
    assertThat(map).hasSize(9);
  }

  @Test
  void ignoringCaseKeepsTheFirstSpellingAndHashesEveryCaseAlike() {
    KeyEquality<String> equality = KeyEquality.ignoringCase();
    Map<String, Integer> map = new OpenHashMap<>(equality);
    map.put("Content-Type", 1);
    map.put("CONTENT-TYPE", 2);
    assertThat(map).containsExactly(Map.entry("Content-Type", 2));

    for (int c = 0; c < 0x20000; c++) {
      String text = Character.toString(c);
      for (int other : new int[] {Character.toUpperCase(c), Character.toLowerCase(c)}) {
        if (equality.equal(text, Character.toString(other))) {
          assertEquals(equality.hash(text), equality.hash(Character.toString(other)));
        }
      }
    }
  }

  @Test
  void reserveAndShrinkSetTheCapacity() {
    OpenHashMap<Integer, Integer> map = new OpenHashMap<>();
    map.reserve(1000);
    int capacity = map.capacity();
    IntStream.range(0, capacity).forEach(i -> map.put(i, i));
    assertThat(map.capacity()).isEqualTo(capacity).isBetween(1000, 2000);

    map.keySet().removeIf(key -> key >= 10);
    map.shrink();

    assertThat(map.capacity()).isBetween(10, 20);
    assertThat(map).hasSize(10).containsEntry(9, 9);
  }

  @Test
  void aBadCapacityChangesNothing() {
    OpenHashMap<String, String> map = new OpenHashMap<>(Map.of("a", "b"));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> map.reserve(-1))
        .withMessageContaining("-1");
    assertThatIllegalArgumentException().isThrownBy(() -> new OpenHashMap<>(-1));
    assertThatThrownBy(() -> map.reserve(Integer.MAX_VALUE))
        .isInstanceOf(OutOfMemoryError.class)
        .hasMessageContainingAll("2147483647", "704643072");
    assertThat(map).isEqualTo(Map.of("a", "b"));
  }

  @Test
  void changedKeysAreReportedAndCanBeRemovedByAWalk() {
    OpenHashMap<List<Integer>, Integer> map = new OpenHashMap<>();
    Random random = new Random(3);
    for (int i = 0; i < 1300; i++) {
      map.put(new ArrayList<>(List.of(random.nextInt())), i);
    }
    map.forEach((key, value) -> key.addAll(value % 2 == 0 ? List.of(1) : List.of()));
    assertThatIllegalStateException().isThrownBy(map::checkStructure);

    map.values().removeIf(value -> value % 2 == 0);

    assertThat(map).hasSize(650);
    map.forEach((key, value) -> assertEquals(value, map.get(key)));
  }
}
