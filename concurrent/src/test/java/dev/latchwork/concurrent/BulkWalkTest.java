package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.lockfree.LockFreeStack;
import dev.latchwork.concurrent.queue.ClosableQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The calls that pass over many elements in one step, across arrays and the holes in them. */
class BulkWalkTest {
  static Stream<Named<Collection<Integer>>> collections() {
    return Stream.of(
        Named.of("LockFreeQueue", new LockFreeQueue<>()),
        Named.of("LockFreeStack", new LockFreeStack<>()),
        Named.of("LockFreeList", new LockFreeList<>()),
        Named.of("ClosableQueue", new ClosableQueue<>()));
  }

  @ParameterizedTest(autoCloseArguments = false)
  @MethodSource("collections")
  void theyAgreeWithAList(Collection<Integer> collection) {
    Random random = new Random(1);
    List<Integer> model = new ArrayList<>();
    int added = 0;
    for (int round = 0; round < 200; round++) {
      for (int count = random.nextInt(100); count > 0; count--) {
        collection.add(added);
        model.add(collection instanceof LockFreeStack ? 0 : model.size(), added++);
      }
      Integer sought = random.nextInt(added + 1);
      assertThat(collection.contains(sought)).isEqualTo(model.contains(sought));
      assertThat(collection.remove(sought)).isEqualTo(model.remove(sought));

      int length = random.nextInt(600);
      int stride = 1 + random.nextInt(9);
      Predicate<Integer> doomed = i -> i >= sought && i < sought + length && i % stride == 0;
      List<Integer> before = List.copyOf(model);
      List<Integer> tested = new ArrayList<>();
      assertThat(collection.removeIf(i -> tested.add(i) && doomed.test(i)))
          .isEqualTo(model.removeIf(doomed));
      assertThat(tested).isEqualTo(before);
      assertThat(collection.toArray(new Integer[0])).isEqualTo(model.toArray());
      assertThat(collection.stream().toList()).isEqualTo(model);
    }
  }

  @ParameterizedTest(autoCloseArguments = false)
  @MethodSource("collections")
  void anActionMayRemoveWhatItIsShown(Collection<Integer> collection) {
    List<Integer> all = IntStream.range(0, 1000).boxed().toList();
    collection.addAll(all);
    List<Integer> shown = new ArrayList<>();
    collection.forEach(
        element -> {
          shown.add(element);
          assertThat(collection.remove(element)).isTrue();
        });
    assertThat(shown.stream().sorted().toList()).isEqualTo(all);
    assertThat(collection).isEmpty();
  }
}
