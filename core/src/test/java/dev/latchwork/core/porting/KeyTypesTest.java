package dev.latchwork.core.porting;

import static dev.latchwork.core.list.HandleList.Direction.TO_HEAD;
import static dev.latchwork.core.list.HandleList.Direction.TO_TAIL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.ListAlgebra;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.KeyEquality;
import dev.latchwork.core.map.MapAlgebra;
import dev.latchwork.core.map.OpenHashMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The recipes that compare keys, with each type of key that C programs have. */
class KeyTypesTest {
  private final List<String> freed = new ArrayList<>();

  /**
   * One type of key, named by letters.
   *
   * @param stored makes the key that goes in
   * @param sought makes another object that C takes for the same key
   * @param forKeyedList turns a key into one whose {@code equals} is right
   */
  record Keys<K>(
      String name,
      KeyEquality<K> equality,
      Comparator<K> order,
      Function<String, K> stored,
      Function<String, K> sought,
      Function<K, Object> forKeyedList) {

    List<K> listOf(String letters) {
      return letters.chars().mapToObj(Character::toString).map(stored).toList();
    }

    OpenHashMap<K, String> mapOf(String letters, String value) {
      OpenHashMap<K, String> map = new OpenHashMap<>(equality);
      map.reserve(letters.length());
      listOf(letters).forEach(key -> map.put(key, value));
      return map;
    }

    /** Looks up a to d, and returns their values in turn. */
    String valuesIn(Map<K, String> map) {
      return Stream.of("a", "b", "c", "d")
          .map(letter -> map.getOrDefault(sought.apply(letter), "-"))
          .collect(Collectors.joining());
    }

    Set<K> setOf(Collection<K> keys) {
      Set<K> set = new TreeSet<>(order);
      set.addAll(keys);
      return set;
    }

    void assertHolds(List<K> list, String letters) {
      assertThat(ListAlgebra.compare(list, listOf(letters), order)).as(letters).isZero();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Keys<?>> keys() {
    Function<String, byte[]> bytes = text -> text.getBytes(UTF_8);
    Function<String, Integer> number = text -> 1000 + text.charAt(0);
    return Stream.of(
        new Keys<>(
            "bytes",
            KeyEquality.byteArrays(),
            Arrays::compareUnsigned,
            bytes,
            bytes,
            ByteBuffer::wrap),
        new Keys<String>(
            "ignoring case",
            KeyEquality.ignoringCase(),
            String.CASE_INSENSITIVE_ORDER,
            text -> text,
            text -> text.toUpperCase(Locale.ROOT),
            text -> text.toLowerCase(Locale.ROOT)),
        new Keys<String>("strings", null, String::compareTo, s -> s, String::new, s -> s),
        new Keys<Integer>("integers", null, Integer::compare, number, number, n -> n));
  }

  @ParameterizedTest
  @MethodSource("keys")
  <K> void ucx2Maps(Keys<K> keys) {
    KeyEquality<K> equality = keys.equality();
    OpenHashMap<K, String> first = keys.mapOf("ab", "1");
    OpenHashMap<K, String> second = keys.mapOf("c", "2");
    second.put(keys.sought().apply("b"), "2");

    Map<K, String> union = MapAlgebra.union(new OpenHashMap<>(equality), second, first, v -> v);
    assertThat(keys.valuesIn(union)).isEqualTo("122-");
    assertThat(union).hasSize(3);
    assertThat(
            keys.valuesIn(
                MapAlgebra.intersection(new OpenHashMap<>(equality), first, second, v -> v)))
        .isEqualTo("-1--");
    assertThat(
            keys.valuesIn(
                MapAlgebra.difference(new OpenHashMap<>(equality), first, second, v -> v)))
        .isEqualTo("1---");
    assertThat(keys.valuesIn(first.copy())).isEqualTo("11--");
    assertThat(keys.valuesIn(first.copy(v -> v + "'"))).isEqualTo("1'1'--");
    assertThat(keys.valuesIn(MapAlgebra.copyInto(second, first, v -> v))).isEqualTo("112-");
    assertThat(second.remove(keys.sought().apply("c"))).isEqualTo("2");
  }

  @ParameterizedTest
  @MethodSource("keys")
  <K> void ucx3Maps(Keys<K> keys) {
    OpenHashMap<K, String> dst = new OpenHashMap<>(keys.equality(), freed::add);
    OpenHashMap<K, String> src = keys.mapOf("abc", "s");
    List<K> listed = List.of(keys.sought().apply("b"));
    dst.overwrite(keys.stored().apply("a"), "0");
    dst.overwrite(keys.sought().apply("a"), "1");

    assertThat(keys.valuesIn(MapAlgebra.difference(dst, src, dst, v -> "u"))).isEqualTo("1uu-");
    assertThat(keys.valuesIn(MapAlgebra.intersection(dst, src, listed, v -> "i")))
        .isEqualTo("1iu-");
    assertThat(keys.valuesIn(MapAlgebra.difference(dst, src, listed, v -> "d"))).isEqualTo("did-");
    assertThat(dst.delete(keys.sought().apply("b"))).isTrue();
    assertThat(freed).containsExactlyInAnyOrder("0", "u", "1", "u", "i");
  }

  @ParameterizedTest
  @MethodSource("keys")
  <K> void orderedMaps(Keys<K> keys) {
    BTreeMap<K, String> map = new BTreeMap<>(keys.order(), freed::add);
    keys.listOf("dab").forEach(key -> map.overwrite(key, "1"));
    map.overwrite(keys.sought().apply("b"), "2");
    assertThat(keys.valuesIn(map)).isEqualTo("12-1");
    assertThat(map.floorEntry(keys.sought().apply("c")).getValue()).isEqualTo("2");
    assertThat(map.higherEntry(keys.sought().apply("d"))).isNull();
    assertThat(freed).containsExactly("1");
  }

  @ParameterizedTest
  @MethodSource("keys")
  <K> void keyValueLists(Keys<K> keys) {
    KeyedList<Object, String> list = new KeyedList<>(freed::add);
    Function<String, Object> sought = keys.sought().andThen(keys.forKeyedList());
    keys.listOf("abc").forEach(key -> list.add(list.size(), keys.forKeyedList().apply(key), "old"));
    list.overwriteByKey(sought.apply("a"), "new");
    assertThat(list.delete(sought.apply("b"))).isTrue();
    assertThat(list.removeByKey(sought.apply("c"))).isEqualTo("old");
    assertThat(list.asMap().get(sought.apply("a"))).isEqualTo("new");
    assertThat(freed).containsExactly("old", "old");
  }

  @ParameterizedTest
  @MethodSource("keys")
  <K> void findingInLists(Keys<K> keys) {
    Comparator<K> order = keys.order();
    K key = keys.sought().apply("b");
    ArrayVector<K> vector = new ArrayVector<>(keys.listOf("cab"));
    assertThat(vector.search(key, order)).isEqualTo(2);
    vector.sort(order);
    assertThat(vector.addUnique(key, order)).isFalse();
    vector.deleteAt(vector.search(key, order));
    keys.assertHolds(vector, "ac");

    HandleList<K> list = new HandleList<>(keys.listOf("cab"));
    assertThat(list.offset(list.find(null, TO_TAIL, e -> order.compare(e, key) == 0), TO_HEAD))
        .isEqualTo(2);

    SortedList<K> sorted = new SortedList<>(order);
    sorted.addAll(list);
    assertThat(sorted.ceilingIndex(key)).isEqualTo(1);
    assertThat(sorted.addUnique(key)).isFalse();

    assertThat(
            list.stream().map(keys.forKeyedList()).toList().indexOf(keys.forKeyedList().apply(key)))
        .isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("keys")
  <K> void listAlgebra(Keys<K> keys) {
    List<K> first = keys.listOf("cbca");
    List<K> second = Stream.of("d", "b").map(keys.sought()).toList();
    Set<K> searched = keys.setOf(second);
    keys.assertHolds(ListAlgebra.difference(new HandleList<K>(), first, searched, e -> e), "cca");
    keys.assertHolds(ListAlgebra.intersection(new HandleList<K>(), first, searched, e -> e), "b");

    List<K> union = ListAlgebra.copyInto(new HandleList<K>(), first, e -> e);
    keys.assertHolds(ListAlgebra.difference(union, second, keys.setOf(first), e -> e), "cbcad");
  }
}
