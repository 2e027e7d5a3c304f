package dev.latchwork.core.list;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The calls that a list makes on a whole range at once, for itself and for its slices. */
class RangeCallsTest {
  private interface Maker extends Function<List<Integer>, List<Integer>> {}

  static Stream<Named<Maker>> lists() {
    return Stream.of(
        Named.of("ArrayVector", ArrayVector::new),
        Named.of("HandleList", HandleList::new),
        Named.of("reversed", elements -> filled(new ArrayVector<Integer>().reversed(), elements)),
        Named.of("owning", elements -> filled(new ArrayVector<Integer>(dropped -> {}), elements)));
  }

  private static List<Integer> filled(List<Integer> list, List<Integer> elements) {
    list.addAll(elements);
    return list;
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aSliceAnswersAsAnArrayListsDoes(Maker maker) {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      List<Integer> model = new ArrayList<>();
      random.ints(random.nextInt(150), 0, 20).forEach(i -> model.add(i == 0 ? null : 1000 + i));
      List<Integer> list = maker.apply(model);
      int from = random.nextInt(model.size() + 1);
      int to = from + random.nextInt(model.size() - from + 1);
      List<Integer> slice = list.subList(from, to);
      List<Integer> expected = model.subList(from, to);
      Integer sought = round % 10 == 0 ? null : Integer.valueOf(1000 + random.nextInt(20));

      assertThat(slice.indexOf(sought)).isEqualTo(expected.indexOf(sought));
      assertThat(slice.lastIndexOf(sought)).isEqualTo(expected.lastIndexOf(sought));
      assertThat(slice.toArray(new Integer[0])).isEqualTo(expected.toArray());
      assertThat(slice.stream().toList()).isEqualTo(expected);

      int bound = 1000 + random.nextInt(21);
      Predicate<Integer> low = element -> element != null && element < bound;
      for (List<Integer> each : List.of(slice, expected)) {
        each.removeIf(low);
        each.replaceAll(element -> Objects.requireNonNullElse(element, 0) + 1);
      }
      assertThat(list).isEqualTo(model);
    }
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aFunctionThatEmptiesTheListFailsFast(Maker maker) {
    List<Consumer<List<Integer>>> calls =
        List.of(
            list -> list.subList(1, 4).forEach(element -> list.clear()),
            list -> list.subList(1, 4).spliterator().forEachRemaining(element -> list.clear()),
            list -> list.subList(1, 4).removeIf(element -> emptying(list) == 0),
            list -> list.subList(1, 4).replaceAll(element -> emptying(list)));
    for (Consumer<List<Integer>> call : calls) {
      List<Integer> list = maker.apply(List.of(1, 2, 3, 4, 5));
      assertThatThrownBy(() -> call.accept(list))
          .isInstanceOf(ConcurrentModificationException.class);
      assertThat(list).isEmpty();
    }
  }

  private static int emptying(List<Integer> list) {
    list.clear();
    return 0;
  }
}
