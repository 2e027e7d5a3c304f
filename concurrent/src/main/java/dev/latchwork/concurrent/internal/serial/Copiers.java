package dev.latchwork.concurrent.internal.serial;

import dev.latchwork.core.list.ArrayVector;
import dev.latchwork.core.list.HandleList;
import dev.latchwork.core.list.KeyedList;
import dev.latchwork.core.list.SortedList;
import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.OpenHashMap;
import dev.latchwork.core.map.RadixTrie;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies the containers whose serial form is known to hold just their members and their order. A
 * copy has the class, comparator and access order of its original. Subclasses are not known.
 */
@SuppressWarnings("rawtypes") // Class literals are raw.
final class Copiers {
  private static final Map<Class<?>, UnaryOperator<Object>> BY_CLASS = new HashMap<>();

  static {
    know(ArrayList.class, ArrayList::clone);
    know(LinkedList.class, LinkedList::clone);
    know(ArrayDeque.class, ArrayDeque::clone);
    know(PriorityQueue.class, queue -> new PriorityQueue<>((PriorityQueue<?>) queue));
    know(HashSet.class, HashSet::clone);
    know(LinkedHashSet.class, LinkedHashSet::clone);
    know(TreeSet.class, TreeSet::clone);
    know(HashMap.class, HashMap::clone);
    know(LinkedHashMap.class, LinkedHashMap::clone);
    know(TreeMap.class, TreeMap::clone);
    know(IdentityHashMap.class, IdentityHashMap::clone);
    know(EnumMap.class, EnumMap::clone);
    know(Vector.class, Vector::clone);
    know(Stack.class, Stack::clone);
    know(Hashtable.class, Hashtable::clone);
    know(Arrays.asList().getClass(), list -> Arrays.asList(list.toArray()));

    know(ArrayVector.class, vector -> vector.copy());
    know(HandleList.class, list -> list.copy());
    know(new HandleList<>().asDeque().getClass(), Copiers::copyHandleDeque);
    know(KeyedList.class, list -> list.copy());
    know(SortedList.class, list -> list.copy());
    know(OpenHashMap.class, map -> map.copy());
    know(BTreeMap.class, map -> map.copy());
    know(RadixTrie.class, map -> map.copy());
  }

  private Copiers() {}

  private static <T> void know(Class<T> type, Function<T, Object> copier) {
    BY_CLASS.put(type, container -> copier.apply(type.cast(container)));
  }

  private static Object copyHandleDeque(Deque<?> deque) {
    return new HandleList<Object>(deque).asDeque();
  }

  /** Returns what copies this container, or null if its class is not known. */
  static @Nullable UnaryOperator<Object> of(Object container) {
    Class<?> type = container.getClass();
    boolean immutable = type.getNestHost() == List.of().getClass().getNestHost();
    return immutable ? UnaryOperator.identity() : BY_CLASS.get(type);
  }
}
