package dev.latchwork.concurrent.internal.guard;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.TreeSet;

/** What is known about the JDK's containers. It holds for the exact classes, not for subclasses. */
public final class JdkContainers {
  private static final Set<Class<?>> HASHED =
      Set.of(HashMap.class, HashSet.class, LinkedHashMap.class, LinkedHashSet.class);

  private static final Set<Class<?>> OTHERS =
      Set.of(
          ArrayDeque.class,
          ArrayList.class,
          Arrays.class,
          EnumMap.class,
          IdentityHashMap.class,
          LinkedList.class,
          List.of().getClass().getNestHost(),
          PriorityQueue.class,
          TreeMap.class,
          TreeSet.class);

  private static final Set<Class<?>> TINY =
      Set.of(
          Collections.emptyList().getClass(),
          Collections.emptyMap().getClass(),
          Collections.emptySet().getClass(),
          Collections.singleton(0).getClass(),
          Collections.singletonList(0).getClass(),
          Collections.singletonMap(0, 0).getClass());

  /** Asking a class for its nest host takes longer than most calls on a container. */
  private static final ClassValue<Boolean> PLAIN =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return HASHED.contains(type.getNestHost())
              || OTHERS.contains(type.getNestHost())
              || TINY.contains(type)
              || EnumSet.class.isAssignableFrom(type);
        }
      };

  private JdkContainers() {}

  /** Whether this is a container, or a view of one, that takes no lock and wraps nothing. */
  public static boolean isPlain(Object container) {
    return PLAIN.get(container.getClass());
  }

  /** Whether this is a hash table, or a view of one, that tells members apart by equals. */
  public static boolean isHashed(Object container) {
    return HASHED.contains(container.getClass().getNestHost());
  }

  /** Whether this set's {@code removeAll} only walks an argument that is smaller. */
  public static boolean removesByLookup(Object container) {
    return container instanceof Set && (isHashed(container) || isTree(container));
  }

  private static boolean isTree(Object container) {
    Class<?> host = container.getClass().getNestHost();
    return host == TreeMap.class || host == TreeSet.class;
  }

  /** Whether this is a whole map that refuses no change. */
  public static boolean isWritableMap(Map<?, ?> map) {
    return map.getClass() == map.getClass().getNestHost() && isPlain(map);
  }

  /** Whether no query on this container writes to it. */
  static boolean hasPureReads(Object container) {
    if (container.getClass() == LinkedHashMap.class) {
      return !isAccessOrdered(container);
    }
    if (container.getClass() == TreeSet.class) {
      // A range has the same class as a whole set, but does not know its size.
      return ((Set<?>) container).spliterator().hasCharacteristics(Spliterator.SIZED);
    }
    // A view may belong to a subclass, which can override what the view calls.
    Class<?> host = container.getClass().getNestHost();
    boolean isView = host != container.getClass() && !isFinalFactory(host);
    return isPlain(container) && !isView;
  }

  private static boolean isFinalFactory(Class<?> host) {
    return host == Arrays.class || host == List.of().getClass().getNestHost();
  }

  // The map does not tell its order, but a clone keeps it and can be tried out.
  @SuppressWarnings("unchecked")
  private static boolean isAccessOrdered(Object linkedMap) {
    Map<Object, Object> probe = (Map<Object, Object>) ((LinkedHashMap<?, ?>) linkedMap).clone();
    probe.clear();
    probe.put(1, 1);
    probe.put(2, 2);
    probe.put(1, 1);
    return probe.keySet().iterator().next().equals(2);
  }
}
