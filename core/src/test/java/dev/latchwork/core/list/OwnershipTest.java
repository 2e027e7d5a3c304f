package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.latchwork.core.Disposer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ownership rules that random sequences do not reach, for every list that has a disposer. */
class OwnershipTest {
  private final List<String> disposed = new ArrayList<>();
  private Disposer<String> disposer = disposed::add;

  static Stream<String> types() {
    return Stream.of("HandleList", "ArrayVector", "KeyedList", "SortedList");
  }

  private OwningList<String> abc(String type) {
    Disposer<String> current = element -> disposer.dispose(element);
    OwningList<String> list =
        switch (type) {
          case "HandleList" -> new HandleList<>(current);
          case "ArrayVector" -> new ArrayVector<>(current);
          case "KeyedList" -> new KeyedList<String, String>(current);
          default -> new SortedList<>(null, current);
        };
    list.addAll(List.of("a", "b", "c"));
    return list;
  }

  private static List<String> copy(List<String> list, UnaryOperator<String> copier) {
    if (list instanceof HandleList<String> handles) {
      return copier == null ? handles.copy() : handles.copy(copier);
    } else if (list instanceof ArrayVector<String> vector) {
      return copier == null ? vector.copy() : vector.copy(copier);
    } else if (list instanceof KeyedList<?, String> keyed) {
      return copier == null ? keyed.copy() : keyed.copy(copier);
    }
    SortedList<String> sorted = (SortedList<String>) list;
    return copier == null ? sorted.copy() : sorted.copy(copier);
  }

  @ParameterizedTest
  @MethodSource("types")
  void disposerMayCallBackIn(String type) {
    List<String> list = abc(type);
    disposer =
        element -> {
          disposed.add(element);
          list.remove("c");
        };
    list.subList(0, 2).clear();
    assertThat(disposed).containsExactly("a", "c", "b");
    assertThat(list).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("types")
  void onlyADeepCopyOwnsItsElements(String type) {
    List<String> list = abc(type);
    List<String> shallow = copy(list, null);
    assertThat(shallow).isEqualTo(list);
    shallow.clear();
    copy(list, e -> e + "'").clear();
    assertThat(disposed).containsExactly("a'", "b'", "c'");
  }

  @ParameterizedTest
  @MethodSource("types")
  void failedDeepCopyDisposesOfItsCopiesAndOfNoOriginal(String type) {
    List<String> list = abc(type);
    refused(
        IllegalStateException.class,
        "no copy",
        () ->
            copy(
                list,
                e ->
                    switch (e) {
                      case "a" -> e;
                      case "b" -> "b'";
                      default -> throw new IllegalStateException("no copy");
                    }));
    assertThat(disposed).containsExactly("b'");
  }

  @ParameterizedTest
  @MethodSource("types")
  void removingItsOwnSublistWorks(String type) {
    List<String> list = abc(type);
    list.removeAll(list.subList(1, 3));
    assertThat(disposed).containsExactly("b", "c");
  }

  @ParameterizedTest
  @MethodSource("types")
  void filterThatChangesTheListDropsNothing(String type) {
    List<String> list = abc(type);
    refused(ConcurrentModificationException.class, "changed", () -> list.removeIf(list::add));
    assertThat(disposed).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("types")
  void misuseNamesTheValueAndDropsNothing(String type) {
    OwningList<String> list = abc(type);
    refused(
        IndexOutOfBoundsException.class,
        "7",
        () -> list.deleteAt(7),
        () -> list.subList(0, 7),
        () -> list.listIterator(7));
    refused(IllegalArgumentException.class, "-1", () -> list.truncate(-1));
    list.truncate(7);
    assertThat(list).hasSize(3);
    assertThat(disposed).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"HandleList", "ArrayVector", "KeyedList"})
  void interruptedReplaceAllDisposesOfWhatItDisplaced(String type) {
    List<String> list = abc(type);
    Iterator<String> onlyOne = List.of("x").iterator();
    assertThrows(NoSuchElementException.class, () -> list.replaceAll(e -> onlyOne.next()));
    assertThat(list).containsExactly("x", "b", "c");
    assertThat(disposed).containsExactly("a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"HandleList", "ArrayVector", "KeyedList"})
  void theJdksPermutationsDropNothing(String type) {
    List<String> list = abc(type);
    IntStream.range(0, 200).forEach(i -> list.add("n" + i));
    Collections.reverse(list);
    Collections.rotate(list, 7);
    Collections.shuffle(list, new Random(1));
    assertThat(list).hasSize(203).doesNotHaveDuplicates();
    assertThat(disposed).isEmpty();
  }
}
