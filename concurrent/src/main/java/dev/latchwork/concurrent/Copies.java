package dev.latchwork.concurrent;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stand-ins for a collection that is passed to a wrapper. The argument may have a lock of its own,
 * or be a view of something that has, so it is never called under the wrapper's lock. A plain JDK
 * container has none, and stands for itself.
 */
final class Copies {
  private Copies() {}

  /** Returns the same elements in the same order. */
  static <E> Collection<E> elements(Collection<E> source) {
    return JdkContainers.isPlain(source) ? source : list(source);
  }

  @SuppressWarnings("unchecked")
  static <E> List<E> list(Collection<E> source) {
    return (List<E>) Arrays.asList(source.toArray());
  }

  /** Returns a set with the same size and elements, for comparing. */
  static <E> Set<E> set(Set<E> source) {
    return JdkContainers.isPlain(source) ? source : new ListedSet<>(list(source));
  }

  /** Returns a map with the same entries in the same order, for walking. */
  static <K, V> Map<K, V> entries(Map<K, V> source) {
    return JdkContainers.isPlain(source) ? source : map(source);
  }

  /** Like {@link #entries}, but always a copy. */
  static <K, V> Map<K, V> map(Map<K, V> source) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    source.forEach((key, value) -> entries.add(new AbstractMap.SimpleImmutableEntry<>(key, value)));
    return new AbstractMap<>() {
      @Override
      public Set<Entry<K, V>> entrySet() {
        return new ListedSet<>(entries);
      }
    };
  }

  /**
   * Returns the same elements, with a {@code contains} that answers as the source's would.
   *
   * @param candidates the elements that it will be asked about
   */
  static <E> Collection<E> members(Collection<E> source, Supplier<Object[]> candidates) {
    if (JdkContainers.isPlain(source)) {
      return source;
    }
    if (source instanceof List || source instanceof Queue) {
      return list(source);
    }
    if (source instanceof SortedSet<E> sorted) {
      Set<E> copy = new TreeSet<>(sorted.comparator());
      copy.addAll(list(source));
      return copy;
    }
    if (source instanceof Wrapper<?> wrapper) {
      Object[] asked = JdkContainers.isHashed(wrapper.target()) ? new Object[0] : candidates.get();
      return wrapper.read(held -> new Verdicts<>(source, asked));
    }
    return new Verdicts<>(source, candidates.get());
  }

  /** A set over elements that are known to be distinct. */
  private static class ListedSet<E> extends AbstractSet<E> {
    private final List<E> elements;

    ListedSet(List<E> elements) {
      this.elements = elements;
    }

    @Override
    public Iterator<E> iterator() {
      return elements.iterator();
    }

    @Override
    public int size() {
      return elements.size();
    }
  }

  /**
   * A collection whose idea of membership is unknown, as with identity or ignored case, so it was
   * asked about each candidate beforehand. An element that turns up later is judged by equals.
   */
  private static final class Verdicts<E> extends ListedSet<E> {
    /** A Boolean, or the exception with which the source refused the candidate. */
    private final IdentityHashMap<Object, Object> answers;

    private @Nullable Set<E> byEquals;

    Verdicts(Collection<E> source, Object[] candidates) {
      super(list(source));
      answers = new IdentityHashMap<>(candidates.length);
      for (Object candidate : candidates) {
        try {
          answers.put(candidate, source.contains(candidate));
        } catch (RuntimeException refusal) {
          answers.put(candidate, refusal); // Thrown only if the container really asks.
        }
      }
    }

    @Override
    public boolean contains(@Nullable Object element) {
      Object answer = answers.get(element);
      if (answer instanceof RuntimeException refusal) {
        throw refusal;
      }
      if (answer != null) {
        return (Boolean) answer;
      }
      if (byEquals == null) {
        byEquals = new HashSet<>(this);
      }
      return byEquals.contains(element);
    }
  }
}
