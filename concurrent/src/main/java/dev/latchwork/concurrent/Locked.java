package dev.latchwork.concurrent;

import static java.util.Objects.requireNonNull;

import dev.latchwork.concurrent.internal.blocking.Bound;
import dev.latchwork.concurrent.internal.blocking.BoundedDeque;
import dev.latchwork.concurrent.internal.guard.JointWrite;
import dev.latchwork.concurrent.internal.guard.Step;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.concurrent.lock.LockStrategy;
import dev.latchwork.concurrent.lock.Locks;
import dev.latchwork.core.list.HandleList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes any container thread-safe, with a lock of your choice.
 *
 * <pre>{@code
 * Map<String, Session> sessions = Locked.synchronizedMap(new HashMap<>());
 * LockedMap<String, Session> faster = Locked.map(new HashMap<>(), Locks.adaptive());
 * faster.write(map -> map.size() < limit ? map.put(id, session) : null);
 * }</pre>
 *
 * <p>Every wrapper is a {@link Guarded}, and gives these guarantees under every strategy.
 *
 * <ul>
 *   <li><b>Every method is one atomic step</b>, including the interfaces' default methods and JDK
 *       21's sequenced ones. Views, sub-ranges and entries share their parent's lock. Only a sorted
 *       map's {@code sequencedKeySet}, {@code sequencedValues} and {@code sequencedEntrySet} are
 *       the JDK's own views, whose {@code removeFirst} and {@code removeLast} take two steps on
 *       some JDKs before 25: use {@code pollFirstEntry} and {@code pollLastEntry}.
 *   <li><b>Walking needs no outside lock.</b> Iterators, streams and {@code forEach} see the state
 *       at their start, and the loop may change the wrapper. A thread that has taken the lock gets
 *       the container's own iterator, which may be fail-fast, and its streams stay on that thread.
 *   <li><b>Iterators and entries write through</b> to the element that they showed, wherever it has
 *       moved. If it is gone, they do nothing. An iterator over entries or values removes a key
 *       only while it still has the value shown.
 *   <li><b>Two wrappers do not deadlock</b> in methods such as {@code addAll} and {@code equals},
 *       which read the other container in one step and then use this one in another. An element's
 *       own {@code equals}, {@code hashCode} and {@code toString} do run under the lock.
 *   <li><b>Reads are shared only where they are known not to write.</b> See {@link
 *       LockStrategy#withSharedReads()}.
 *   <li><b>Disposers run after the lock is released</b>, if the wrapped object is itself a
 *       Latchwork container.
 *   <li>A wrapper is serializable if its contents are and its strategy needs no code of the user's.
 *       Its elements may refer back to it, and a view comes back with its parent's lock. The
 *       elements of the JDK's and Latchwork's usual containers are written with no lock held, and
 *       those of any other class under the lock.
 * </ul>
 *
 * <p><b>Thread safety:</b> Stateless. Any thread may call its methods.
 */
public final class Locked {
  private Locked() {}

  static Recipe recipeOf(LockStrategy strategy) {
    return ((Recipe.Carrier) requireNonNull(strategy, "strategy")).recipe();
  }

  /**
   * Wraps a collection with a lock of the given strategy.
   *
   * @param collection the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedCollection<E> collection(
      Collection<E> collection, LockStrategy strategy) {
    return new LockedCollection<>(collection, recipeOf(strategy));
  }

  /**
   * Wraps a list with a lock of the given strategy.
   *
   * @param list the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedList<E> list(
      List<E> list, LockStrategy strategy) {
    return LockedList.of(list, recipeOf(strategy));
  }

  /**
   * Wraps a set with a lock of the given strategy.
   *
   * @param set the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedSet<E> set(Set<E> set, LockStrategy strategy) {
    return new LockedSet<>(set, recipeOf(strategy));
  }

  /**
   * Wraps a sorted set with a lock of the given strategy.
   *
   * @param set the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedSortedSet<E> sortedSet(
      SortedSet<E> set, LockStrategy strategy) {
    return new LockedSortedSet<>(set, recipeOf(strategy));
  }

  /**
   * Wraps a navigable set with a lock of the given strategy.
   *
   * @param set the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedNavigableSet<E> navigableSet(
      NavigableSet<E> set, LockStrategy strategy) {
    return new LockedNavigableSet<>(set, recipeOf(strategy));
  }

  /**
   * Wraps a queue with a lock of the given strategy.
   *
   * @param queue the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedQueue<E> queue(
      Queue<E> queue, LockStrategy strategy) {
    return LockedQueue.of(queue, recipeOf(strategy));
  }

  /**
   * Wraps a deque with a lock of the given strategy.
   *
   * @param deque the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedDeque<E> deque(
      Deque<E> deque, LockStrategy strategy) {
    return new LockedDeque<>(deque, recipeOf(strategy));
  }

  /**
   * Makes a blocking queue of any queue, with a bound on its size. {@link LockedBlockingQueue}
   * gives the rules.
   *
   * @param queue the container, to be used only through the wrapper from now on
   * @param capacity the most elements that it accepts
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   * @throws IllegalArgumentException if the capacity is less than 1
   * @throws NullPointerException if the container holds a null
   */
  public static <E> LockedBlockingQueue<E> blockingQueue(
      Queue<E> queue, int capacity, LockStrategy strategy) {
    return LockedBlockingQueue.of(Bound.ofSize(queue, capacity), recipeOf(strategy));
  }

  /**
   * Makes a blocking queue of any queue, with a bound on the total weight of its elements, such as
   * their bytes. {@link LockedBlockingQueue} gives the rules.
   *
   * @param queue the container, to be used only through the wrapper from now on
   * @param weigher gives an element's weight, which is zero or more; it runs under the lock
   * @param limit the most weight that it accepts
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   * @throws IllegalArgumentException if the limit is less than 1
   * @throws NullPointerException if the container holds a null
   */
  public static <E> LockedBlockingQueue<E> blockingQueue(
      Queue<E> queue, ToLongFunction<? super E> weigher, long limit, LockStrategy strategy) {
    return LockedBlockingQueue.of(Bound.ofWeight(queue, weigher, limit), recipeOf(strategy));
  }

  /**
   * Makes a blocking deque of any deque, with a bound on its size. {@link LockedBlockingQueue}
   * gives the rules.
   *
   * @param deque the container, to be used only through the wrapper from now on
   * @param capacity the most elements that it accepts
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   * @throws IllegalArgumentException if the capacity is less than 1
   * @throws NullPointerException if the container holds a null
   */
  public static <E> LockedBlockingDeque<E> blockingDeque(
      Deque<E> deque, int capacity, LockStrategy strategy) {
    return new LockedBlockingDeque<>(
        new BoundedDeque<>(Bound.ofSize(deque, capacity)), recipeOf(strategy));
  }

  /**
   * Makes a blocking deque of any deque, with a bound on the total weight of its elements, such as
   * their bytes. {@link LockedBlockingQueue} gives the rules.
   *
   * @param deque the container, to be used only through the wrapper from now on
   * @param weigher gives an element's weight, which is zero or more; it runs under the lock
   * @param limit the most weight that it accepts
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   * @throws IllegalArgumentException if the limit is less than 1
   * @throws NullPointerException if the container holds a null
   */
  public static <E> LockedBlockingDeque<E> blockingDeque(
      Deque<E> deque, ToLongFunction<? super E> weigher, long limit, LockStrategy strategy) {
    return new LockedBlockingDeque<>(
        new BoundedDeque<>(Bound.ofWeight(deque, weigher, limit)), recipeOf(strategy));
  }

  /**
   * Wraps a map with a lock of the given strategy.
   *
   * @param map the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <K> the type of key
   * @param <V> the type of value
   * @return the wrapper
   */
  public static <K extends @Nullable Object, V extends @Nullable Object> LockedMap<K, V> map(
      Map<K, V> map, LockStrategy strategy) {
    return new LockedMap<>(map, recipeOf(strategy));
  }

  /**
   * Wraps a sorted map with a lock of the given strategy.
   *
   * @param map the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <K> the type of key
   * @param <V> the type of value
   * @return the wrapper
   */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      LockedSortedMap<K, V> sortedMap(SortedMap<K, V> map, LockStrategy strategy) {
    return new LockedSortedMap<>(map, recipeOf(strategy));
  }

  /**
   * Wraps a navigable map with a lock of the given strategy.
   *
   * @param map the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <K> the type of key
   * @param <V> the type of value
   * @return the wrapper
   */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      LockedNavigableMap<K, V> navigableMap(NavigableMap<K, V> map, LockStrategy strategy) {
    return new LockedNavigableMap<>(map, recipeOf(strategy));
  }

  /**
   * Wraps a handle list with a lock of the given strategy.
   *
   * @param list the container, to be used only through the wrapper from now on
   * @param strategy the kind of lock
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedHandleList<E> handleList(
      HandleList<E> list, LockStrategy strategy) {
    return new LockedHandleList<>(list, recipeOf(strategy));
  }

  /**
   * Puts any object behind a lock: a tree, a graph, or a class of your own.
   *
   * @param object the object, to be used only through the result from now on
   * @param strategy the kind of lock
   * @param <T> the type of the object
   * @return the guarded object
   */
  public static <T> Guarded<T> guard(T object, LockStrategy strategy) {
    return new GuardedObject<>(object, recipeOf(strategy));
  }

  /**
   * Runs a write block on two containers as one atomic step. All such calls take their locks in one
   * global order, so they cannot deadlock with each other. Disposers run once both are released.
   *
   * @param first a wrapper
   * @param second a wrapper, which may be the same or a view of it
   * @param writer the block
   * @param <A> the type of the first container
   * @param <B> the type of the second container
   * @param <R> the type of the block's result
   * @return the block's result
   */
  public static <A, B, R extends @Nullable Object> R writeAll(
      Guarded<A> first, Guarded<B> second, BiFunction<? super A, ? super B, ? extends R> writer) {
    requireNonNull(writer, "writer");
    return new JointWrite<R>(
            Stream.of(first, second).map(AbstractGuarded::guardOf),
            () -> lend(first, a -> lend(second, b -> writer.apply(a, b))))
        .run();
  }

  /**
   * Like {@link #writeAll(Guarded, Guarded, BiFunction)}, for any number of containers. Each lock
   * takes a few stack frames, so keep them to the hundreds.
   *
   * @param wrappers the wrappers, in any order and with repeats if need be
   * @param writer the block, which gets the containers in the order of {@code wrappers}
   * @param <T> a type that the containers have in common
   * @param <R> the type of the block's result
   * @return the block's result
   */
  public static <T, R extends @Nullable Object> R writeAll(
      List<? extends Guarded<? extends T>> wrappers,
      Function<? super List<T>, ? extends R> writer) {
    requireNonNull(writer, "writer");
    List<Guarded<? extends T>> all = List.copyOf(wrappers);
    return new JointWrite<R>(
            all.stream().map(AbstractGuarded::guardOf),
            () -> lendAll(all, new ArrayList<T>(), writer))
        .run();
  }

  private static <T, R extends @Nullable Object> R lendAll(
      List<Guarded<? extends T>> all, List<T> lent, Function<? super List<T>, ? extends R> writer) {
    // Only a checked container has to be lent for the length of a call.
    while (lent.size() < all.size()
        && AbstractGuarded.guardOf(all.get(lent.size())).recipe().onMisuse() == null) {
      lent.add(lend(all.get(lent.size()), container -> container));
    }
    if (lent.size() == all.size()) {
      return writer.apply(Collections.unmodifiableList(lent));
    }
    return lend(
        all.get(lent.size()),
        container -> {
          lent.add(container);
          return lendAll(all, lent, writer);
        });
  }

  private static <T, R extends @Nullable Object> R lend(
      Guarded<T> wrapper, Step.Nullary<T, R> block) {
    return ((AbstractGuarded<T>) wrapper).lend(block);
  }

  /**
   * Replaces {@link Collections#synchronizedCollection}.
   *
   * @param collection the container
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedCollection<E> synchronizedCollection(
      Collection<E> collection) {
    return collection(collection, Locks.monitor());
  }

  /**
   * Replaces {@link Collections#synchronizedList}.
   *
   * @param list the container
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedList<E> synchronizedList(List<E> list) {
    return list(list, Locks.monitor());
  }

  /**
   * Replaces {@link Collections#synchronizedSet}.
   *
   * @param set the container
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedSet<E> synchronizedSet(Set<E> set) {
    return set(set, Locks.monitor());
  }

  /**
   * Replaces {@link Collections#synchronizedSortedSet}.
   *
   * @param set the container
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedSortedSet<E> synchronizedSortedSet(
      SortedSet<E> set) {
    return sortedSet(set, Locks.monitor());
  }

  /**
   * Replaces {@link Collections#synchronizedNavigableSet}.
   *
   * @param set the container
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedNavigableSet<E> synchronizedNavigableSet(
      NavigableSet<E> set) {
    return navigableSet(set, Locks.monitor());
  }

  /**
   * Wraps a queue with its wrapper's monitor, as the JDK does other collections.
   *
   * @param queue the container
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedQueue<E> synchronizedQueue(Queue<E> queue) {
    return queue(queue, Locks.monitor());
  }

  /**
   * Wraps a deque with its wrapper's monitor, as the JDK does other collections.
   *
   * @param deque the container
   * @param <E> the type of element
   * @return the wrapper
   */
  public static <E extends @Nullable Object> LockedDeque<E> synchronizedDeque(Deque<E> deque) {
    return deque(deque, Locks.monitor());
  }

  /**
   * Replaces {@link Collections#synchronizedMap}.
   *
   * @param map the container
   * @param <K> the type of key
   * @param <V> the type of value
   * @return the wrapper
   */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      LockedMap<K, V> synchronizedMap(Map<K, V> map) {
    return map(map, Locks.monitor());
  }

  /**
   * Replaces {@link Collections#synchronizedSortedMap}.
   *
   * @param map the container
   * @param <K> the type of key
   * @param <V> the type of value
   * @return the wrapper
   */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      LockedSortedMap<K, V> synchronizedSortedMap(SortedMap<K, V> map) {
    return sortedMap(map, Locks.monitor());
  }

  /**
   * Replaces {@link Collections#synchronizedNavigableMap}.
   *
   * @param map the container
   * @param <K> the type of key
   * @param <V> the type of value
   * @return the wrapper
   */
  public static <K extends @Nullable Object, V extends @Nullable Object>
      LockedNavigableMap<K, V> synchronizedNavigableMap(NavigableMap<K, V> map) {
    return navigableMap(map, Locks.monitor());
  }
}
