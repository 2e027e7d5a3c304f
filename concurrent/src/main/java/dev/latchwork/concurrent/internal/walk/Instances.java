package dev.latchwork.concurrent.internal.walk;

import java.util.IdentityHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Tells elements apart as walks must: by identity, since equal ones are different elements. */
final class Instances {
  private Instances() {}

  /** Identity, except for the boxes that a list of primitives makes anew on each call. */
  static boolean same(@Nullable Object a, @Nullable Object b) {
    return a == b || (isBox(a) && b != null && b.equals(a));
  }

  /** Whether an element's hash and order can never change. */
  static boolean isImmutable(@Nullable Object element) {
    return element == null || element instanceof String || isBox(element);
  }

  private static boolean isBox(@Nullable Object value) {
    return value instanceof Integer
        || value instanceof Long
        || value instanceof Double
        || value instanceof Float
        || value instanceof Short
        || value instanceof Character;
  }

  /** Returns the index of an instance, or -1. */
  static int indexOf(@Nullable Object[] elements, @Nullable Object wanted) {
    for (int i = 0; i < elements.length; i++) {
      if (same(elements[i], wanted)) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Returns a test, to be made once for each index of {@code all}, that passes those elements which
   * are left when each of {@code seen} has struck out one occurrence of itself.
   */
  static IntPredicate unseen(@Nullable Object[] all, @Nullable Object[] seen) {
    IdentityHashMap<@Nullable Object, Integer> counts = new IdentityHashMap<>();
    for (Object element : seen) {
      counts.merge(element, 1, Integer::sum);
    }
    return index -> {
      Integer left = counts.computeIfPresent(all[index], (element, count) -> count - 1);
      return left == null || left < 0;
    };
  }
}
