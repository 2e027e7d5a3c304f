package dev.latchwork.concurrent.lockfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.api.Named.named;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CopyConstructorsTest {
  static Stream<Named<UnaryOperator<Collection<Integer>>>> constructors() {
    return Stream.of(
        named("queue", LockFreeQueue::new),
        named("stack", LockFreeStack::new),
        named("list", LockFreeList::new));
  }

  @ParameterizedTest
  @MethodSource("constructors")
  void aCopyHasTheOrderOfItsSource(UnaryOperator<Collection<Integer>> copy) {
    List<Integer> source = IntStream.range(0, 600).boxed().toList();

    assertThat(copy.apply(copy.apply(source))).hasSize(600).containsExactlyElementsOf(source);
    assertThat(copy.apply(List.of())).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("constructors")
  void nullsAreRefused(UnaryOperator<Collection<Integer>> copy) {
    assertThatNullPointerException().isThrownBy(() -> copy.apply(null));
    assertThatNullPointerException().isThrownBy(() -> copy.apply(Arrays.asList(1, null)));
  }

  @Test
  void aStackPopsTheFirstElementOfItsSourceFirst() {
    assertThat(new LockFreeStack<>(List.of(1, 2, 3)).pop()).isEqualTo(1);
  }
}
