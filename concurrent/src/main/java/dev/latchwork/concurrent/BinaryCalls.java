package dev.latchwork.concurrent;

import dev.latchwork.concurrent.internal.argument.StandIns;
import dev.latchwork.concurrent.internal.argument.Verdicts;
import dev.latchwork.concurrent.internal.guard.JdkContainers;
import dev.latchwork.concurrent.internal.guard.KnownContainers;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The wrappers' methods that take another container. That one may have a lock of its own, or be a
 * view of something that has. So it is read first, into a stand-in, and the thread never holds two
 * locks. Where the JDK's method would not read all of a large argument, neither do these.
 */
final class BinaryCalls {
  /** How often a filter tries to do without a copy, while other threads keep adding elements. */
  private static final int ATTEMPTS = 3;

  private BinaryCalls() {}

  /** Runs a read block on a wrapper's container and a stand-in for another. */
  static <T, A, R> R read(
      AbstractGuarded<T> self, Object other, Supplier<A> standIn, BiFunction<T, A, R> reader) {
    if (sharesLock(self, other)) {
      return self.reading(target -> reader.apply(target, standIn.get()));
    }
    A argument = standIn.get();
    return self.reading(target -> reader.apply(target, argument));
  }

  /** Like {@link #read}, for a write. */
  static <T, A, R> R write(
      AbstractGuarded<T> self, Object other, Supplier<A> standIn, BiFunction<T, A, R> writer) {
    if (sharesLock(self, other)) {
      return self.writing(target -> writer.apply(target, standIn.get()));
    }
    A argument = standIn.get();
    return self.writing(target -> writer.apply(target, argument));
  }

  static boolean containsAll(AbstractLockedCollection<?, ?> self, Collection<?> other) {
    if (JdkContainers.isPlain(other)) {
      return self.scanning(items -> items.containsAll(other));
    }
    if (other instanceof AbstractLockedCollection<?, ?> wrapper && !sharesLock(self, other)) {
      // Unless elements repeat, one more than this collection has is enough to find a stranger.
      int limit = self.size() + 1;
      List<?> first = wrapper.reading(held -> StandIns.first(limit, wrapper));
      boolean found = self.reading(items -> items.containsAll(first));
      if (!found || first.size() < limit) {
        return found;
      }
    }
    return read(self, other, () -> StandIns.elements(other), Collection::containsAll);
  }

  static boolean removeAll(AbstractLockedCollection<?, ?> self, Collection<?> other) {
    // The sets of core look up each element of the argument, whichever side is larger.
    boolean asks = isJdk(self) || (isCore(self) && !(self instanceof Set));
    Supplier<Object[]> asked =
        () ->
            JdkContainers.removesByLookup(self.items) && self.size() > other.size()
                ? new Object[0]
                : self.toArray();
    return filter(self, other, asks, asked, Collection::removeAll);
  }

  static boolean retainAll(AbstractLockedCollection<?, ?> self, Collection<?> other) {
    return filter(self, other, isJdk(self) || isCore(self), self::toArray, Collection::retainAll);
  }

  /**
   * Runs {@code removeAll} or {@code retainAll}.
   *
   * @param asks whether the container does no more than ask a larger argument about its elements
   * @param asked returns the elements that the container will ask about
   */
  private static boolean filter(
      AbstractLockedCollection<?, ?> self,
      Collection<?> other,
      boolean asks,
      Supplier<Object[]> asked,
      BiPredicate<Collection<?>, Collection<?>> method) {
    if (JdkContainers.isPlain(other)) {
      return self.writing(items -> method.test(items, other));
    }
    BooleanSupplier steps =
        () -> {
          for (int i = 0; asks && i < ATTEMPTS && self.size() <= other.size(); i++) {
            Object[] candidates = self.toArray();
            Verdicts<?> verdicts = inOneStep(other, () -> Verdicts.alone(other, candidates));
            Boolean changed =
                self.writing(items -> verdicts.covers(items) ? method.test(items, verdicts) : null);
            if (changed != null) {
              return changed;
            }
          }
          Collection<?> members = members(other, asked);
          return self.writing(items -> method.test(items, members));
        };
    return sharesLock(self, other)
        ? self.writing(held -> steps.getAsBoolean())
        : steps.getAsBoolean();
  }

  /** Returns a copy whose {@code contains} answers as the source's would. */
  private static Collection<?> members(Collection<?> source, Supplier<Object[]> asked) {
    if (source instanceof List || source instanceof Queue) {
      return StandIns.list(source);
    }
    if (source instanceof SortedSet<?> sorted) {
      return StandIns.sorted(sorted);
    }
    boolean goesByEquals =
        source instanceof AbstractGuarded<?> wrapper && JdkContainers.isHashed(wrapper.target());
    Object[] candidates = goesByEquals ? new Object[0] : asked.get();
    return inOneStep(source, () -> Verdicts.withCopy(source, candidates));
  }

  static boolean equal(AbstractLockedCollection<?, ?> self, Set<?> other) {
    return !differInSize(self, other)
        && read(self, other, () -> StandIns.set(other), Object::equals);
  }

  @SuppressWarnings("UndefinedEquals") // Both are lists.
  static boolean equal(AbstractLockedCollection<?, ?> self, List<?> other) {
    if (JdkContainers.isPlain(other)) {
      return self.guard.query(self, other, (wrapper, list) -> wrapper.items.equals(list));
    }
    return !differInSize(self, other)
        && read(self, other, () -> StandIns.elements(other), Object::equals);
  }

  // A map compares by looking its own keys up in the other, so here it is this side that is copied.
  @SuppressWarnings("IdentityHashMapUsage") // The copy has to compare as its original does.
  static <K, V> boolean equal(AbstractLockedMap<K, V, ?> self, Map<?, ?> other) {
    if (JdkContainers.isPlain(other) || sharesLock(self, other)) {
      return self.reading(map -> map.equals(other));
    }
    if (other.size() != self.size()) {
      return false;
    }
    Map<K, V> copy =
        self.reading(
            map -> map instanceof IdentityHashMap ? new IdentityHashMap<>(map) : StandIns.map(map));
    return other instanceof AbstractGuarded<?> wrapper
        ? wrapper.reading(held -> copy.equals(held))
        : copy.equals(other);
  }

  /** Returns the target of a {@code drainTo}, unless it is the queue itself in some guise. */
  @SuppressWarnings("ReferenceEquality")
  static <T> T drainTarget(AbstractGuarded<?> self, T target) {
    if (sharesLock(self, target) || target == self.target() || target == self.guard.container) {
      throw new IllegalArgumentException("cannot drain a queue into itself");
    }
    return target;
  }

  private static boolean differInSize(AbstractLockedCollection<?, ?> self, Collection<?> other) {
    return !JdkContainers.isPlain(other) && !sharesLock(self, other) && other.size() != self.size();
  }

  private static <R> R inOneStep(Object container, Supplier<R> calls) {
    return container instanceof AbstractGuarded<?> wrapper
        ? wrapper.reading(held -> calls.get())
        : calls.get();
  }

  private static boolean sharesLock(AbstractGuarded<?> self, Object other) {
    return other instanceof AbstractGuarded<?> wrapper && wrapper.guard == self.guard;
  }

  private static boolean isJdk(AbstractLockedCollection<?, ?> self) {
    return JdkContainers.isPlain(self.items) || JdkContainers.isPlain(self.guard.container);
  }

  private static boolean isCore(AbstractLockedCollection<?, ?> self) {
    return KnownContainers.isCore(self.guard.container);
  }
}
