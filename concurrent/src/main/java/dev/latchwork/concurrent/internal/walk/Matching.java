package dev.latchwork.concurrent.internal.walk;

import static dev.latchwork.concurrent.internal.walk.Alignment.GONE;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds by {@code equals} where an element of an earlier copy of a sequence is now. It is for
 * containers that hand out copies, where an {@link Alignment} has no identities to go by.
 *
 * <p>Equal elements are told apart as a diff would: by the fewest insertions and removals that turn
 * the old sequence into the new. An element that every such account keeps is there. Any other has
 * moved, or is gone if its value has become rarer. That takes time proportional to the length times
 * the number of changes, by Ukkonen's band ("Algorithms for approximate string matching", 1985).
 */
final class Matching {
  private static final int NARROWEST_BAND = 8;

  // A number for each element, which equal ones share.
  private final int[] then;
  private final int[] now;

  /** How far from the diagonal a shortest account can stray. */
  private int band;

  Matching(List<Sighting> seen, @Nullable Object[] present) {
    Set<@Nullable Object> instances = Collections.newSetFromMap(new IdentityHashMap<>());
    Collections.addAll(instances, present);
    Set<Integer> lost = new HashSet<>();
    int[] hashes = new int[seen.size()];
    for (int i = 0; i < hashes.length; i++) {
      Sighting sighting = seen.get(i);
      Integer former = instances.contains(sighting.element) ? null : sighting.formerHash();
      hashes[i] = former == null ? Sighting.hashOf(sighting.element) : former;
      if (former != null) {
        lost.add(former);
      }
    }
    Numbering numbers = new Numbering(lost);
    then = new int[hashes.length];
    Arrays.setAll(
        then, i -> seen.get(i).isGone ? GONE : numbers.of(seen.get(i).element, hashes[i]));
    now = new int[present.length];
    Arrays.setAll(now, i -> numbers.of(present[i], Sighting.hashOf(present[i])));
  }

  /** Where only the hash is left of a copy that the loop changed, all with that hash are equal. */
  private static final class Numbering {
    private final Map<Value, Integer> numbers = new HashMap<>();
    private final Set<Integer> hashOnly;

    Numbering(Set<Integer> hashOnly) {
      this.hashOnly = hashOnly;
    }

    int of(@Nullable Object element, int hash) {
      Value value = new Value(hashOnly.contains(hash) ? null : element, hash);
      return numbers.computeIfAbsent(value, first -> numbers.size());
    }
  }

  private record Value(@Nullable Object element, int hash) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Value that
          && hash == that.hash
          && Objects.deepEquals(element, that.element);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** Returns the present index of the element that was at {@code index}, or that it is gone. */
  int find(int index) {
    if (Arrays.equals(then, now)) {
      return index;
    }
    int[] places = occurrences(now, then[index]);
    int before = occurrences(then, then[index]).length;
    if (places.length == 0 || (places.length == 1 && before == 1)) {
      return places.length == 0 ? GONE : places[0];
    }
    int common = fitBand();
    Split split = split(then, index, now);
    if (split.without() < common) {
      return bestPlace(index, Arrays.stream(places).filter(j -> split.with(j) == common).toArray());
    }
    // From the end, which is where an element that has left a queue comes back.
    for (int i = places.length - 1; i >= 0 && places.length >= before; i--) {
      if (split(now, places[i], then).without() == common) {
        return places[i];
      }
    }
    return GONE;
  }

  private static int[] occurrences(int[] sequence, int value) {
    return IntStream.range(0, sequence.length).filter(i -> sequence[i] == value).toArray();
  }

  /** Widens the band until it is enough, and returns how many elements the two have in common. */
  private int fitBand() {
    for (band = Math.abs(then.length - now.length) + NARROWEST_BAND; ; band *= 2) {
      int common = commonWithEachStart(then, then.length, now)[now.length];
      if ((then.length - common) + (now.length - common) <= band) {
        return common;
      }
    }
  }

  /**
   * Of places that explain the changes equally well, the one with the most of its old neighbours.
   */
  private int bestPlace(int index, int[] places) {
    int best = places[0];
    int most = -1;
    for (int place : places) {
      int neighbours = sameRun(index, place, -1) + sameRun(index, place, 1);
      if (neighbours > most) {
        best = place;
        most = neighbours;
      }
    }
    return best;
  }

  private int sameRun(int thenIndex, int nowIndex, int step) {
    int room =
        step < 0
            ? Math.min(thenIndex, nowIndex)
            : Math.min(then.length - thenIndex, now.length - nowIndex) - 1;
    int run = 0;
    while (run < room && then[thenIndex + step * (run + 1)] == now[nowIndex + step * (run + 1)]) {
      run++;
    }
    return run;
  }

  /**
   * What lies on each side of one element, compared with the other sequence.
   *
   * @param before how much the part before it has in common with each start of the other, by length
   * @param after the same for the part after it, and each end of the other
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Split(int[] before, int[] after) {
    /** Returns the most that can be in common if the element is at this place in the other. */
    int with(int place) {
      return before[place] + 1 + after[after.length - 2 - place];
    }

    /** Returns the most that can be in common without the element. */
    int without() {
      int most = 0;
      for (int cut = 0; cut < before.length; cut++) {
        most = Math.max(most, before[cut] + after[after.length - 1 - cut]);
      }
      return most;
    }
  }

  private Split split(int[] sequence, int index, int[] other) {
    return new Split(
        commonWithEachStart(sequence, index, other),
        commonWithEachStart(reversed(sequence), sequence.length - 1 - index, reversed(other)));
  }

  private static int[] reversed(int[] sequence) {
    return IntStream.range(0, sequence.length)
        .map(i -> sequence[sequence.length - 1 - i])
        .toArray();
  }

  /**
   * Returns the lengths of the longest common subsequences of one start of a sequence and each
   * start of another. Off the band they may be too low.
   */
  private int[] commonWithEachStart(int[] sequence, int length, int[] other) {
    int[] common = new int[other.length + 1];
    for (int i = 0; i < length && i - band < other.length; i++) {
      int from = Math.max(0, i - band);
      int to = (int) Math.min(other.length, i + 1L + band);
      int diagonal = common[from];
      for (int j = from; j < to; j++) {
        int above = common[j + 1];
        common[j + 1] = sequence[i] == other[j] ? diagonal + 1 : Math.max(above, common[j]);
        diagonal = above;
      }
    }
    return common;
  }
}
