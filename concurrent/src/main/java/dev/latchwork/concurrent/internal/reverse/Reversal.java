package dev.latchwork.concurrent.internal.reverse;

import dev.latchwork.core.internal.Failures;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Sorted containers back to front. One that is not navigable needs JDK 21's {@code reversed}. */
public final class Reversal {
  private Reversal() {}

  /** Returns a set in reverse order. */
  public static <E extends @Nullable Object> SortedSet<E> of(SortedSet<E> set) {
    return set instanceof NavigableSet<E> navigable
        ? navigable.descendingSet()
        : reversed(SortedSet.class, set);
  }

  /** Returns a map in reverse order. */
  public static <K extends @Nullable Object, V extends @Nullable Object> SortedMap<K, V> of(
      SortedMap<K, V> map) {
    return map instanceof NavigableMap<K, V> navigable
        ? navigable.descendingMap()
        : reversed(SortedMap.class, map);
  }

  @SuppressWarnings("unchecked")
  private static <T> T reversed(Class<?> type, T container) {
    try {
      return (T)
          MethodHandles.publicLookup()
              .findVirtual(type, "reversed", MethodType.methodType(type))
              .invoke(container);
    } catch (NoSuchMethodException e) {
      throw new UnsupportedOperationException(
          "cannot reverse a "
              + container.getClass().getName()
              + " before JDK 21; use a navigable one",
          e);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }
}
