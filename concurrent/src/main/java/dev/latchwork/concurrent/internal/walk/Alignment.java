package dev.latchwork.concurrent.internal.walk;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where an element of an earlier copy of a sequence is now, after unknown changes.
 *
 * <p>The answer is always the very same instance, never an equal one. If that instance occurs
 * several times, its surroundings decide which occurrence is meant.
 */
final class Alignment {
  static final int GONE = -1;

  /** How many neighbours on each side count when occurrences are compared. */
  private static final int CONTEXT = 8;

  private final @Nullable Object[] then;
  private final @Nullable Object[] now;

  /** The lengths of the unchanged stretches at the two ends. */
  private int prefix;

  private int suffix;

  Alignment(@Nullable Object[] then, @Nullable Object[] now) {
    this.then = then;
    this.now = now;
    int shorter = Math.min(then.length, now.length);
    while (prefix < shorter && Instances.same(then[prefix], now[prefix])) {
      prefix++;
    }
    while (prefix + suffix < shorter
        && Instances.same(then[then.length - 1 - suffix], now[now.length - 1 - suffix])) {
      suffix++;
    }
  }

  /** Returns the present index of the element that was at {@code index}, or {@link #GONE}. */
  int find(int index) {
    if (index < prefix) {
      return index;
    }
    if (index >= then.length - suffix) {
      return index + now.length - then.length;
    }
    List<Integer> before = occurrences(then, then[index]);
    List<Integer> after = occurrences(now, then[index]);
    if (before.size() == after.size()) {
      return after.get(before.indexOf(index));
    }
    int best = GONE;
    for (int candidate : after) {
      if (best == GONE || likeness(index, candidate) > likeness(index, best)) {
        best = candidate;
      }
    }
    for (int rival : before) {
      if (best != GONE && likeness(rival, best) > likeness(index, best)) {
        return GONE;
      }
    }
    return best;
  }

  private List<Integer> occurrences(@Nullable Object[] sequence, @Nullable Object element) {
    List<Integer> indexes = new ArrayList<>();
    for (int i = prefix; i < sequence.length - suffix; i++) {
      if (Instances.same(sequence[i], element)) {
        indexes.add(i);
      }
    }
    return indexes;
  }

  private int likeness(int thenIndex, int nowIndex) {
    return matchingRun(thenIndex, nowIndex, -1) + matchingRun(thenIndex, nowIndex, 1);
  }

  private int matchingRun(int thenIndex, int nowIndex, int step) {
    int run = 0;
    for (int i = thenIndex + step, j = nowIndex + step; run < CONTEXT; i += step, j += step) {
      if (i < 0
          || j < 0
          || i >= then.length
          || j >= now.length
          || !Instances.same(then[i], now[j])) {
        break;
      }
      run++;
    }
    return run;
  }
}
