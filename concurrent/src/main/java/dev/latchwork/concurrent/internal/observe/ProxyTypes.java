package dev.latchwork.concurrent.internal.observe;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Queue;
import java.util.RandomAccess;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.stream.Stream;

/** Chooses the interfaces of the proxy for a container, or for a view or an iterator of one. */
final class ProxyTypes {
  /** The interfaces that came with JDK 21, or none on an earlier one. */
  private static final List<Class<?>> SEQUENCED =
      Stream.of("Collection", "Set", "Map")
          .<Class<?>>map(
              kind -> Class.forName(Object.class.getModule(), "java.util.Sequenced" + kind))
          .filter(Objects::nonNull)
          .toList();

  private static final List<Class<?>> KEPT =
      Stream.concat(
              Stream.of(
                  Collection.class,
                  List.class,
                  Set.class,
                  SortedSet.class,
                  NavigableSet.class,
                  Queue.class,
                  Deque.class,
                  RandomAccess.class,
                  Map.class,
                  SortedMap.class,
                  NavigableMap.class,
                  Iterator.class,
                  ListIterator.class,
                  Spliterator.class),
              SEQUENCED.stream())
          .toList();

  private ProxyTypes() {}

  /**
   * Lets one proxy be a list and a deque, or either and an ordered set. Since JDK 21 each of those
   * has a {@code reversed()} that returns its own type, and a proxy may have such methods only if
   * one of the types extends all the others. This adds that one, which nobody can call.
   */
  interface Reversible {
    AnySequence reversed();
  }

  /** A subtype of whatever a collection's {@code reversed()} is declared to return. */
  interface AnySequence extends List<Object>, Deque<Object>, NavigableSet<Object> {
    @Override
    Spliterator<Object> spliterator();
  }

  /** Returns the collection interfaces that an object has. */
  static Class<?>[] of(Object target) {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> type : KEPT) {
      if (type.isInstance(target)) {
        types.add(type);
      }
    }
    boolean mayClash =
        target instanceof List
            ? target instanceof Deque || target instanceof Set
            : target instanceof Deque && target instanceof Set;
    if (mayClash && !SEQUENCED.isEmpty()) {
      types.add(Reversible.class);
    }
    return types.toArray(new Class<?>[0]);
  }

  /** Whether a method that is declared to return this type returns a part of its container. */
  static boolean isPart(Class<?> declared) {
    // Elements are declared as Object, so only the container's own parts have these types.
    return KEPT.contains(declared);
  }
}
