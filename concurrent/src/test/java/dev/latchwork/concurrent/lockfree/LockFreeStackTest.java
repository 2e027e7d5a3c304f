package dev.latchwork.concurrent.lockfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.testing.Threads;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class LockFreeStackTest {
  private final LockFreeStack<Integer> stack = new LockFreeStack<>();

  @Test
  void popsTheNewestFirstAndThrowsWhenEmpty() {
    stack.push(1);
    stack.push(2);

    assertThat(stack.pop()).isEqualTo(2);
    assertThat(stack.pop()).isOne();
    assertThatThrownBy(stack::pop).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void popAllLeavesOutWhatWasRemoved() {
    stack.addAll(List.of(1, 2, 3, 4));
    stack.removeAll(List.of(1, 3));

    assertThat(stack.popAll()).containsExactly(4, 2);
    assertThat(stack.popAll()).isEmpty();
    stack.push(5);
    assertThat(stack.size()).isOne();
  }

  @Test
  void eachElementGoesToOneThreadAndBatchesKeepEachProducersOrder() {
    Traffic traffic = new Traffic(8, 30_000);

    Threads.race(
        8,
        thread -> {
          IntConsumer order = traffic.orderCheck();
          for (int element : traffic.elementsOf(thread)) {
            stack.push(element);
            if (element % 64 == 0) {
              List<Integer> batch = stack.popAll();
              Collections.reverse(batch);
              batch.forEach(order.andThen(traffic::settle)::accept);
            } else if (element % 3 == 0 && stack.remove(element - 1)) {
              traffic.settle(element - 1);
            } else if (element % 3 == 1) {
              Integer popped = stack.poll();
              if (popped != null) {
                traffic.settle(popped);
              }
            }
          }
        });

    int size = stack.size();
    assertThat(stack.popAll()).hasSize(size).allSatisfy(traffic::settle);
    traffic.assertEachSettledOnce();
    stack.push(1);
    assertThat(stack.size()).isOne();
  }
}
