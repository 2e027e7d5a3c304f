package dev.latchwork.concurrent.queue;

import static dev.latchwork.concurrent.queue.ClosableQueue.Overflow.DROP_OLDEST;
import static dev.latchwork.concurrent.queue.ClosableQueue.Overflow.WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.latchwork.concurrent.Locked;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.concurrent.lockfree.Traffic;
import dev.latchwork.testing.Threads;
import dev.latchwork.testing.Threads.Running;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens when a drain's target, a disposer or an element throws, blocks or calls back. */
class ClosableQueueDrainTest {
  private final List<Integer> disposed = Collections.synchronizedList(new ArrayList<>());
  private final ClosableQueue<Integer> source = new ClosableQueue<>(2, DROP_OLDEST, disposed::add);

  ClosableQueueDrainTest() {
    source.addAll(List.of(1, 2));
  }

  /** A way in which a queue can be given as a target. */
  interface Route {
    Collection<Integer> to(Queue<Integer> queue);
  }

  static Stream<Named<Route>> routes() {
    return Stream.of(
        named("direct", queue -> queue),
        named("the JDK's wrapper", Collections::synchronizedCollection),
        named("our wrapper", queue -> Locked.queue(queue, Locks.mutex())));
  }

  private static Collection<Integer> target(Consumer<Integer> add) {
    return new AbstractCollection<>() {
      @Override
      public boolean add(Integer element) {
        add.accept(element);
        return true;
      }

      @Override
      public Iterator<Integer> iterator() {
        return Collections.emptyIterator();
      }

      @Override
      public int size() {
        return 0;
      }
    };
  }

  @ParameterizedTest
  @MethodSource("routes")
  void aTargetsDisposerThatThrowsLeavesEachElementInOnePlace(Route route) {
    ClosableQueue<Integer> target =
        new ClosableQueue<>(
            1,
            DROP_OLDEST,
            dropped -> {
              throw new IllegalStateException("dropped " + dropped);
            });
    target.add(0);

    assertThatThrownBy(() -> source.drainTo(route.to(target)))
        .hasMessage("dropped 0")
        .hasSuppressedException(new IllegalStateException("dropped 1"));

    assertThat(source).isEmpty();
    assertThat(target).containsExactly(2);
    assertThat(disposed).isEmpty();
    assertThatThrownBy(() -> target.add(3)).hasMessage("dropped 2");
  }

  @ParameterizedTest
  @MethodSource("routes")
  void aTargetsDisposerHoldsUpNeitherTheSourceNorOtherQueues(Route route) {
    List<Integer> seen = new ArrayList<>();
    ClosableQueue<Integer> target =
        new ClosableQueue<>(
            1,
            DROP_OLDEST,
            dropped -> {
              seen.add(Threads.call(source::poll).join());
              seen.add(Threads.call(ClosableQueueDrainTest::drainStrangers).join());
            });
    target.add(0);

    assertThat(source.drainTo(route.to(target), 1)).isOne();

    assertThat(seen).containsExactly(2, 1);
  }

  private static int drainStrangers() {
    ClosableQueue<Integer> stranger = new ClosableQueue<>();
    stranger.add(7);
    return stranger.drainTo(new ClosableQueue<>(1, DROP_OLDEST));
  }

  @ParameterizedTest
  @MethodSource("routes")
  void twoQueuesThatAreBothMidwayDrainIntoEachOther(Route route) {
    ClosableQueue<Integer> other = new ClosableQueue<>(2, DROP_OLDEST, disposed::add);
    other.addAll(List.of(3, 4));
    List<ClosableQueue<Integer>> pair = List.of(source, other);
    CountDownLatch midway = new CountDownLatch(2);

    Threads.race(
        2,
        own ->
            pair.get(own)
                .drainTo(
                    target(
                        element -> {
                          midway.countDown();
                          Threads.await(midway);
                          route.to(pair.get(1 - own)).add(element);
                        }),
                    1));

    assertThat(source).containsExactly(2, 3);
    assertThat(other).containsExactly(4, 1);
    assertThat(disposed).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anElementDisplacedOnItsWayOutIsEitherDeliveredOrDisposedOf(boolean accepted) {
    Collection<Integer> target =
        target(
            element -> {
              Threads.start(() -> source.add(3)).join();
              if (!accepted) {
                throw new IllegalArgumentException("refused");
              }
            });

    if (accepted) {
      assertThat(source.drainTo(target, 1)).isOne();
    } else {
      assertThatThrownBy(() -> source.drainTo(target, 1)).hasMessage("refused");
    }

    assertThat(source).containsExactly(2, 3);
    assertThat(disposed).isEqualTo(accepted ? List.of() : List.of(1));
  }

  @Test
  void consumersWaitForTheTargetsAnswerAndTheTargetMayQuery() {
    List<Running<Integer>> consumers = new ArrayList<>();
    Collection<Integer> target =
        target(
            element -> {
              consumers.add(Threads.call(source::poll).awaitBlocked());
              throw new IllegalArgumentException(source.peek() + " of " + source);
            });

    assertThatThrownBy(() -> source.drainTo(target)).hasMessage("1 of [1, 2]");

    assertThat(consumers).map(Running::join).containsExactly(1);
  }

  @Test
  void aTargetThatRefusesStillHasWhatItDroppedDisposedOf() {
    ClosableQueue<Integer> queue = new ClosableQueue<>(1, DROP_OLDEST, disposed::add);
    queue.add(0);
    Collection<Integer> closing =
        target(
            element -> {
              queue.add(element);
              queue.close();
            });

    assertThatThrownBy(() -> source.drainTo(closing)).isInstanceOf(QueueClosedException.class);

    assertThat(disposed).containsExactly(0);
    assertThat(queue).containsExactly(1);
    assertThat(source).containsExactly(2);
  }

  @Test
  void aSearchCallsEqualsWithNoLockHeld() {
    ClosableQueue<Object> queue = new ClosableQueue<>(2, WAIT);
    queue.add("x");
    Object wanted =
        new Object() {
          @Override
          public boolean equals(Object other) {
            return Threads.call(() -> queue.peek() == other && queue.size() == 1).join();
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };

    assertThat(queue.remove(wanted)).isTrue();
  }

  @Test
  void drainsOverflowsAndPollsSettleEachElementOnce() {
    Traffic traffic = new Traffic(4, 10_000);
    List<ClosableQueue<Integer>> pair =
        Stream.generate(() -> new ClosableQueue<Integer>(3, DROP_OLDEST, traffic::settle))
            .limit(2)
            .toList();

    Threads.race(
        4,
        thread -> {
          ClosableQueue<Integer> own = pair.get(thread % 2);
          for (int element : traffic.elementsOf(thread)) {
            own.add(element);
            switch (element % 4) {
              case 0 -> own.drainTo(pair.get(1 - thread % 2));
              case 1 -> Stream.ofNullable(own.poll()).forEach(traffic::settle);
              case 2 -> own.remove(element - 1);
              default -> own.drainTo(target(traffic::settle), 1);
            }
          }
        });

    pair.forEach(ClosableQueue::clear);
    traffic.assertEachSettledOnce();
  }
}
