package dev.latchwork.concurrent.lockfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.latchwork.testing.Threads;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Spliterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jol.info.GraphLayout;

/** What the queue, the stack and the list all promise. */
@ParameterizedClass
@MethodSource("subjects")
class LockFreeCollectionsTest {
  /** Three of the queue's longest segments: the first element's, the last's and an open one. */
  private static final long FEW_BYTES = 5_000;

  private static final int MANY = 10_000;

  interface Subject {
    Collection<Object> create();
  }

  @Parameter Subject subject;

  static Stream<Named<Subject>> subjects() {
    return Stream.of(
        named("queue", LockFreeQueue::new),
        named("queue of tiny segments", () -> new LockFreeQueue<>(3)),
        named("stack", LockFreeStack::new),
        named("list", LockFreeList::new));
  }

  @Test
  void randomCallsAgreeWithArrayDeque() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Collection<Object> actual = subject.create();
      Queue<Object> model =
          actual instanceof LockFreeStack
              ? Collections.asLifoQueue(new ArrayDeque<>())
              : new ArrayDeque<>();
      for (int step = 0; step < 1_000; step++) {
        call(random, actual, model);
        // Size first, because a walk tidies up.
        assertThat(actual.size()).as("seed %d, step %d", seed, step).isEqualTo(model.size());
        if (random.nextInt(10) == 0) {
          assertThat(actual.toArray()).as("seed %d", seed).isEqualTo(model.toArray());
        }
      }
    }
  }

  private static void call(Random random, Collection<Object> actual, Queue<Object> model) {
    Integer value = random.nextInt(12);
    switch (random.nextInt(20)) {
      case 0, 1, 2 -> assertThat(actual.remove(value)).isEqualTo(model.remove(value));
      case 3 -> assertThat(actual.removeIf(value::equals)).isEqualTo(model.removeIf(value::equals));
      case 4 -> assertThat(actual.isEmpty()).isEqualTo(model.isEmpty());
      case 5 -> removeWhileWalking(random, actual.iterator(), model.iterator());
      case 6, 7, 8 -> {
        if (actual instanceof Queue<Object> queue) {
          assertThat(queue.poll()).isEqualTo(model.poll());
        }
      }
      default -> assertThat(actual.add(value)).isEqualTo(model.add(value));
    }
  }

  private static void removeWhileWalking(Random random, Iterator<?> actual, Iterator<?> model) {
    while (model.hasNext() && random.nextInt(20) != 0) {
      assertThat(actual.next()).isEqualTo(model.next());
      if (random.nextBoolean()) {
        assertThat(actual.hasNext()).isEqualTo(model.hasNext());
      }
      if (random.nextInt(3) == 0) {
        actual.remove();
        model.remove();
      }
    }
  }

  @Test
  void anIteratorNeverRemovesAnEqualElementInsteadOfItsOwn() {
    Collection<Object> twins = subject.create();
    twins.addAll(List.of("twin", "twin"));
    Iterator<Object> walk = twins.iterator();
    walk.next();

    twins.remove("twin");
    walk.remove();

    assertThat(twins).containsExactly("twin");
    assertThat(twins.size()).isOne();
  }

  @Test
  void removeIfReportsNoChangeWhenItLosesTheElement() {
    Collection<Object> one = subject.create();
    one.add("x");
    assertThat(one.removeIf(one::remove)).isFalse();
  }

  @Test
  void streamsPromiseNoSize() {
    assertThat(subject.create().spliterator().characteristics())
        .isEqualTo(Spliterator.CONCURRENT | Spliterator.ORDERED | Spliterator.NONNULL);
  }

  @Test
  void aRemovedElementCanBeCollected() {
    Collection<Object> all = subject.create();
    all.addAll(List.of("first", new Object(), "last"));
    Reference<Object> middle = new WeakReference<>(all.toArray()[1]);

    all.remove(middle.get());

    Threads.until(
        () -> {
          System.gc();
          return middle.refersTo(null);
        });
    assertThat(all).hasSize(2);
  }

  @Test
  void churnBesideAnElementThatStaysLeavesNothingBehind() {
    Collection<Object> all = subject.create();
    all.addAll(List.of(-1, 0));
    for (int i = 1; i <= MANY; i++) {
      all.add(i);
      all.remove(i - 1);
    }
    assertSmall(all, -1, MANY);
  }

  @Test
  void churnWithNoElementThatStaysLeavesNothingBehind() {
    Collection<Object> all = subject.create();
    for (int i = 0; i < MANY; i++) {
      all.add(i);
      all.remove(i);
    }
    assertSmall(all);
  }

  @Test
  void removeIfGivesTheMemoryBack() {
    Collection<Object> all = filled(MANY);
    all.retainAll(List.of(0, MANY - 1));
    assertSmall(all, 0, MANY - 1);
  }

  @Test
  void anIteratorThatLooksAheadGivesTheMemoryBack() {
    Collection<Object> all = filled(MANY);
    Iterator<Object> walk = all.iterator();
    walk.next();
    for (walk.next(); walk.hasNext(); walk.next()) {
      walk.remove();
    }
    assertSmall(all, 0, MANY - 1);
  }

  @Test
  void removalFromTheFarEndGivesTheMemoryBack() {
    Collection<Object> all = filled(3_000);
    Object[] inOrder = all.toArray();
    for (int i = inOrder.length - 1; i > 0; i--) {
      all.remove(inOrder[i]);
    }
    assertSmall(all, inOrder[0]);
  }

  @Test
  void clearGivesTheMemoryBack() {
    Collection<Object> all = filled(MANY);
    all.clear();
    assertSmall(all);
  }

  @Test
  void aWalkSeesEveryElementThatStaysWhileOthersComeAndGo() {
    Collection<Object> all = subject.create();
    for (int i = 0; i < 50; i++) {
      all.addAll(List.of(i, "goes", "goes"));
    }
    List<Object> staying = all.stream().filter(Integer.class::isInstance).toList();

    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 3_000; i++) {
            if (thread == 0) {
              assertThat(all.stream().filter(Integer.class::isInstance).toList())
                  .isEqualTo(staying);
            } else {
              all.add("goes");
              assertThat(all.remove("goes")).isTrue();
            }
          }
        });

    assertThat(all.size()).isEqualTo(150);
    assertThat(all.toArray()).hasSize(150);
  }

  private Collection<Object> filled(int count) {
    Collection<Object> all = subject.create();
    IntStream.range(0, count).forEach(all::add);
    return all;
  }

  private static void assertSmall(Collection<Object> all, Object... expected) {
    // Measured first, because a walk tidies up.
    assertThat(GraphLayout.parseInstance(all).totalSize()).isLessThan(FEW_BYTES);
    assertThat(all.size()).isEqualTo(expected.length);
    assertThat(all).containsExactlyInAnyOrder(expected);
  }
}
