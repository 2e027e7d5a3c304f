package dev.latchwork.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.IntVector;
import dev.latchwork.core.list.IntrusiveList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.LongVector;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.KeyEquality;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import dev.latchwork.testing.SerialSamples;
import dev.latchwork.testing.SerialStreams;
import java.io.InvalidClassException;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kept streams name this class's nested types, so those must keep their names. */
class SerialSamplesTest {
  private static final List<String> ELEMENTS = Arrays.asList("a", null, "c");

  private final SerialSamples samples = new SerialSamples();

  SerialSamplesTest() {
    addLists();
    addMaps();
  }

  private record Task(String name, IntrusiveList.Link link) implements Serializable {}

  private enum LinkOf implements Function<Task, IntrusiveList.Link> {
    TASK;

    @Override
    public IntrusiveList.Link apply(Task task) {
      return task.link();
    }
  }

  private enum Length implements ToIntFunction<String>, BiPredicate<String, String> {
    OF_STRING;

    @Override
    public int applyAsInt(String text) {
      return text.length();
    }

    @Override
    public boolean test(String a, String b) {
      return a.length() == b.length();
    }
  }

  private void addLists() {
    samples.inForms(2);
    samples.add(
        "ArrayVector",
        3,
        () -> new ArrayVector<>(ELEMENTS),
        list -> assertThat(list).isEqualTo(ELEMENTS));
    samples.add(
        "HandleList",
        3,
        () -> new HandleList<>(ELEMENTS),
        list -> assertThat(list).isEqualTo(ELEMENTS));
    samples.add(
        "HandleList.asDeque",
        3,
        () -> new HandleList<>(ELEMENTS).asDeque(),
        deque -> assertThat(deque).containsExactlyElementsOf(ELEMENTS));
    samples.inForms(1);
    samples.add(
        "IntVector",
        3,
        () -> IntVector.of(-1, 7, Integer.MAX_VALUE),
        vector -> assertThat(vector.toArray()).containsExactly(-1, 7, Integer.MAX_VALUE));
    samples.add(
        "LongVector",
        3,
        () -> LongVector.of(-1, 7, Long.MAX_VALUE),
        vector -> assertThat(vector.toArray()).containsExactly(-1, 7, Long.MAX_VALUE));
    samples.inForms(2);
    samples.add(
        "SortedList",
        3,
        () -> with(new SortedList<String>(Comparator.reverseOrder()), "a", "b", "d"),
        list -> assertThat(with(list, "c")).containsExactly("d", "c", "b", "a"));
    samples.add(
        "KeyedList",
        3,
        () -> {
          KeyedList<String, String> list = new KeyedList<>();
          list.addAll(ELEMENTS);
          list.setKey(1, "k");
          list.setKey(2, "j");
          return list;
        },
        list -> {
          assertThat(list).isEqualTo(ELEMENTS);
          assertThat(list.asMap()).containsExactly(entry("k", null), entry("j", "c"));
        });
    samples.add(
        "IntrusiveList",
        3,
        () -> {
          IntrusiveList<Task> list = new IntrusiveList<>(LinkOf.TASK);
          Stream.of("a", "b", "c").forEach(n -> list.add(new Task(n, new IntrusiveList.Link())));
          return list;
        },
        list -> {
          assertThat(list).extracting(Task::name).containsExactly("a", "b", "c");
          assertThat(list.next(list.get(0))).isSameAs(list.get(1));
        });
  }

  private void addMaps() {
    samples.add(
        "OpenHashMap", 3, () -> filled(new OpenHashMap<>()), map -> assertFilled(map, "bb"));
    samples.add("RadixTrie", 3, () -> filled(new RadixTrie<>()), map -> assertFilled(map, "bb"));
    addEquality("ignoringCase", KeyEquality.ignoringCase(), "BB");
    addEquality("of", KeyEquality.of(Length.OF_STRING, Length.OF_STRING), "zz");
    addEquality(
        "ordered", KeyEquality.ordered(Length.OF_STRING, String.CASE_INSENSITIVE_ORDER), "Bb");
    samples.inForms(1);
    samples.add(
        "KeyEquality.byteArrays",
        SerialSamples.NO_SIZE,
        KeyEquality::byteArrays,
        equality -> assertThat(equality).isSameAs(KeyEquality.byteArrays()));
    samples.inForms(2);
    samples.add(
        "BTreeMap",
        3,
        () -> filled(new BTreeMap<>(Comparator.<String>reverseOrder())),
        map -> {
          assertFilled(map, "bb");
          assertThat(map.keySet()).containsExactly("ccc", "bb", "a");
        });
    samples.add(
        "BTreeMap.subMap",
        3,
        () -> filled(new BTreeMap<>()).subMap("a", false, "ccc", true).descendingMap(),
        view -> {
          assertThat(view).containsExactly(entry("ccc", "z"), entry("bb", "y"));
          assertThatIllegalArgumentException().isThrownBy(() -> view.put("a", ""));
          assertThatIllegalArgumentException().isThrownBy(() -> view.put("d", ""));
        });
  }

  private void addEquality(String name, KeyEquality<String> equality, String sameAsBb) {
    Consumer<Map<String, String>> check = map -> assertFilled(map, sameAsBb);
    samples.add("KeyEquality." + name, 3, () -> filled(new OpenHashMap<>(equality)), check);
  }

  private static <L extends List<String>> L with(L list, String... elements) {
    list.addAll(List.of(elements));
    return list;
  }

  private static <M extends Map<String, String>> M filled(M map) {
    map.put("a", null);
    map.put("bb", "y");
    map.put("ccc", "z");
    return map;
  }

  private static void assertFilled(Map<String, String> map, String sameAsBb) {
    assertThat(map).containsOnly(entry("a", null), entry("bb", "y"), entry("ccc", "z"));
    assertThat(map.get(sameAsBb)).isEqualTo("y");
  }

  @TestFactory
  Stream<DynamicTest> keptStreamsOpenWholeAndDamagedOnesAreRefused() {
    return samples.tests();
  }

  @Test
  void everySerializableClassHasASample() throws Exception {
    samples.assertCoverModuleOf(Disposer.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list.ArrayVector",
        "list.ArrayVector$Form",
        "list.DequeView",
        "list.HandleList",
        "list.HandleList$Form",
        "list.IntVector",
        "list.IntrusiveList",
        "list.IntrusiveList$Form",
        "list.KeyedList",
        "list.LongVector",
        "list.SortedList",
        "list.SortedList$Form",
        "map.BTreeMap",
        "map.BTreeView",
        "map.BTreeView$Form",
        "map.OpenHashMap",
        "map.RadixTrie"
      })
  void aStreamThatBypassesTheFormOrLeavesItEmptyIsRefused(String name) throws Exception {
    byte[] stream = SerialStreams.bare(Class.forName("dev.latchwork.core." + name));

    assertThatThrownBy(() -> SerialStreams.read(stream))
        .isInstanceOfAny(InvalidObjectException.class, InvalidClassException.class);
  }
}
