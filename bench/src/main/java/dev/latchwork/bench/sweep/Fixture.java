package dev.latchwork.bench.sweep;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A filled container, one view of it, and the arguments for calls on that view. */
@SuppressWarnings("unchecked") // The container is a map or a collection, and takes any key.
final class Fixture {
  static final Comparator<Object> BY_KEY = Comparator.comparing(Fixture::keyOf);

  private static final long GOLDEN = 0x9E37_79B9_7F4A_7C15L;
  private static final int TRIOS = 32;

  final Object container;
  final Object target;

  /** The keys that the view holds, in ascending order. */
  final List<String> keys;

  final int size;

  /** The key that a sorted view shows first. */
  final String first;

  /** Three of the view's elements, from different parts of it. */
  final Set<Object> fewPresent;

  private final View view;
  private final boolean searchesByKey;
  private final List<String> fewKeys;
  private final List<String> absentKeys;
  private final List<Set<Object>> trios = new ArrayList<>();
  private @Nullable Object copy;
  private @Nullable Set<Object> allButFew;
  private int turn;
  private int used;

  Fixture(Object container, View view, Words words) {
    this.container = container;
    this.view = view;
    // A deque's twin may be a list too, and both must get the same order.
    boolean inOrder = container instanceof List || container instanceof Deque;
    for (String key : inOrder ? words.sorted() : words.shuffled()) {
      add(container, key);
    }
    target = view.of(container, words.sorted());
    searchesByKey = target instanceof Map || target instanceof Set;
    size = words.sorted().size() - 2 * view.margin();
    keys = List.copyOf(words.sorted().subList(view.margin(), view.margin() + size));
    first = keys.get(view.descends() ? size - 1 : 0);
    fewKeys = List.of(keys.get(size / 4), keys.get(size / 2), keys.get(size * 3 / 4));
    fewPresent = elements(fewKeys);
    absentKeys = words.absent();
  }

  private static boolean add(Object container, String key) {
    return container instanceof Map
        ? ((Map<Object, Object>) container).put(key, key) == null
        : ((Collection<Object>) container).add(key);
  }

  private Object element(String key) {
    return view == View.ENTRIES ? Map.entry(key, key) : key;
  }

  /** Entries that map a key to itself all hash to zero, so they are kept in a map. */
  private Set<Object> elements(List<String> some) {
    return view == View.ENTRIES ? (Set<Object>) (Set<?>) map(some).entrySet() : new HashSet<>(some);
  }

  private static Map<String, String> map(List<String> some) {
    return new HashMap<>(some.stream().collect(Collectors.toMap(key -> key, key -> key)));
  }

  static String keyOf(Object element) {
    return element instanceof String key ? key : (String) ((Map.Entry<?, ?>) element).getKey();
  }

  /**
   * Picks at random for a search by key, whose branches a processor would learn from any pattern. A
   * linear search is made only a few times, so it steps by the golden ratio, which spreads evenly.
   */
  private int pick(int bound) {
    long fraction = Long.MIN_VALUE + GOLDEN * turn++;
    if (searchesByKey) {
      fraction = (fraction ^ (fraction >>> 32)) * GOLDEN;
    }
    return (int) (((fraction >>> 32) * bound) >>> 32);
  }

  int index() {
    return pick(size);
  }

  String key() {
    return keys.get(index());
  }

  String absentKey() {
    return absentKeys.get(pick(absentKeys.size()));
  }

  Object present() {
    return element(key());
  }

  Object absent() {
    return element(absentKey());
  }

  /** Returns a few elements, and others the next time, so that no one order of a walk is lucky. */
  Set<Object> anyFew() {
    if (trios.isEmpty()) {
      for (int i = 0; i < TRIOS; i++) {
        trios.add(elements(Stream.of(key(), key(), key()).distinct().toList()));
      }
    }
    return trios.get(turn++ & (TRIOS - 1));
  }

  /** Returns a {@code HashMap} or a {@code HashSet} with the view's contents. */
  Object copy() {
    if (copy == null) {
      copy = target instanceof Map ? map(keys) : elements(keys);
    }
    return copy;
  }

  Set<Object> allButFew() {
    if (allButFew == null) {
      allButFew = elements(keys);
      allButFew.removeAll(fewPresent);
    }
    return allButFew;
  }

  @SuppressWarnings("ReferenceEquality") // The test should cost little beside the walk.
  boolean isAmongFew(Object element) {
    String key = keyOf(element);
    return key == fewKeys.get(0) || key == fewKeys.get(1) || key == fewKeys.get(2);
  }

  /** Puts back a key that a call has removed, through the map if the view cannot add. */
  boolean restore(String key) {
    return add(container instanceof Map ? container : target, key);
  }

  boolean restoreFew() {
    fewKeys.forEach(this::restore);
    return true;
  }

  boolean restoreAll() {
    keys.forEach(this::restore);
    return true;
  }

  /** Reads an element, as the body of a loop would. */
  boolean use(Object element) {
    used += keyOf(element).length();
    return true;
  }

  int useAll(Iterator<?> elements) {
    while (elements.hasNext()) {
      use(elements.next());
    }
    return used;
  }

  /** Returns whether the view still holds just its keys. */
  boolean isIntact() {
    Collection<?> held = target instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) target;
    if (held.size() != size) {
      return false;
    }
    // Sums are enough to show a key that was lost or doubled, and far quicker than a sort.
    long sum = 0;
    for (Object element : held) {
      sum += keyOf(element).hashCode();
    }
    return sum == keys.stream().mapToLong(String::hashCode).sum();
  }
}
