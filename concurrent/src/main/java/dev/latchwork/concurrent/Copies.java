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
      return wrapper.reading(held -> new Verdicts<>(source, asked));
    }
    return new Verdicts<>(source, candidates.get());
  }

  /** An answer of {@code contains}. A refusal is thrown only if the container really asks. */
  private record Verdict(Object candidate, boolean member, @Nullable RuntimeException refusal) {}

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
    private final IdentityHashMap<Object, Verdict> verdicts;

    /** A map makes entries on demand, so these are told apart by their keys. */
    private final boolean ofEntries;

    private @Nullable Set<E> byEquals;

    Verdicts(Collection<E> source, Object[] candidates) {
      super(list(source));
      verdicts = new IdentityHashMap<>(candidates.length);
      ofEntries = candidates.length > 0 && candidates[0] instanceof LockedEntry;
      for (Object candidate : candidates) {
        try {
          verdicts.put(
              identity(candidate), new Verdict(candidate, source.contains(candidate), null));
        } catch (RuntimeException refusal) {
          verdicts.put(identity(candidate), new Verdict(candidate, false, refusal));
        }
      }
    }

    private @Nullable Object identity(@Nullable Object element) {
      return ofEntries && element instanceof Map.Entry<?, ?> entry ? entry.getKey() : element;
    }

    @Override
    public boolean contains(@Nullable Object element) {
      Verdict verdict = verdicts.get(identity(element));
      if (verdict != null && (!ofEntries || verdict.candidate().equals(element))) {
        if (verdict.refusal() != null) {
          throw verdict.refusal();
        }
        return verdict.member();
      }
      if (byEquals == null) {
        byEquals = new HashSet<>(this);
      }
      return byEquals.contains(element);
    }
  }
}
