package dev.latchwork.concurrent.lockfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.latchwork.testing.Threads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphPathRecord;
import org.openjdk.jol.info.GraphWalker;

/** How a {@link LockFreeHashMap} fares when hash codes collide. */
class CollidingKeysTest {
  private static final int BITS = 13;
  private static final int COUNT = 1 << BITS;

  /**
   * The height of an AVL tree of {@code COUNT} keys, at worst, and the 8 that came from a chain.
   */
  private static final int LONGEST_SEARCH = (int) (1.45 * BITS) + 8;

  private int comparisons;
  private boolean refuseToCompare;

  /** A string that counts how often it is compared, which {@code String} itself cannot. */
  private final class Counted implements Comparable<Counted> {
    final String text;

    Counted(String text) {
      this.text = text;
    }

    @Override
    public int compareTo(Counted other) {
      if (refuseToCompare) {
        throw new IllegalStateException("refused");
      }
      comparisons++;
      return text.compareTo(other.text);
    }

    @Override
    public boolean equals(Object other) {
      comparisons++;
      return other instanceof Counted counted && text.equals(counted.text);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  /** "Aa" and "BB" have one hash code, and so have all strings of as many such pairs. */
  private static String colliding(int number) {
    StringBuilder text = new StringBuilder();
    for (int bit = BITS - 1; bit >= 0; bit--) {
      text.append((number >> bit & 1) == 0 ? "Aa" : "BB");
    }
    return text.toString();
  }

  @Test
  void eachCallMakesLogarithmicallyManyComparisons() {
    Map<Counted, Integer> map = new LockFreeHashMap<>();
    assertThat(IntStream.range(0, COUNT).map(i -> colliding(i).hashCode()).distinct()).hasSize(1);

    // A write searches once to find the key, and once more to copy the path to it.
    assertThat(mostComparisons(key -> assertThat(map.put(key, 1)).isNull()))
        .isBetween(BITS, 2 * LONGEST_SEARCH);
    assertThat(mostComparisons(key -> assertThat(map.get(key)).isOne()))
        .isBetween(BITS, LONGEST_SEARCH);
    assertThat(mostComparisons(key -> assertThat(map.remove(key)).isOne()))
        .isBetween(BITS, 2 * LONGEST_SEARCH);
    assertThat(map).isEmpty();
  }

  private int mostComparisons(Consumer<Counted> call) {
    int most = 0;
    for (int i = 0; i < COUNT; i++) {
      comparisons = 0;
      call.accept(new Counted(colliding(i)));
      most = Math.max(most, comparisons);
    }
    return most;
  }

  @Test
  void realStringsLieNoDeeperThanALogarithm() {
    Map<String, Boolean> map = new LockFreeHashMap<>();
    Threads.race(
        4,
        thread -> {
          for (int i = thread; i < COUNT; i += 4) {
            map.put(colliding(i), true);
          }
        });
    assertThat(IntStream.range(0, COUNT).filter(i -> map.containsKey(colliding(i)))).hasSize(COUNT);

    // A search compares once for each object that it passes on the way to the key.
    List<GraphPathRecord> paths = new ArrayList<>();
    new GraphWalker(paths::add).walk(map);
    // A tree names its keys' class, and behind that lie the JVM's caches, which no search enters.
    paths.removeIf(at -> at.path().contains(".kind"));
    assertThat(paths.stream().mapToInt(at -> at.path().split("\\.", -1).length).max().orElseThrow())
        .isBetween(BITS, LONGEST_SEARCH + 8);
  }

  @Test
  void aFailedComparisonChangesNothingAndResizingMakesNone() {
    Map<Object, Integer> map = new LockFreeHashMap<>();
    IntStream.range(0, 100).forEach(i -> map.put(new Counted(colliding(i)), i));

    refuseToCompare = true;
    assertThatIllegalStateException().isThrownBy(() -> map.put(new Counted(colliding(100)), 100));
    IntStream.range(0, 10_000).forEach(i -> map.put(i, i));
    IntStream.range(0, 10_000).forEach(map::remove);
    refuseToCompare = false;

    assertThat(map).hasSize(100);
    IntStream.range(0, 100)
        .forEach(i -> assertThat(map.get(new Counted(colliding(i)))).isEqualTo(i));
  }

  /** Equal to any other with its id, whatever the class. All fall into a few bins. */
  private static class Plain {
    final int id;

    Plain(int id) {
      this.id = id;
    }

    @Override
    public final boolean equals(Object other) {
      return other instanceof Plain plain && id == plain.id;
    }

    @Override
    public final int hashCode() {
      return id % 12 * 32;
    }
  }

  private static final class Exact extends Plain implements Comparable<Exact> {
    Exact(int id) {
      super(id);
    }

    @Override
    public int compareTo(Exact other) {
      return Integer.compare(id, other.id);
    }
  }

  /** Unequal keys may compare as zero, as BigDecimal's do. */
  private static final class Coarse extends Plain implements Comparable<Coarse> {
    Coarse(int id) {
      super(id);
    }

    @Override
    public int compareTo(Coarse other) {
      return Integer.compare(other.id / 50, id / 50);
    }
  }

  @Test
  void equalKeysOfDifferentClassesFindEachOther() {
    Random random = new Random(2);
    Map<Object, Integer> map = new LockFreeHashMap<>(0);
    Map<Integer, Integer> model = new HashMap<>();
    for (int step = 0; step < 100_000; step++) {
      int id = random.nextInt(600);
      Plain key = List.of(new Plain(id), new Exact(id), new Coarse(id)).get(random.nextInt(3));
      if (random.nextInt(30) < (step / 4_000 % 2 == 0 ? 25 : 1)) {
        assertThat(map.put(key, step)).isEqualTo(model.put(id, step));
      } else {
        assertThat(map.remove(key)).isEqualTo(model.remove(id));
      }
      if (step % 500 == 0) {
        assertThat(map.values().stream().sorted().toList())
            .isEqualTo(model.values().stream().sorted().toList());
      }
    }
  }

  /** Equal by id, but ordered by a rank that a key made for a look-up may lack. */
  private record Ticket(int id, int hash, Integer rank) implements Comparable<Ticket> {
    @Override
    public boolean equals(Object other) {
      return other instanceof Ticket ticket && id == ticket.id;
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public int compareTo(Ticket other) {
      return rank.compareTo(other.rank);
    }
  }

  /** The codes are spread to hashes that agree in their low 16 bits, so all share one slot. */
  private static Ticket ticket(int id, int group, Integer rank) {
    return new Ticket(id, group << 16 | group, rank);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8, 11})
  void keysAreNotComparedUnlessManyShareTheirWholeHash(int sharing) {
    Map<Ticket, Integer> map = new LockFreeHashMap<>();
    IntStream.range(0, 440).forEach(id -> map.put(ticket(id, id / sharing, id), id));

    for (int id = 0; id < 440; id++) {
      assertThat(map.put(ticket(id, id / sharing, -1), -id)).isEqualTo(id);
      assertThat(map.get(ticket(id, id / sharing, null))).isEqualTo(-id);
    }
    assertThat(map).hasSize(440);
    IntStream.range(0, 440).forEach(id -> map.remove(ticket(id, id / sharing, null)));
    assertThat(map).isEmpty();
  }

  @Test
  void keysAreNoLongerComparedOnceFewShareTheirHash() {
    Map<Ticket, Integer> map = new LockFreeHashMap<>();
    IntStream.range(0, 300).forEach(id -> map.put(ticket(id, id % 3, id), id));

    IntStream.range(0, 267).forEach(id -> map.remove(ticket(id, id % 3, id)));

    assertThat(map).hasSize(33);
    for (int id = 267; id < 300; id++) {
      assertThat(map.remove(ticket(id, id % 3, null))).isEqualTo(id);
    }
  }
}
