package dev.latchwork.concurrent;

import static dev.latchwork.concurrent.BlockingWrappers.putting;
import static dev.latchwork.concurrent.BlockingWrappers.weighed;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.EvictingQueue;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.testing.Threads.Running;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocking wrappers' bound: weights, blocks, and containers with ideas of their own. */
class BlockingBoundTest {
  /** A change, which is given a number from 0 to 9. */
  private interface Change extends BiConsumer<Deque<Integer>, Integer> {}

  private static final List<Change> REMOVALS =
      List.of(
          (deque, n) -> deque.pollFirst(),
          (deque, n) -> deque.pollLast(),
          Deque::remove,
          Deque::removeFirstOccurrence,
          Deque::removeLastOccurrence,
          (deque, n) -> deque.removeIf(element -> element > n),
          (deque, n) -> deque.removeAll(List.of(n, 1)),
          (deque, n) -> deque.retainAll(List.of(n, 2, 3)),
          (deque, n) -> removeFirstSeen(deque.iterator(), n),
          (deque, n) -> removeFirstSeen(deque.descendingIterator(), n),
          (deque, n) -> deque.clear());

  private static void removeFirstSeen(Iterator<Integer> walk, int least) {
    while (walk.hasNext()) {
      if (walk.next() >= least) {
        walk.remove();
        return;
      }
    }
  }

  @Strategy.Every
  void everyWayOfChangingKeepsTheWeight(Strategy strategy) {
    Random random = new Random(14);
    LockedBlockingDeque<Integer> deque = weighed(strategy, 40);
    Deque<Integer> model = new ArrayDeque<>();
    for (int step = 0; step < 1_500; step++) {
      int n = random.nextInt(10);
      boolean fits = sum(model) + n <= 40;
      boolean adding = random.nextInt(4) > 0;
      Change removal = REMOVALS.get(random.nextInt(REMOVALS.size()));
      Consumer<Deque<Integer>> change =
          adding ? d -> assertThat(d.offerLast(n)).isEqualTo(fits) : d -> removal.accept(d, n);
      Deque<Integer> expected = model;
      switch (random.nextInt(3)) {
        case 0 -> change.accept(deque);
        case 1 -> deque.update(change);
        default -> {
          change.accept(deque.reversed());
          expected = Locked.deque(model, Locks.none()).reversed();
        }
      }
      if (!adding || fits) {
        change.accept(expected);
      }
      assertThat(deque.toArray()).isEqualTo(model.toArray());
      assertThat(deque.remainingCapacity()).isEqualTo(40 - sum(model));
    }
  }

  private static int sum(Collection<Integer> numbers) {
    return numbers.stream().mapToInt(Integer::intValue).sum();
  }

  @Test
  void aWalkThatRemovesFromAHeapSeesEachElementOnceAndKeepsTheWeight() {
    List<Integer> numbers = new Random(3).ints(200, 0, 50).boxed().toList();
    BlockingQueue<Integer> heap =
        Locked.blockingQueue(
            new PriorityQueue<>(numbers), Integer::longValue, sum(numbers), Locks.adaptive());
    assertThat(heap.offer(1)).isFalse();
    List<Integer> seen = new ArrayList<>();

    for (Iterator<Integer> walk = heap.iterator(); walk.hasNext(); ) {
      int number = walk.next();
      seen.add(number);
      if (number % 2 == 0) {
        walk.remove();
      }
    }

    List<Integer> odd = numbers.stream().filter(number -> number % 2 != 0).toList();
    assertThat(seen).containsExactlyInAnyOrderElementsOf(numbers);
    assertThat(heap).containsExactlyInAnyOrderElementsOf(odd);
    assertThat(heap.remainingCapacity()).isEqualTo(sum(numbers) - sum(odd));
  }

  @Test
  void singleCallsWeighOnlyTheirOwnElement() {
    AtomicInteger weighings = new AtomicInteger();
    LockedBlockingQueue<Integer> queue =
        Locked.blockingQueue(
            new ArrayDeque<>(), e -> Math.min(1, weighings.incrementAndGet()), 500, Locks.mutex());

    for (int i = 0; i < 200; i++) {
      queue.add(1);
      queue.update(held -> held.add(2));
      queue.remove();
    }

    assertThat(weighings).hasValue(600);
  }

  @Strategy.Every
  void aBlockCannotBreakTheBoundOrAddANull(Strategy strategy) {
    @SuppressWarnings("JdkObsolete") // It takes nulls.
    Queue<Integer> bare = new LinkedList<>();
    LockedBlockingQueue<Integer> queue = Locked.blockingQueue(bare, 2, strategy.recipe());

    assertThatNullPointerException().isThrownBy(() -> queue.update(held -> held.add(null)));
    assertThatIllegalStateException()
        .isThrownBy(() -> queue.update(held -> held.addAll(List.of(1, 2, 3))))
        .withMessage("the queue is full at its capacity of 2");

    assertThat(queue).containsExactly(1, 2);
    bare.add(null);
    assertThatNullPointerException().isThrownBy(() -> Locked.blockingQueue(bare, 9, Locks.none()));
  }

  @Test
  void aContainerThatStartsOverTheBoundKeepsItsElements() {
    List<Integer> ones = List.of(1, 1, 1, 1);
    for (BlockingQueue<Integer> queue :
        List.of(
            Locked.blockingQueue(new ArrayDeque<>(ones), 2, Locks.mutex()),
            Locked.blockingQueue(new ArrayDeque<>(ones), Integer::longValue, 2, Locks.mutex()))) {
      Running<Void> producer = putting(queue, 1);
      for (int size = 4; size >= 2; size--) {
        assertThat(queue).hasSize(size);
        assertThat(queue.remainingCapacity()).isZero();
        assertThat(queue.offer(1)).isFalse();
        queue.remove();
      }
      producer.join();
      assertThat(queue).hasSize(2);
    }
  }

  @Test
  void hugeWeightsDoNotWrapAround() {
    long most = Long.MAX_VALUE;
    BlockingQueue<Long> queue =
        Locked.blockingQueue(new ArrayDeque<>(List.of(most, most, 2L)), w -> w, most, Locks.none());

    assertThat(queue.offer(1L)).isFalse();
    queue.remove();
    assertThat(queue.offer(1L)).isFalse();
    queue.remove();
    assertThat(queue.remainingCapacity()).isEqualTo(Integer.MAX_VALUE);
    assertThat(queue.offer(most - 1)).isFalse();
    assertThat(queue.offer(most - 2)).isTrue();
  }

  @Strategy.Every
  void anElementThatCouldNeverFitIsRefusedAtOnce(Strategy strategy) {
    LockedBlockingDeque<Integer> deque = weighed(strategy, 10);
    deque.add(10);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> deque.put(11))
        .withMessage("an element weighs 11, which is more than the limit of 10");
    assertThatIllegalArgumentException().isThrownBy(() -> deque.offer(11));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> deque.putFirst(-1))
        .withMessage("an element weighs -1, which is negative");

    assertThat(deque.offer(0)).isTrue();
    assertThat(deque).containsExactly(10, 0);
    strategy.assertUnlocked(deque);
  }

  @Test
  void aWeigherThatThrowsStopsProducersAndNeverConsumers() throws InterruptedException {
    BlockingQueue<StringBuilder> queue =
        Locked.blockingQueue(
            new ArrayDeque<>(), text -> Long.parseLong(text.toString()), 9, Locks.mutex());
    StringBuilder spoilt = new StringBuilder("4");
    queue.addAll(List.of(spoilt, new StringBuilder("3")));

    assertThatThrownBy(() -> queue.put(new StringBuilder("x")))
        .isInstanceOf(NumberFormatException.class);
    spoilt.append('x');

    assertThat(queue.take()).isSameAs(spoilt);
    assertThat(queue).hasSize(1);
    assertThat(queue.remainingCapacity()).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 5, 100})
  void aChangedWeightIsForgottenOnceTheQueueIsEmpty(long changed) {
    BlockingQueue<AtomicLong> queue =
        Locked.blockingQueue(new ArrayDeque<>(), AtomicLong::get, 10, Locks.mutex());
    queue.addAll(List.of(new AtomicLong(4), new AtomicLong(4)));

    queue.element().set(changed);
    queue.remove();
    assertThat(queue.remainingCapacity()).isBetween(0, 10);
    queue.remove();

    assertThat(queue.remainingCapacity()).isEqualTo(10);
  }

  @Strategy.Locking
  void aLightProducerIsWokenPastAHeavyOne(Strategy strategy) {
    LockedBlockingDeque<Integer> deque = weighed(strategy, 10);
    deque.addAll(List.of(2, 8));
    Running<Void> heavy = putting(deque, 7);
    Running<Void> light = putting(deque, 1);

    deque.remove();
    light.join();
    deque.remove();
    heavy.join();

    assertThat(deque).containsExactly(1, 7);
  }

  /** Refuses duplicates, and zero. */
  @SuppressWarnings("serial")
  private static final class Choosy extends ArrayDeque<Integer> {
    @Override
    public boolean offer(Integer element) {
      return element != 0 && !contains(element) && super.offer(element);
    }
  }

  @Strategy.Locking
  void whatTheContainerRefusesWaitsOnlyIfARemovalCouldHelp(Strategy strategy)
      throws InterruptedException {
    BlockingQueue<Integer> queue = Locked.blockingQueue(new Choosy(), 9, strategy.recipe());

    assertThat(queue.offer(0, 1, DAYS)).isFalse();
    assertThatIllegalStateException()
        .isThrownBy(() -> queue.put(0))
        .withMessageContaining("even when empty");
    queue.addAll(List.of(1, 2));
    Running<Void> two = putting(queue, 2);
    Running<Void> one = putting(queue, 1);

    queue.remove();
    one.join();
    queue.remove();
    two.join();
    assertThat(queue).containsExactly(1, 2);
  }

  @Test
  void aContainerThatEvictsIsWeighedAgain() {
    BlockingQueue<Integer> queue =
        Locked.blockingQueue(EvictingQueue.create(2), Integer::longValue, 20, Locks.mutex());

    queue.addAll(List.of(5, 4, 3));

    assertThat(queue.remainingCapacity()).isEqualTo(13);
  }
}
