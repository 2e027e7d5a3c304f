package dev.latchwork.concurrent.internal.argument;

import dev.latchwork.concurrent.internal.guard.JdkContainers;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Copies of a container that is passed to a wrapper. A plain JDK container takes no lock, and so
 * stands for itself.
 */
public final class StandIns {
  private StandIns() {}

  /** Returns the same elements in the same order. */
  public static <E> Collection<E> elements(Collection<E> source) {
    return JdkContainers.isPlain(source) ? source : list(source);
  }

  /** Like {@link #elements}, but always a copy. */
  @SuppressWarnings("unchecked")
  public static <E> List<E> list(Collection<E> source) {
    return (List<E>) Arrays.asList(source.toArray());
  }

  /** Returns the first elements of a collection whose lock the caller has. */
  public static <E> List<E> first(int limit, Collection<E> source) {
    List<E> first = new ArrayList<>();
    for (Iterator<E> elements = source.iterator(); first.size() < limit && elements.hasNext(); ) {
      first.add(elements.next());
    }
    return first;
  }

  /** Returns a set with the same size and elements, for comparing. */
  public static <E> Set<E> set(Set<E> source) {
    return JdkContainers.isPlain(source) ? source : new ListedSet<>(list(source));
  }

  /** Returns a set with the same elements and the same idea of membership. */
  public static <E> Set<E> sorted(SortedSet<E> source) {
    Set<E> copy = new TreeSet<>(source.comparator());
    copy.addAll(list(source));
    return copy;
  }

  /** Returns a map with the same entries in the same order, for walking. */
  public static <K, V> Map<K, V> entries(Map<K, V> source) {
    return JdkContainers.isPlain(source) ? source : map(source);
  }

  /** Like {@link #entries}, but always a copy. */
  public static <K, V> Map<K, V> map(Map<K, V> source) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    source.forEach((key, value) -> entries.add(new AbstractMap.SimpleImmutableEntry<>(key, value)));
    return new AbstractMap<>() {
      @Override
      public Set<Entry<K, V>> entrySet() {
        return new ListedSet<>(entries);
      }
    };
  }
}
