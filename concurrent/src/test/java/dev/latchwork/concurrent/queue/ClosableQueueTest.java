package dev.latchwork.concurrent.queue;

import static dev.latchwork.concurrent.queue.ClosableQueue.Overflow.DROP_OLDEST;
import static dev.latchwork.concurrent.queue.ClosableQueue.Overflow.REFUSE;
import static dev.latchwork.concurrent.queue.ClosableQueue.Overflow.WAIT;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchwork.concurrent.lockfree.QueueSuites;
import dev.latchwork.concurrent.queue.ClosableQueue.Overflow;
import dev.latchwork.testing.ContractSuites;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bound, the policies and ownership, where nothing has to wait. */
class ClosableQueueTest {
  private final List<String> disposed = new ArrayList<>();

  private ClosableQueue<String> full(Overflow overflow, String... elements) {
    ClosableQueue<String> queue = new ClosableQueue<>(elements.length, overflow, disposed::add);
    queue.addAll(List.of(elements));
    return queue;
  }

  @TestFactory
  Stream<DynamicTest> testlib() {
    return ContractSuites.of(
        QueueSuites.fifo("unbounded", ClosableQueue::new),
        QueueSuites.fifo("dropping", () -> new ClosableQueue<>(100, DROP_OLDEST, disposed::add)));
  }

  @Test
  void aCopyOfACollectionHasItsOrderAndNoBound() {
    ClosableQueue<CharSequence> queue = new ClosableQueue<>(List.of("b", "a"));
    IntFunction<ClosableQueue<Integer>> bounded = ClosableQueue::new;
    Function<Integer, ClosableQueue<Integer>> boxed = ClosableQueue::new;

    assertThat(queue).containsExactly("b", "a");
    assertThat(queue.capacity()).isEqualTo(Integer.MAX_VALUE);
    assertThat(bounded.apply(3).capacity()).isEqualTo(boxed.apply(3).capacity()).isEqualTo(3);
    assertThatNullPointerException().isThrownBy(() -> new ClosableQueue<>(null));
    assertThatNullPointerException()
        .isThrownBy(() -> new ClosableQueue<>(Collections.singleton(null)));
  }

  @Test
  void refusingNeverWaitsAndLeavesTheElementWithItsProducer() throws InterruptedException {
    ClosableQueue<String> queue = full(REFUSE, "a");

    assertThat(queue.offer("b", 1, DAYS)).isFalse();
    assertThatThrownBy(() -> queue.put("b"))
        .isExactlyInstanceOf(IllegalStateException.class)
        .hasMessage("the queue is full at its capacity of 1");
    assertThat(queue).containsExactly("a");
    assertThat(disposed).isEmpty();
  }

  @Test
  void droppingAcceptsEveryElementAndDisposesOfTheOldest() throws InterruptedException {
    ClosableQueue<String> queue = full(DROP_OLDEST, "a", "b");

    assertThat(queue.offer("c") && queue.offer("d", 1, DAYS) && queue.add("e")).isTrue();
    queue.put("f");

    assertThat(queue).containsExactly("e", "f");
    assertThat(disposed).containsExactly("a", "b", "c", "d");
  }

  @Test
  void aLowerBoundKeepsTheElementsAndAdmitsNoMore() {
    ClosableQueue<String> queue = full(WAIT, "a", "b", "c");

    queue.setCapacity(2);

    assertThat(queue.capacity()).isEqualTo(2);
    assertThat(queue.remainingCapacity()).isZero();
    assertThat(queue.poll()).isEqualTo("a");
    assertThat(queue.offer("d")).isFalse();
    assertThat(queue.poll()).isEqualTo("b");
    assertThat(queue.offer("d")).isTrue();
    assertThat(disposed).isEmpty();
  }

  @Test
  void aLowerBoundDropsTheExcessOfAQueueThatDrops() {
    ClosableQueue<String> queue = full(DROP_OLDEST, "a", "b", "c");

    queue.setCapacity(1);

    assertThat(queue).containsExactly("c");
    assertThat(disposed).containsExactly("a", "b");
  }

  @ParameterizedTest
  @EnumSource
  void aClosedQueueRefusesNewElementsAndDeliversTheOld(Overflow overflow) throws Exception {
    ClosableQueue<String> queue = full(overflow, "a", "b");
    assertThat(queue.isClosed()).isFalse();

    queue.close();
    queue.close();

    assertThat(queue.isClosed()).isTrue();
    assertThat(queue.offer("c")).isFalse();
    assertThat(queue.take()).isEqualTo("a");
    assertThat(queue.offer("c", 1, DAYS)).isFalse();
    assertThat(queue.remainingCapacity()).isZero();
    assertThatThrownBy(() -> queue.put("c")).isInstanceOf(QueueClosedException.class);
    assertThatThrownBy(() -> queue.add("c")).isInstanceOf(QueueClosedException.class);
    assertThat(queue.poll()).isEqualTo("b");
    assertThat(queue.poll(1, DAYS)).isNull();
    assertThatThrownBy(queue::take).isInstanceOf(QueueClosedException.class);
    assertThat(disposed).isEmpty();
  }

  @Test
  void disposesOfWhatItDropsAndNotOfWhatItHandsBack() {
    ClosableQueue<String> queue = full(WAIT, "a", "b", "c", "d", "e", "f", "g", "h", "i");

    queue.poll();
    queue.drainTo(new ArrayList<>(), 1);
    queue.remove("d");
    queue.removeIf("e"::equals);
    queue.removeAll(List.of("f"));
    queue.retainAll(List.of("c", "h", "i"));
    Iterator<String> walk = queue.iterator();
    walk.next();
    walk.remove();
    queue.clear();

    assertThat(disposed).containsExactly("d", "e", "f", "g", "c", "h", "i");
    assertThat(queue.remainingCapacity()).isEqualTo(9);
  }

  @Test
  void removeDisposesOfTheStoredInstance() {
    String stored = String.valueOf(new char[] {'a'});
    full(WAIT, stored).remove("a");
    assertThat(disposed).singleElement().isSameAs(stored);
  }

  @Test
  void anIteratorDoesNotDisposeOfWhatAConsumerTookFirst() {
    ClosableQueue<String> queue = full(WAIT, "twin", "twin");
    Iterator<String> walk = queue.iterator();
    walk.next();

    queue.poll();
    walk.remove();

    assertThat(disposed).isEmpty();
    assertThat(queue).containsExactly("twin").hasSize(1);
  }

  @Test
  void theDisposerRunsAfterTheLocksAreReleased() {
    AtomicReference<ClosableQueue<String>> self = new AtomicReference<>();
    ClosableQueue<String> queue =
        new ClosableQueue<>(
            1,
            DROP_OLDEST,
            dropped ->
                disposed.add(Threads.call(() -> self.get().peek() + self.get().size()).join()));
    self.set(queue);

    queue.addAll(List.of("a", "b"));
    queue.removeIf(element -> true);

    assertThat(disposed).containsExactly("b1", "null0");
  }

  @Test
  void aDisposerThatThrowsStopsNeitherTheChangeNorTheRest() {
    ClosableQueue<String> queue =
        new ClosableQueue<>(
            2,
            DROP_OLDEST,
            dropped -> {
              throw new IllegalStateException(dropped);
            });
    queue.addAll(List.of("a", "b"));

    assertThatThrownBy(() -> queue.offer("c")).hasMessage("a");
    assertThatThrownBy(queue::clear)
        .hasMessage("b")
        .hasSuppressedException(new IllegalStateException("c"));
    assertThat(queue).isEmpty();
  }

  @Test
  void aFilterThatThrowsStillDisposesOfWhatWasDropped() {
    ClosableQueue<String> queue = full(WAIT, "1", "x", "2");

    assertThatThrownBy(() -> queue.removeIf(element -> Integer.parseInt(element) > 0))
        .isInstanceOf(NumberFormatException.class);

    assertThat(disposed).containsExactly("1");
    assertThat(queue).containsExactly("x", "2");
  }

  @Test
  void searchesAndCopiesStepOverRemovedElements() {
    Random random = new Random(13);
    ClosableQueue<Integer> queue = new ClosableQueue<>();
    List<Integer> model = new ArrayList<>();
    for (int next = 0; next < 3000; next++) {
      queue.add(next);
      model.add(next);
      if (random.nextInt(8) == 0) {
        assertThat(queue.poll()).isEqualTo(model.remove(0));
      } else if (next / 1000 == 1 && random.nextInt(3) == 0) {
        Integer unwanted = model.remove(random.nextInt(model.size()));
        assertThat(queue.remove(unwanted)).isTrue();
        assertThat(queue.contains(unwanted)).isFalse();
      }
      if (next % 37 == 0) {
        List<Integer> seen = new ArrayList<>();
        queue.forEach(seen::add);
        assertThat(seen).isEqualTo(model);
        assertThat(queue.toArray()).isEqualTo(model.toArray());
        assertThat(queue.toArray(new Integer[0])).isEqualTo(model.toArray());
      }
    }
  }

  @Test
  void refusesBadArguments() {
    ClosableQueue<String> queue = full(WAIT, "a");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ClosableQueue<>(0))
        .withMessage("capacity is 0, but must be at least 1");
    assertThatIllegalArgumentException().isThrownBy(() -> queue.setCapacity(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> queue.drainTo(queue));
    assertThatNullPointerException().isThrownBy(() -> new ClosableQueue<>(1, null));
    assertThatNullPointerException().isThrownBy(() -> queue.put(null));
    assertThatNullPointerException().isThrownBy(() -> queue.drainTo(null));
    assertThat(queue).containsExactly("a");
    assertThat(queue.capacity()).isOne();
  }
}
