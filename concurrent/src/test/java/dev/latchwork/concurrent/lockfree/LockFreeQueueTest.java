package dev.latchwork.concurrent.lockfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class LockFreeQueueTest {
  private final LockFreeQueue<Integer> queue = new LockFreeQueue<>();

  @ParameterizedTest
  @CsvSource({"4, 4, 256", "4, 4, 2", "1, 12, 256", "12, 1, 8"})
  void deliversEachElementOnceAndInItsProducersOrder(int producers, int consumers, int segment) {
    new Traffic(producers, 240_000 / producers).runThrough(new LockFreeQueue<>(segment), consumers);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 256})
  void pollsAndRemovalsShareTheElementsAndLeaveTheSizeExact(int segment) {
    LockFreeQueue<Integer> shared = new LockFreeQueue<>(segment);
    Traffic traffic = new Traffic(8, 20_000);

    Threads.race(
        8,
        thread -> {
          IntConsumer receive = traffic.orderCheck().andThen(traffic::settle);
          for (int element : traffic.elementsOf(thread)) {
            shared.offer(element);
            if (element % 4 == 0) {
              shared.drain(receive::accept, 2);
            } else if (shared.remove(element)) {
              traffic.settle(element);
            }
          }
        });

    assertThat(shared.size()).isEqualTo(shared.drain(traffic::settle, Integer.MAX_VALUE));
    traffic.assertEachSettledOnce();
    shared.add(1);
    assertThat(shared.size()).isOne();
  }

  @Test
  void pollingAnEmptyQueueUsesUpNoSlot() {
    long before = GraphLayout.parseInstance(queue).totalSize();
    for (int i = 0; i < 1_000; i++) {
      assertThat(queue.poll()).isNull();
    }
    assertThat(GraphLayout.parseInstance(queue).totalSize()).isEqualTo(before).isLessThan(600);
  }

  @Test
  void drainStopsAtItsLimitOrAtTheEnd() {
    queue.addAll(List.of(1, 2, 3));
    List<Integer> drained = new ArrayList<>();

    assertThat(queue.drain(drained::add, 0)).isZero();
    assertThat(queue.drain(drained::add, 2)).isEqualTo(2);
    assertThat(queue.drain(drained::add, 2)).isOne();
    assertThat(drained).containsExactly(1, 2, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> queue.drain(drained::add, -1))
        .withMessageContaining("-1");
  }

  @Test
  void anActionThatThrowsLeavesTheLaterElements() {
    queue.addAll(List.of(1, 2, 3));
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                queue.drain(
                    element -> {
                      throw new IllegalStateException();
                    },
                    3));
    assertThat(queue).containsExactly(2, 3);
  }

  @Test
  void anIdleIteratorHoldsNoPolledSegmentsAndGoesOnFromTheHead() {
    queue.add(0);
    Iterator<Integer> idle = queue.iterator();
    for (int i = 1; i <= 20_000; i++) {
      queue.add(i);
      queue.poll();
    }

    assertThat(GraphLayout.parseInstance(idle).totalSize()).isLessThan(4_000);
    assertThat(idle).toIterable().containsExactly(20_000);
  }
}
