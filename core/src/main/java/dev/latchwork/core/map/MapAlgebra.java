package dev.latchwork.core.map;

import static java.util.Objects.requireNonNull;

import dev.latchwork.core.internal.Failures;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Deep copy, union, difference and intersection of any maps, with one look-up per entry.
 *
 * <p>Each result is stored by one {@code putAll} in a target that the caller chooses, and which is
 * returned. The target keeps its other entries, drops the values that are displaced, and may be one
 * of the sources.
 *
 * <p>Values pass through a copier, so that a target with a disposer can own what it holds. Give
 * {@code v -> v} to share them instead. The copier sees only values that are in the result, and no
 * nulls. If it throws, the copies made so far are in the target.
 *
 * <p>A map or a {@link Set} that is searched decides for itself which keys it has. Any other
 * collection of keys is matched by the rule of {@code first} if that is an {@link OpenHashMap}, a
 * {@link SortedMap} or an {@link IdentityHashMap}, and otherwise by {@code equals}.
 *
 * <p><b>Thread safety:</b> Stateless. A method makes several calls on its arguments, so it is not
 * one atomic step even if they are thread-safe.
 */
public final class MapAlgebra {
  private MapAlgebra() {}

  /** Stores a copy of every entry of {@code source}. */
  public static <K extends @Nullable Object, V extends @Nullable Object, T extends Map<K, V>>
      T copyInto(
          T target, Map<? extends K, ? extends V> source, Function<? super V, ? extends V> copier) {
    return store(target, select(source, key -> true), copier);
  }

  /**
   * Stores copies of all of {@code first}, and of the entries of {@code second} with other keys.
   */
  public static <K extends @Nullable Object, V extends @Nullable Object, T extends Map<K, V>>
      T union(
          T target,
          Map<? extends K, ? extends V> first,
          Map<? extends K, ? extends V> second,
          Function<? super V, ? extends V> copier) {
    List<Map.Entry<K, V>> chosen = select(first, key -> true);
    chosen.addAll(select(second, key -> !first.containsKey(key)));
    return store(target, chosen, copier);
  }

  /** Stores copies of the entries of {@code first} whose keys are not in {@code second}. */
  public static <K extends @Nullable Object, V extends @Nullable Object, T extends Map<K, V>>
      T difference(
          T target,
          Map<? extends K, ? extends V> first,
          Map<?, ?> second,
          Function<? super V, ? extends V> copier) {
    return difference(target, first, second.keySet(), copier);
  }

  /** Stores copies of the entries of {@code first} whose keys are not among {@code keys}. */
  public static <K extends @Nullable Object, V extends @Nullable Object, T extends Map<K, V>>
      T difference(
          T target,
          Map<? extends K, ? extends V> first,
          Collection<?> keys,
          Function<? super V, ? extends V> copier) {
    return store(target, select(first, memberOf(keys, first).negate()), copier);
  }

  /** Stores copies of the entries of {@code first} whose keys are also in {@code second}. */
  public static <K extends @Nullable Object, V extends @Nullable Object, T extends Map<K, V>>
      T intersection(
          T target,
          Map<? extends K, ? extends V> first,
          Map<?, ?> second,
          Function<? super V, ? extends V> copier) {
    return intersection(target, first, second.keySet(), copier);
  }

  /** Stores copies of the entries of {@code first} whose keys are among {@code keys}. */
  public static <K extends @Nullable Object, V extends @Nullable Object, T extends Map<K, V>>
      T intersection(
          T target,
          Map<? extends K, ? extends V> first,
          Collection<?> keys,
          Function<? super V, ? extends V> copier) {
    return store(target, select(first, memberOf(keys, first)), copier);
  }

  @SuppressWarnings("unchecked") // A key of another type fails here as it would in the map.
  private static Predicate<@Nullable Object> memberOf(Collection<?> keys, Map<?, ?> like) {
    if (keys instanceof Set<?> set) {
      return set::contains;
    }
    Map<@Nullable Object, Boolean> index = (Map<@Nullable Object, Boolean>) emptyLike(like);
    keys.forEach(key -> index.put(key, true));
    return index::containsKey;
  }

  private static Map<?, Boolean> emptyLike(Map<?, ?> map) {
    if (map instanceof OpenHashMap<?, ?> hashed) {
      return new OpenHashMap<>(hashed.equality());
    }
    if (map instanceof SortedMap<?, ?> sorted) {
      return new BTreeMap<>(sorted.comparator());
    }
    return map instanceof IdentityHashMap ? new IdentityHashMap<>() : new HashMap<>();
  }

  private static <K extends @Nullable Object, V extends @Nullable Object>
      List<Map.Entry<K, V>> select(
          Map<? extends K, ? extends V> source, Predicate<@Nullable Object> wanted) {
    List<Map.Entry<K, V>> chosen = new ArrayList<>();
    source.forEach((key, value) -> chosen.add(new AbstractMap.SimpleEntry<>(key, value)));
    // After the walk, so that a wrapped source is not locked while another map is searched.
    chosen.removeIf(entry -> !wanted.test(entry.getKey()));
    return chosen;
  }

  private static <K extends @Nullable Object, V extends @Nullable Object, T extends Map<K, V>>
      T store(T target, List<Map.Entry<K, V>> entries, Function<? super V, ? extends V> copier) {
    requireNonNull(target, "target");
    requireNonNull(copier, "copier");
    Throwable failure = null;
    int copied = 0;
    try {
      for (Map.Entry<K, V> entry : entries) {
        if (entry.getValue() != null) {
          entry.setValue(copier.apply(entry.getValue()));
        }
        copied++;
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
    try {
      target.putAll(asMap(entries.subList(0, copied)));
    } catch (Throwable thrown) {
      failure = Failures.combine(failure, thrown);
    }
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return target;
  }

  /** Carries entries to {@code putAll} without judging which keys are equal. */
  private static <K extends @Nullable Object, V extends @Nullable Object> Map<K, V> asMap(
      List<Map.Entry<K, V>> entries) {
    return new AbstractMap<>() {
      @Override
      public Set<Entry<K, V>> entrySet() {
        return new AbstractSet<>() {
          @Override
          public Iterator<Entry<K, V>> iterator() {
            return entries.iterator();
          }

          @Override
          public int size() {
            return entries.size();
          }
        };
      }
    };
  }
}
