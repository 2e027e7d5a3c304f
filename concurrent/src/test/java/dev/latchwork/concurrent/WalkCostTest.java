package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.map.BTreeMap;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Work that is constant or linear on the JDK's wrappers is so on ours. A copy shows in the bytes
 * that a thread allocates, which do not depend on the machine's speed.
 */
@SuppressWarnings({"ReturnValueIgnored", "UndefinedEquals"})
class WalkCostTest {
  private static final int LARGE = 20_000;
  private static final int STEPS = 200;

  /** What a step may allocate. One copy of a large container takes 80,000 bytes. */
  private static final int BYTES_PER_STEP = 8_000;

  private static final List<Integer> NUMBERS = IntStream.range(0, LARGE).boxed().toList();

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(
      names = {"NONE", "MONITOR", "MUTEX", "READ_WRITE_STRIPED", "ADAPTIVE", "USER_READ_WRITE"})
  @interface CopyingLate {}

  /** The first steps link the code, and may make one copy. */
  private static void assertNoCopyPerStep(Runnable step) {
    for (int i = 0; i < 4; i++) {
      step.run();
    }
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < STEPS; i++) {
      step.run();
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(bytes / STEPS).as("bytes per step").isLessThan(BYTES_PER_STEP);
  }

  private static <M extends Map<Integer, Integer>> M filled(M map) {
    NUMBERS.forEach(n -> map.put(n, n));
    return map;
  }

  private static List<Collection<?>> largeViews(Strategy strategy) {
    Map<Integer, Integer> hashed = strategy.map(filled(new HashMap<>()));
    NavigableMap<Integer, Integer> sorted = strategy.navigableMap(filled(new TreeMap<>()));
    return List.of(
        strategy.list(new LinkedList<>(NUMBERS)),
        strategy.list(new ArrayVector<>(NUMBERS)).reversed(),
        strategy.deque(new ArrayDeque<>(NUMBERS)),
        strategy.set(new LinkedHashSet<>(NUMBERS)),
        hashed.keySet(),
        hashed.values(),
        hashed.entrySet(),
        sorted.descendingKeySet(),
        sorted.tailMap(5).values(),
        strategy.navigableMap(filled(new BTreeMap<>())).headMap(LARGE - 5).entrySet());
  }

  @CopyingLate
  void lookingAtTheFirstElementsCopiesNothing(Strategy strategy) {
    for (Collection<?> view : largeViews(strategy)) {
      assertNoCopyPerStep(() -> view.stream().findFirst().orElseThrow());
      assertNoCopyPerStep(() -> view.stream().skip(5).findAny().orElseThrow());
      assertNoCopyPerStep(() -> view.iterator().next());
    }
  }

  @CopyingLate
  void aFewStepsFromTheMiddleOrTheEndCopyNothing(Strategy strategy) {
    List<Integer> list = strategy.list(new ArrayList<>(NUMBERS));

    assertNoCopyPerStep(() -> list.listIterator(LARGE / 2).next());
    assertNoCopyPerStep(
        () -> {
          ListIterator<Integer> back = list.listIterator(LARGE);
          IntStream.range(0, 20).forEach(i -> back.previous());
        });
  }

  @Strategy.Every
  void theLocksHolderFindsTheFirstWithNoCopy(Strategy strategy) {
    LockedMap<Integer, Integer> lru = strategy.map(filled(new LinkedHashMap<>(16, 0.75f, true)));

    assertNoCopyPerStep(() -> lru.write(bare -> lru.keySet().iterator().next()));
  }

  @Test
  void findFirstCopiesNothingInsideSynchronized() {
    Set<Integer> set = Locked.synchronizedSet(new LinkedHashSet<>(NUMBERS));

    synchronized (set) {
      assertNoCopyPerStep(() -> set.stream().findFirst().orElseThrow());
      assertNoCopyPerStep(() -> set.remove(set.stream().findFirst().orElseThrow()));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "MUTEX", "ADAPTIVE"})
  void walksOfAnUnchangedContainerShareOneCopy(Strategy strategy) {
    List<Integer> list = strategy.list(new ArrayList<>(NUMBERS));
    Map<Integer, Integer> map = strategy.map(filled(new HashMap<>()));
    Iterator<?> keepsItFromTheCollector = list.iterator();
    Iterator<?> likewise = map.values().iterator();

    assertNoCopyPerStep(() -> list.forEach(element -> {}));
    assertNoCopyPerStep(() -> map.forEach((key, value) -> {}));

    assertThat(keepsItFromTheCollector.next()).isEqualTo(likewise.next());
  }

  @CopyingLate
  void aNewRangeForEachLookupCopiesNothing(Strategy strategy) {
    NavigableSet<Integer> set = Locked.navigableSet(new TreeSet<>(NUMBERS), strategy.recipe());
    AtomicInteger from = new AtomicInteger();

    assertNoCopyPerStep(() -> set.tailSet(from.incrementAndGet()).iterator().next());
    assertNoCopyPerStep(() -> set.descendingIterator().next());
  }

  @CopyingLate
  void drainingFromTheFrontCopiesNothing(Strategy strategy) {
    for (Collection<?> view : largeViews(strategy)) {
      int before = view.size();
      assertNoCopyPerStep(
          () -> {
            Iterator<?> walk = view.iterator();
            walk.next();
            walk.remove();
          });
      assertThat(before - view.size()).isGreaterThan(STEPS);
      if (view instanceof Set) {
        assertNoCopyPerStep(() -> view.remove(view.iterator().next()));
      }
    }
    Map<Integer, Integer> map = strategy.map(filled(new LinkedHashMap<>()));
    assertNoCopyPerStep(() -> map.remove(map.keySet().iterator().next()));
  }

  @Strategy.Every
  void removingAlongAWalkCopiesOnce(Strategy strategy) {
    List<Collection<?>> views = new ArrayList<>(largeViews(strategy));
    views.add(Locked.queue(new PriorityQueue<>(NUMBERS), strategy.recipe()));
    for (Collection<?> view : views) {
      Iterator<?> walk = view.iterator();
      assertNoCopyPerStep(
          () -> {
            walk.next();
            walk.next();
            walk.remove();
          });
    }
  }

  @Strategy.Every
  void removingAlongAWalkLooksNothingUp(Strategy strategy) {
    AtomicInteger comparisons = new AtomicInteger();
    Set<int[]> set =
        strategy.set(
            new TreeSet<int[]>(
                (first, second) -> {
                  comparisons.incrementAndGet();
                  return Integer.compare(first[0], second[0]);
                }));
    NUMBERS.subList(0, 100).forEach(n -> set.add(new int[] {n}));
    comparisons.set(0);

    for (Iterator<int[]> walk = set.iterator(); walk.hasNext(); ) {
      if (walk.next()[0] % 2 == 1) {
        walk.remove();
      }
    }

    assertThat(comparisons).hasValue(0);
    assertThat(set).hasSize(50).allMatch(element -> element[0] % 2 == 0);
  }

  @Strategy.Every
  void aListIteratorDoesNotStartAgainForEachChange(Strategy strategy) {
    AtomicInteger seeks = new AtomicInteger();
    @SuppressWarnings("serial")
    List<Integer> list =
        strategy.list(
            new LinkedList<>(NUMBERS.subList(0, 900)) {
              @Override
              public ListIterator<Integer> listIterator(int index) {
                seeks.incrementAndGet();
                return super.listIterator(index);
              }
            });

    for (ListIterator<Integer> walk = list.listIterator(); walk.hasNext(); ) {
      int element = walk.next();
      switch (element % 3) {
        case 0 -> walk.set(-element);
        case 1 -> walk.remove();
        default -> walk.add(0);
      }
      if (element == 300) {
        list.add(0, 7);
      }
    }

    assertThat(seeks).hasValueLessThan(10);
    assertThat(list).hasSize(901).startsWith(7, 0, 2, 0, -3).endsWith(-897, 899, 0);
  }

  @Strategy.Every
  void aSmallCollectionDoesNotCopyALargeArgument(Strategy strategy) {
    List<Set<Integer>> arguments =
        List.of(
            strategy.set(new HashSet<>(NUMBERS)),
            strategy.navigableMap(filled(new TreeMap<>())).keySet(),
            Collections.synchronizedSet(new HashSet<>(NUMBERS)),
            filled(new ConcurrentHashMap<>()).keySet());
    for (Set<Integer> big : arguments) {
      for (Collection<Integer> tiny :
          List.of(
              strategy.set(new HashSet<Integer>()),
              strategy.listOf(),
              strategy.list(new ArrayVector<Integer>()))) {
        assertNoCopyPerStep(
            () -> {
              Collections.addAll(tiny, 1, -1);
              tiny.retainAll(big);
              tiny.add(-2);
              tiny.removeAll(big);
              if (tiny.equals(big) || !tiny.remove(-2) || !tiny.isEmpty()) {
                throw new AssertionError(tiny);
              }
            });
      }
    }
    Set<Integer> tiny = strategy.set(new HashSet<>(Set.of(0, 1)));
    assertNoCopyPerStep(() -> tiny.containsAll(arguments.get(0)));
    assertThat(tiny.containsAll(arguments.get(0))).isFalse();
    assertThat(tiny.containsAll(strategy.listOf(0, 1, 0, 1, 0))).isTrue();
    assertThat(tiny.containsAll(strategy.listOf(0, 1, 0, 1, 2))).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"MONITOR", "ADAPTIVE"})
  void aWriterSavesManyOpenRangesWithAFewCopies(Strategy strategy) {
    List<Integer> before = NUMBERS.subList(0, 300);
    var set = Locked.navigableSet(new TreeSet<>(before), strategy.recipe().named("r").metered());
    List<Iterator<Integer>> upwards = new ArrayList<>();
    List<Iterator<Integer>> downwards = new ArrayList<>();
    for (int from = 0; from < 100; from++) {
      upwards.add(set.subSet(from, 200).iterator());
      downwards.add(set.subSet(from, true, 200, false).descendingIterator());
    }

    set.remove(150);

    assertThat(Diagnostics.snapshot("r").orElseThrow().copies()).isBetween(1L, 16L);
    for (int from = 0; from < 100; from++) {
      List<Integer> range = new ArrayList<>(before.subList(from, 200));
      assertThat(upwards.get(from)).toIterable().containsExactlyElementsOf(range);
      Collections.reverse(range);
      assertThat(downwards.get(from)).toIterable().containsExactlyElementsOf(range);
    }
    set.destroy();
  }

  @Test
  void theMetersCountEachCopyAndNoOtherWalk() {
    var map = Locked.map(filled(new HashMap<>()), Locks.adaptive().named("walked").metered());
    LongSupplier copies = () -> Diagnostics.snapshot("walked").orElseThrow().copies();

    Iterator<Integer> first = map.values().iterator();
    Iterator<?> second = map.entrySet().iterator();
    first.next();
    assertThat(copies.getAsLong()).isZero();

    map.put(-1, -1);
    map.put(-2, -2);
    assertThat(copies.getAsLong()).as("one for both open walks").isEqualTo(1);
    assertThat(second).toIterable().hasSize(LARGE);
    assertThat(first).toIterable().hasSize(LARGE - 1);

    map.forEach((key, value) -> {});
    assertThat(copies.getAsLong()).isEqualTo(2);
    map.destroy();
  }
}
