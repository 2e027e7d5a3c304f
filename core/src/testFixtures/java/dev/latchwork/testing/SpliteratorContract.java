package dev.latchwork.testing;

import static java.util.Spliterator.CONCURRENT;
import static java.util.Spliterator.DISTINCT;
import static java.util.Spliterator.IMMUTABLE;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SIZED;
import static java.util.Spliterator.SORTED;
import static java.util.Spliterator.SUBSIZED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multisets;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * What every spliterator promises, measured against its subject's iterator.
 *
 * <pre>{@code
 * SpliteratorContract.check("keys", map.keySet())
 *     .reports(ORDERED | SORTED | DISTINCT)
 *     .splitsEvenly()
 *     .bindsLate(() -> map.put(-1, "new"));
 * }</pre>
 *
 * <p>{@link #check} tests what holds for every subject at rest. Each further call tests one more
 * promise at once. Check an empty subject, a small one and one of a few thousand elements.
 *
 * @param <T> the type of element
 */
public final class SpliteratorContract<T> {
  /** What is true of a whole is true of its parts, and a parallel stream relies on being told. */
  private static final int INHERITED = ORDERED | DISTINCT | SORTED | NONNULL;

  private static final Map<Integer, String> NAMES =
      Map.of(
          ORDERED, "ORDERED",
          DISTINCT, "DISTINCT",
          SORTED, "SORTED",
          SIZED, "SIZED",
          NONNULL, "NONNULL",
          IMMUTABLE, "IMMUTABLE",
          CONCURRENT, "CONCURRENT",
          SUBSIZED, "SUBSIZED");

  /** An estimate may be out by this factor, and by {@link #ESTIMATE_SLACK} elements more. */
  private static final int ESTIMATE_FACTOR = 4;

  private static final int ESTIMATE_SLACK = 128;

  /** Balance and laziness show only in a subject of this many elements. */
  private static final int LARGE = 500;

  /** Deep enough to reach single elements, and for a spliterator that splits off batches. */
  private static final int DEEPEST = 40;

  private final String name;
  private final Iterable<T> subject;

  private SpliteratorContract(String name, Iterable<T> subject) {
    this.name = name;
    this.subject = subject;
  }

  /**
   * Checks that every way to traverse and split gives the iterator's elements, that each claim of
   * the whole and of each part is true, and that the size is exact or well estimated.
   */
  public static <T> SpliteratorContract<T> check(String name, Iterable<T> subject) {
    SpliteratorContract<T> contract = checkOfUnknownSize(name, subject);
    long size = contract.elements().size();
    assertThat(subject.spliterator().estimateSize())
        .as("%s: estimate of %d elements", name, size)
        .isBetween(
            (size - ESTIMATE_SLACK) / ESTIMATE_FACTOR, size * ESTIMATE_FACTOR + ESTIMATE_SLACK);
    return contract;
  }

  /** Like {@link #check}, for a subject that could estimate its size only by walking. */
  public static <T> SpliteratorContract<T> checkOfUnknownSize(String name, Iterable<T> subject) {
    SpliteratorContract<T> contract = new SpliteratorContract<>(name, subject);
    contract.checkWhole();
    contract.checkTraversals();
    return contract;
  }

  /** Checks that all of these characteristics are reported. */
  public SpliteratorContract<T> reports(int characteristics) {
    assertThat(names(characteristics & ~subject.spliterator().characteristics()))
        .as("%s: missing characteristics", name)
        .isEmpty();
    return this;
  }

  /** Checks that none of these characteristics is reported. */
  public SpliteratorContract<T> lacks(int characteristics) {
    assertThat(names(characteristics & subject.spliterator().characteristics()))
        .as("%s: unwanted characteristics", name)
        .isEmpty();
    return this;
  }

  /** Checks that a large subject splits, and its halves again, no worse than one to three. */
  public SpliteratorContract<T> splitsEvenly() {
    requireLarge();
    checkBalance(subject.spliterator(), 2);
    return this;
  }

  /** Checks that a change made before the first use shows. It must alter the subject's size. */
  public SpliteratorContract<T> bindsLate(Runnable change) {
    Spliterator<T> walked = subject.spliterator();
    Spliterator<T> split = subject.spliterator();
    Stream<T> stream = stream();
    int before = elements().size();
    change.run();
    List<T> after = elements();
    assertThat(after.size()).as("%s: size after the change", name).isNotEqualTo(before);
    same("a walk made before a change", traverse(walked, 0, true), after);
    same("a split made before a change", traverse(split, 2, true), after);
    same("a stream made before a change", stream.toList(), after);
    return this;
  }

  /** Checks that a walk under way notices a change to the subject's structure. */
  public SpliteratorContract<T> failsFast(Runnable change) {
    Spliterator<T> walk = subject.spliterator();
    begin(walk);
    change.run();
    assertThat(catchThrowable(() -> walk.forEachRemaining(element -> {})))
        .as("%s: a walk that met a change", name)
        .isInstanceOf(ConcurrentModificationException.class);
    return this;
  }

  /** Checks that a walk under way, and parts split from it later, show the state at its start. */
  public SpliteratorContract<T> keepsItsSnapshot(Runnable change) {
    List<T> before = elements();
    for (List<T> seen : walksAcross(change)) {
      same("a walk that met a change", seen, before);
    }
    return this;
  }

  /**
   * Checks that a walk under way, and parts split from it later, show once each element that a
   * change left alone, and otherwise only what was there before or after it.
   */
  public SpliteratorContract<T> isWeaklyConsistent(Runnable change) {
    reports(CONCURRENT);
    var before = HashMultiset.create(elements());
    List<List<T>> walks = walksAcross(change);
    var after = HashMultiset.create(elements());
    for (List<T> walk : walks) {
      var seen = HashMultiset.create(walk);
      assertThat(Multisets.difference(Multisets.intersection(before, after), seen))
          .as("%s: missed by a walk that met a change", name)
          .isEmpty();
      assertThat(Multisets.difference(seen, Multisets.union(before, after)))
          .as("%s: repeated or invented by a walk that met a change", name)
          .isEmpty();
    }
    return this;
  }

  /**
   * Checks that to make a spliterator, ask its size and find a stream's first element takes far
   * fewer steps than a large subject has elements.
   *
   * @param steps a running count of something that a walk does for each element, such as calls to a
   *     comparator, a cursor or a backing collection
   */
  public SpliteratorContract<T> startsLazily(LongSupplier steps) {
    int size = requireLarge();
    assertThat(costOfStarting(steps)).as("%s: steps to start", name).isLessThan(size / 4);
    return this;
  }

  /** Like {@link #startsLazily}, by the bytes allocated. The subject needs 10,000 elements. */
  public SpliteratorContract<T> startsWithoutCopying() {
    int size = elements().size();
    assertThat(size).as("%s: elements needed to see a copy", name).isGreaterThanOrEqualTo(10_000);
    LongSupplier bytes =
        ((ThreadMXBean) ManagementFactory.getThreadMXBean())::getCurrentThreadAllocatedBytes;
    // The first run loads classes.
    long least = Math.min(costOfStarting(bytes), costOfStarting(bytes));
    assertThat(least).as("%s: bytes allocated to start", name).isLessThan(size);
    return this;
  }

  private long costOfStarting(LongSupplier cost) {
    long before = cost.getAsLong();
    long estimate = subject.spliterator().estimateSize();
    boolean found = stream().map(element -> true).findFirst().isPresent();
    long spent = cost.getAsLong() - before;
    assertThat(found && estimate > 0).as("%s: has a first element", name).isTrue();
    return spent;
  }

  private void checkWhole() {
    Spliterator<T> whole = subject.spliterator();
    if (whole.hasCharacteristics(CONCURRENT)) {
      lacks(SIZED | IMMUTABLE);
    }
    if (subject instanceof List) {
      reports(ORDERED);
    }
    if (subject instanceof Set) {
      reports(DISTINCT);
    }
    if (subject instanceof SortedSet<T> set) {
      reports(SORTED);
      assertThat(whole.getComparator()).as("%s: comparator", name).isEqualTo(set.comparator());
    }
    assertThat(catchThrowable(() -> subject.spliterator().tryAdvance(null)))
        .as("%s: tryAdvance(null)", name)
        .isInstanceOf(NullPointerException.class);
    assertThat(catchThrowable(() -> subject.spliterator().forEachRemaining(null)))
        .as("%s: forEachRemaining(null)", name)
        .isInstanceOf(NullPointerException.class);
  }

  private void checkTraversals() {
    List<T> expected = elements();
    for (int depth : new int[] {0, 1, 3, DEEPEST}) {
      same("tryAdvance at depth " + depth, traverse(subject.spliterator(), depth, false), expected);
      same("bulk walk at depth " + depth, traverse(subject.spliterator(), depth, true), expected);
    }
    for (int taken : new int[] {1, expected.size() / 2, expected.size()}) {
      for (int depth : new int[] {0, 2}) {
        Spliterator<T> walk = subject.spliterator();
        List<T> seen = new ArrayList<>();
        for (int i = 0; i < taken; i++) {
          walk.tryAdvance(seen::add);
        }
        finish(walk, depth, seen);
        same("depth " + depth + " after " + taken + " steps", seen, expected);
      }
    }
    same("stream", stream().toList(), expected);
    same("parallel stream", stream().parallel().toList(), expected);
    assertThat(stream().count()).as("%s: count", name).isEqualTo(expected.size());
  }

  /** Splits an unused spliterator to a depth, walks the parts, and checks the claims of each. */
  private List<T> traverse(Spliterator<T> part, int depth, boolean inBulk) {
    int claims = part.characteristics();
    long estimate = part.estimateSize();
    long exact = part.getExactSizeIfKnown();
    require(exact == ((claims & SIZED) != 0 ? estimate : -1), "the exact size is", exact);
    Comparator<? super T> order = orderOf(part);
    Spliterator<T> prefix = depth == 0 ? null : part.trySplit();
    List<T> seen = new ArrayList<>();
    if (prefix == null) {
      walk(part, inBulk, seen);
    } else {
      int inherited = claims & (INHERITED | SUBSIZED);
      for (Spliterator<T> half : List.of(prefix, part)) {
        int lost = inherited & ~half.characteristics();
        require(lost == 0, "a part lost", lost == 0 ? "" : names(lost));
        require(half.estimateSize() <= estimate, "a part's estimate is above", estimate);
        seen.addAll(traverse(half, depth - 1, inBulk));
      }
    }
    checkClaims(claims, estimate, order, seen);
    return seen;
  }

  private void walk(Spliterator<T> part, boolean inBulk, List<T> seen) {
    if (inBulk) {
      part.forEachRemaining(seen::add);
    } else {
      for (int steps = 1; part.tryAdvance(seen::add); steps++) {
        require(seen.size() == steps, "tryAdvance did not give one element at step", steps);
      }
    }
    int count = seen.size();
    part.forEachRemaining(seen::add);
    require(!part.tryAdvance(seen::add) && seen.size() == count, "went on past its end at", count);
  }

  private void checkClaims(int claims, long estimate, Comparator<? super T> order, List<T> seen) {
    require(estimate >= 0, "the estimate is", estimate);
    require((claims & SUBSIZED) == 0 || (claims & SIZED) != 0, "SUBSIZED without", "SIZED");
    require((claims & SORTED) == 0 || (claims & ORDERED) != 0, "SORTED without", "ORDERED");
    if ((claims & SIZED) != 0) {
      require(estimate == seen.size(), "SIZED at " + estimate + ", but gave", seen.size());
    }
    if ((claims & NONNULL) != 0) {
      require(!seen.contains(null), "NONNULL, but gave", null);
    }
    if ((claims & DISTINCT) != 0) {
      require(new HashSet<>(seen).size() == seen.size(), "DISTINCT, but repeats among", seen);
    }
    for (int i = 1; order != null && i < seen.size(); i++) {
      require(order.compare(seen.get(i - 1), seen.get(i)) <= 0, "SORTED, but not at", seen.get(i));
    }
  }

  /** Returns the order that a spliterator claims, or null if it claims none. */
  @SuppressWarnings("unchecked") // No comparator means natural order.
  private Comparator<? super T> orderOf(Spliterator<T> part) {
    if (!part.hasCharacteristics(SORTED)) {
      Throwable refusal = catchThrowable(part::getComparator);
      require(refusal instanceof IllegalStateException, "unsorted getComparator threw", refusal);
      return null;
    }
    Comparator<? super T> order = part.getComparator();
    return order != null ? order : (a, b) -> ((Comparable<T>) a).compareTo(b);
  }

  /** Splits and walks one that may be partly used, whose sizes therefore promise nothing. */
  private void finish(Spliterator<T> part, int depth, List<T> seen) {
    Spliterator<T> prefix = depth == 0 ? null : part.trySplit();
    if (prefix == null) {
      part.forEachRemaining(seen::add);
    } else {
      finish(prefix, depth - 1, seen);
      finish(part, depth - 1, seen);
    }
  }

  /** Returns what is seen by walks that take a step, or split, before a change. */
  private List<List<T>> walksAcross(Runnable change) {
    Spliterator<T> whole = subject.spliterator();
    Spliterator<T> splitAfter = subject.spliterator();
    Spliterator<T> splitBefore = subject.spliterator();
    List<List<T>> seen = List.of(begin(whole), begin(splitAfter), begin(splitBefore));
    Spliterator<T> prefix = splitBefore.trySplit();
    change.run();
    finish(whole, 0, seen.get(0));
    finish(splitAfter, 3, seen.get(1));
    if (prefix != null) {
      finish(prefix, 1, seen.get(2));
    }
    finish(splitBefore, 1, seen.get(2));
    return seen;
  }

  private List<T> begin(Spliterator<T> walk) {
    List<T> seen = new ArrayList<>();
    assertThat(walk.tryAdvance(seen::add)).as("%s: has a first element", name).isTrue();
    return seen;
  }

  private int checkBalance(Spliterator<T> part, int depth) {
    if (depth == 0) {
      List<T> seen = new ArrayList<>();
      part.forEachRemaining(seen::add);
      return seen.size();
    }
    Spliterator<T> prefix = part.trySplit();
    require(prefix != null, "did not split at an estimate of", part.estimateSize());
    int first = checkBalance(prefix, depth - 1);
    int second = checkBalance(part, depth - 1);
    require(first <= 3 * second && second <= 3 * first, "split into " + first + " and", second);
    return first + second;
  }

  private void same(String what, List<T> seen, List<T> expected) {
    boolean same =
        subject.spliterator().hasCharacteristics(ORDERED)
            ? seen.equals(expected)
            : HashMultiset.create(seen).equals(HashMultiset.create(expected));
    if (!same) {
      assertThat(seen).as("%s: %s", name, what).isEqualTo(expected);
    }
  }

  // Cheaper than an AssertJ chain, since it runs for every element of every part.
  private void require(boolean holds, String fault, Object detail) {
    if (!holds) {
      throw new AssertionError(name + ": " + fault + " " + detail);
    }
  }

  private int requireLarge() {
    int size = elements().size();
    assertThat(size).as("%s: elements needed for this check", name).isGreaterThanOrEqualTo(LARGE);
    return size;
  }

  private List<T> elements() {
    List<T> elements = new ArrayList<>();
    for (T element : subject) {
      elements.add(element);
    }
    return elements;
  }

  private Stream<T> stream() {
    return subject instanceof Collection<T> collection
        ? collection.stream()
        : StreamSupport.stream(subject.spliterator(), false);
  }

  private static List<String> names(int characteristics) {
    return NAMES.keySet().stream()
        .filter(bit -> (characteristics & bit) != 0)
        .map(NAMES::get)
        .sorted()
        .toList();
  }
}
