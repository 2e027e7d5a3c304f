package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.latchwork.concurrent.lockfree.LockFreeHashMap;
import dev.latchwork.concurrent.lockfree.LockFreeList;
import dev.latchwork.concurrent.lockfree.LockFreeQueue;
import dev.latchwork.concurrent.lockfree.LockFreeStack;
import dev.latchwork.concurrent.map.ConcurrentBTreeMap;
import dev.latchwork.concurrent.queue.ClosableQueue;
import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jol.info.GraphWalker;

/**
 * What has left a concurrent container leads nowhere, and walks survive that. An idle iterator
 * stands in for anything that holds a dead node, such as the collector's old generation.
 */
@ParameterizedClass
@MethodSource("subjects")
class RetentionTest {
  /** A few arrays of 256 slots. No walk and no {@code clear} can cost more than what is there. */
  private static final long FEW_BYTES = 10_000;

  private static final int MANY = 30_000;

  interface Subject {
    Collection<Integer> create();
  }

  @Parameter Subject subject;

  static Stream<Named<Subject>> subjects() {
    return Stream.of(
        named("LockFreeQueue", LockFreeQueue::new),
        named("LockFreeStack", LockFreeStack::new),
        named("LockFreeList", LockFreeList::new),
        named("ClosableQueue", ClosableQueue::new),
        named("LockFreeHashMap", () -> Collections.newSetFromMap(new LockFreeHashMap<>())),
        named("ConcurrentBTreeMap", () -> Collections.newSetFromMap(new ConcurrentBTreeMap<>())));
  }

  /** Branches name their keys' class, and JOL would count the JVM's caches behind it. */
  private static long bytesHeldBy(Object root) {
    long[] bytes = {0};
    List<String> classes = new ArrayList<>();
    new GraphWalker(
            at -> {
              if (at.klass() == Class.class) {
                classes.add(at.path() + ".");
              } else if (classes.stream().noneMatch(path -> at.path().startsWith(path))) {
                bytes[0] += at.size();
              }
            })
        .walk(root);
    return bytes[0];
  }

  private static void churn(Collection<Integer> all, int from, int to, int lag) {
    for (int i = from; i < to; i++) {
      all.add(i);
      all.remove(i - lag);
    }
  }

  @Test
  void anIdleIteratorHoldsNothingOfLaterChurn() {
    for (int lag = 0; lag < 2; lag++) {
      Collection<Integer> all = subject.create();
      all.add(-5);
      churn(all, 0, 100, lag);
      all.add(-7);
      Iterator<Integer> idle = all.iterator();
      idle.next();
      idle.next();
      all.remove(-7);

      churn(all, 100, MANY, lag);

      assertThat(bytesHeldBy(idle)).isLessThan(FEW_BYTES);
      assertThat(bytesHeldBy(all)).isLessThan(FEW_BYTES);
    }
  }

  @Test
  void anIdleIteratorHoldsNothingOfAClearedSequence() {
    Collection<Integer> all = subject.create();
    // A map's iterator keeps the table or the branch that it is reading.
    int size = all instanceof Set ? 50 : MANY;
    for (Consumer<Collection<Integer>> empty : waysToEmpty()) {
      IntStream.range(0, size).forEach(all::add);
      Iterator<Integer> idle = all.iterator();
      idle.next();

      empty.accept(all);

      assertThat(bytesHeldBy(idle)).isLessThan(FEW_BYTES);
    }
  }

  @Test
  void aSpikeLeavesNothingToWalkOrClear() {
    Collection<Integer> all = subject.create();
    for (Consumer<Collection<Integer>> empty : waysToEmpty()) {
      IntStream.range(0, MANY).forEach(all::add);
      empty.accept(all);
      assertThat(bytesHeldBy(all)).isLessThan(FEW_BYTES);
    }
    IntStream.range(0, MANY).forEach(all::add);
    all.retainAll(List.of(0, MANY / 2, MANY - 1));
    assertThat(bytesHeldBy(all)).isLessThan(FEW_BYTES);
    assertThat(all).containsExactlyInAnyOrder(0, MANY / 2, MANY - 1);
  }

  private static List<Consumer<Collection<Integer>>> waysToEmpty() {
    return List.of(
        Collection::clear,
        all -> all.removeIf(element -> true),
        all -> List.copyOf(all).forEach(element -> removeFirst(all, element)));
  }

  private static void removeFirst(Collection<Integer> all, Integer first) {
    if (all instanceof Queue<Integer> queue) {
      assertThat(queue.poll()).isEqualTo(first);
    } else {
      assertThat(all.remove(first)).isTrue();
    }
  }

  @Test
  void aWalkWhoseGroundIsRemovedNeitherRepeatsNorSkips() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Collection<Integer> all = subject.create();
      IntStream.range(0, 1_500).forEach(all::add);
      List<Integer> before = List.copyOf(all);
      List<Integer> seen = new ArrayList<>();
      int next = 2_000;

      for (Iterator<Integer> walk = all.iterator(); walk.hasNext(); ) {
        int element = walk.next();
        seen.add(element);
        switch (random.nextInt(60)) {
          case 0 -> {
            int reach = random.nextInt(400);
            all.removeIf(other -> Math.abs(other - element) <= reach);
          }
          case 1, 2 -> all.add(next++);
          case 3 -> all.stream().limit(40).toList().forEach(first -> removeFirst(all, first));
          case 4, 5, 6, 7 -> walk.remove();
          default -> {}
        }
      }

      Set<Integer> stayed = new HashSet<>(all);
      stayed.removeIf(element -> element >= 2_000);
      assertThat(new HashSet<>(seen).size()).as("seed %d", seed).isEqualTo(seen.size());
      assertThat(seen.stream().filter(stayed::contains).toList())
          .as("seed %d", seed)
          .isEqualTo(before.stream().filter(stayed::contains).toList());
      assertThat(all.size()).isEqualTo(all.toArray().length);
    }
  }

  @Test
  void racingWalksSeeWhatStaysOnceWhileRunsAreUnlinked() {
    Collection<Integer> all = subject.create();
    all.addAll(List.of(-1, -2, -3));

    Threads.race(
        4,
        thread -> {
          for (int round = 0; round < 60; round++) {
            IntStream.range(0, 600).forEach(i -> all.add(1_000 * thread + i));
            assertThat(all.stream().filter(element -> element < 0))
                .containsExactlyInAnyOrder(-1, -2, -3);
            all.removeIf(element -> element >= 0 && element / 1_000 == thread);
          }
        });

    assertThat(all.size()).isEqualTo(3);
    assertThat(all).containsExactlyInAnyOrder(-1, -2, -3);
  }
}
