package dev.latchwork.core;

import static dev.latchwork.testing.SpliteratorContract.check;
import static dev.latchwork.testing.SpliteratorContract.checkOfUnknownSize;
import static java.util.Spliterator.DISTINCT;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SIZED;
import static java.util.Spliterator.SORTED;
import static java.util.Spliterator.SUBSIZED;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The contract passes the JDK's collections, and catches each kind of misreport. */
class SpliteratorContractTest {
  private static final List<Integer> NUMBERS = IntStream.range(0, 1000).boxed().toList();

  @Test
  void theJdksCollectionsPass() {
    List<Integer> list = new ArrayList<>(NUMBERS);
    check("list", list)
        .reports(SIZED | SUBSIZED)
        .splitsEvenly()
        .bindsLate(() -> list.add(-1))
        .failsFast(() -> list.add(-2));
    check("empty", new ArrayList<>());
    check("hashed", new HashSet<>(NUMBERS)).lacks(ORDERED);
    check("long", IntStream.range(0, 10_000).boxed().toList()).startsWithoutCopying();

    TreeMap<Integer, Integer> tree = new TreeMap<>();
    NUMBERS.forEach(n -> tree.put(n, n));
    check("entries", tree.entrySet()).reports(SORTED);

    List<Integer> snapshots = new CopyOnWriteArrayList<>(NUMBERS);
    check("snapshot", snapshots).keepsItsSnapshot(snapshots::clear);

    var concurrent = new ConcurrentHashMap<>(tree);
    check("concurrent", concurrent.keySet()).isWeaklyConsistent(() -> concurrent.remove(500));
    checkOfUnknownSize("queue", new ConcurrentLinkedQueue<>(NUMBERS));
  }

  @Test
  void falseClaimsAreCaught() {
    fails("SORTED", () -> check("", claiming(ORDERED | SORTED, 2, 1)));
    fails("DISTINCT", () -> check("", claiming(DISTINCT, 1, 1)));
    fails("NONNULL", () -> check("", claiming(NONNULL, 1, null)));
    fails("SIZED", () -> check("", of(() -> Spliterators.spliterator(NUMBERS.iterator(), 9, 0))));
    fails("estimate", () -> check("", new ConcurrentLinkedQueue<>(NUMBERS)));
    fails("tryAdvance", () -> check("", of(NUMBERS.subList(1, 1000)::spliterator)));
    fails("missing", () -> check("", NUMBERS).reports(SORTED));
    fails("unwanted", () -> check("", NUMBERS).lacks(SIZED));
  }

  @Test
  void brokenOptionalPromisesAreCaught() {
    List<Integer> plain = new ArrayList<>(NUMBERS);
    List<Integer> snapshots = new CopyOnWriteArrayList<>(NUMBERS);
    fails("split", () -> check("", new LinkedList<>(NUMBERS)).splitsEvenly());
    fails("before a change", () -> check("", snapshots).bindsLate(() -> snapshots.add(-1)));
    fails("met a change", () -> check("", plain).keepsItsSnapshot(() -> plain.set(9, -1)));

    AtomicLong steps = new AtomicLong();
    Iterable<Integer> eager =
        of(
            () ->
                new ArrayList<>(NUMBERS.stream().peek(n -> steps.incrementAndGet()).toList())
                    .spliterator());
    fails("steps to start", () -> check("", eager).startsLazily(steps::get));
  }

  private static void fails(String message, ThrowingCallable check) {
    assertThatThrownBy(check).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  private static Iterable<Integer> claiming(int characteristics, Integer... elements) {
    return of(Arrays.asList(elements), () -> Spliterators.spliterator(elements, characteristics));
  }

  private static Iterable<Integer> of(Supplier<Spliterator<Integer>> spliterators) {
    return of(NUMBERS, spliterators);
  }

  private static Iterable<Integer> of(
      List<Integer> elements, Supplier<Spliterator<Integer>> spliterators) {
    return new Iterable<>() {
      @Override
      public Iterator<Integer> iterator() {
        return elements.iterator();
      }

      @Override
      public Spliterator<Integer> spliterator() {
        return spliterators.get();
      }
    };
  }
}
