package dev.latchwork.core.list;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Union, difference, intersection and comparison of any lists, in expected linear time.
 *
 * <p>Each result is added to a target that the caller chooses, and which is returned. Order and
 * duplicates are kept; a {@link SortedList} as the target interleaves the sources. The target may
 * be one of the sources.
 *
 * <p>Elements pass through a copier, so that a target with a disposer can own what it holds. Give
 * {@code e -> e} to share them instead. Nulls stay null, and the copier does not see them. If it
 * throws, the copies made so far are in the target.
 *
 * <p>Membership goes by {@code equals}. For another rule, pass a {@link Set} that has it, such as a
 * {@code TreeSet} with a comparator, as the collection to be searched.
 *
 * <p><b>Thread safety:</b> Stateless. A method makes several calls on its arguments, so it is not
 * one atomic step even if they are thread-safe.
 */
public final class ListAlgebra {
  private ListAlgebra() {}

  /** Adds a copy of every element of {@code source}. */
  public static <E extends @Nullable Object, T extends Collection<? super E>> T copyInto(
      T target, Collection<? extends E> source, Function<? super E, ? extends E> copier) {
    return addCopies(target, new ArrayList<E>(source), copier);
  }

  /** Adds copies of all of {@code first}, then of the elements of {@code second} not in it. */
  public static <E extends @Nullable Object, T extends Collection<? super E>> T union(
      T target,
      Collection<? extends E> first,
      Collection<? extends E> second,
      Function<? super E, ? extends E> copier) {
    List<E> chosen = new ArrayList<>(first);
    chosen.addAll(select(second, memberOf(first).negate()));
    return addCopies(target, chosen, copier);
  }

  /** Adds copies of the elements of {@code first} that are not in {@code second}. */
  public static <E extends @Nullable Object, T extends Collection<? super E>> T difference(
      T target,
      Collection<? extends E> first,
      Collection<?> second,
      Function<? super E, ? extends E> copier) {
    return addCopies(target, ListAlgebra.<E>select(first, memberOf(second).negate()), copier);
  }

  /** Adds copies of the elements of {@code first} that are also in {@code second}. */
  public static <E extends @Nullable Object, T extends Collection<? super E>> T intersection(
      T target,
      Collection<? extends E> first,
      Collection<?> second,
      Function<? super E, ? extends E> copier) {
    return addCopies(target, ListAlgebra.<E>select(first, memberOf(second)), copier);
  }

  /**
   * Compares as a dictionary does: the first pair that differs decides, and otherwise the shorter
   * list is less. A null comparator means natural order.
   *
   * @return a negative number, zero or a positive number, as a comparator does
   */
  public static <E extends @Nullable Object> int compare(
      Iterable<? extends E> first,
      Iterable<? extends E> second,
      @Nullable Comparator<? super E> order) {
    Comparator<? super E> comparator = OwningList.<E>orNatural(order);
    Iterator<? extends E> left = first.iterator();
    Iterator<? extends E> right = second.iterator();
    while (left.hasNext() && right.hasNext()) {
      int sign = comparator.compare(left.next(), right.next());
      if (sign != 0) {
        return sign;
      }
    }
    return Boolean.compare(left.hasNext(), right.hasNext());
  }

  private static Predicate<@Nullable Object> memberOf(Collection<?> elements) {
    Set<?> members = elements instanceof Set<?> set ? set : new HashSet<>(elements);
    return members::contains;
  }

  private static <E extends @Nullable Object> List<E> select(
      Collection<? extends E> source, Predicate<@Nullable Object> wanted) {
    List<E> chosen = new ArrayList<>(source);
    chosen.removeIf(wanted.negate());
    return chosen;
  }

  private static <E extends @Nullable Object, T extends Collection<? super E>> T addCopies(
      T target, List<E> originals, Function<? super E, ? extends E> copier) {
    Objects.requireNonNull(target, "target");
    Objects.requireNonNull(copier, "copier");
    for (E original : originals) {
      target.add(original == null ? original : copier.apply(original));
    }
    return target;
  }
}
