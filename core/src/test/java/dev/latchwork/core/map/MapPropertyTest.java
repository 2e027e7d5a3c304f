package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.latchwork.core.map.ModelRun.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapPropertyTest {
  /** Equal to any other key with its id, whatever the class. */
  private static class Plain {
    final int id;
    final int hash;
    final ModelRun<?> run;

    Plain(int id, int hash, ModelRun<?> run) {
      this.id = id;
      this.hash = hash;
      this.run = run;
    }

    @Override
    public final boolean equals(Object other) {
      run.maybeFail();
      return other instanceof Plain key && key.id == id;
    }

    @Override
    public final int hashCode() {
      run.maybeFail();
      return hash;
    }
  }

  /** Its order is coarser than equals, so unequal keys tie. */
  private static final class Ranked extends Plain implements Comparable<Ranked> {
    Ranked(int id, int hash, ModelRun<?> run) {
      super(id, hash, run);
    }

    @Override
    public int compareTo(Ranked other) {
      run.maybeFail();
      return Integer.compare(id / 8, other.id / 8);
    }
  }

  @ParameterizedTest(name = "{0} keys, {1} hash codes, {2}% comparable")
  @CsvSource({"12,12,0", "3000,3000,0", "2000,100,100", "600,1,100", "300,2,0", "400,3,70"})
  void openHashMapAgreesWithTreeMap(int keys, int hashCodes, int percentComparable) {
    ModelRun<Plain> run = new ModelRun<>(keys + hashCodes);
    int[] hashes = run.random.ints(hashCodes).toArray();
    OpenHashMap<Plain, Token> map = new OpenHashMap<>(run::dispose);
    Supplier<Plain> anyKey =
        () -> {
          int id = run.random.nextInt(keys);
          int hash = hashes[id % hashCodes];
          if (id == 0) {
            return null;
          }
          return run.random.nextInt(100) < percentComparable
              ? new Ranked(id, hash, run)
              : new Plain(id, hash, run);
        };

    run.run(
        map,
        // Not a HashMap, which loses keys that are equal across classes once they collide.
        new TreeMap<>(Comparator.nullsFirst(Comparator.comparingInt((Plain key) -> key.id))),
        anyKey,
        20_000,
        () -> {
          map.checkStructure();
          map.shrink();
          map.checkStructure();
        });

    assertThat(run.keyFaults()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 150, 1000, 9000})
  void bTreeMapAgreesWithTreeMap(int keys) {
    ModelRun<Integer> run = new ModelRun<>(keys);
    Comparator<Integer> order = Comparator.nullsLast(Comparator.reverseOrder());
    Comparator<Integer> failing =
        (a, b) -> {
          run.maybeFail();
          return order.compare(a, b);
        };
    Supplier<Integer> anyKey =
        () -> run.random.nextInt(keys) == 0 ? null : (Integer) run.random.nextInt(keys);

    runSorted(run, new BTreeMap<>(failing, run::dispose), new TreeMap<>(order), anyKey, keys);

    assertThat(run.keyFaults()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 5000})
  void bTreeMapInNaturalOrderAgreesWithTreeMap(int keys) {
    ModelRun<Integer> run = new ModelRun<>(keys);
    // Spread over the whole range, so that differences overflow.
    Supplier<Integer> anyKey = () -> run.random.nextInt(keys) * 0x9E37_79B9;
    runSorted(run, new BTreeMap<>(run::dispose), new TreeMap<>(), anyKey, keys);
  }

  private static <K> void runSorted(
      ModelRun<K> run,
      BTreeMap<K, Token> map,
      NavigableMap<K, Token> model,
      Supplier<K> anyKey,
      int keys) {
    run.run(
        map,
        model,
        anyKey,
        Math.max(10_000, 6 * keys),
        () -> {
          UnaryOperator<NavigableMap<K, Token>> narrow = anyView(run.random, model, anyKey);
          NavigableMap<K, Token> view = narrow.apply(map);
          NavigableMap<K, Token> modelView = narrow.apply(model);
          assertNavigatesAlike(view, modelView, anyKey);
          assertNavigatesAlike(map, model, anyKey);
          switch (run.random.nextInt(12)) {
            case 0, 1 -> run.changeMany(view, modelView, anyKey);
            case 2 -> run.both(view, modelView, part -> part.navigableKeySet().pollFirst());
            case 3 -> run.both(view, modelView, part -> part.navigableKeySet().pollLast());
            case 4 -> run.both(view, modelView, part -> clearIfSmall(part, keys / 5));
            case 5, 6 -> assertEquals(modelView.pollFirstEntry(), view.pollFirstEntry());
            default -> assertEquals(modelView.pollLastEntry(), view.pollLastEntry());
          }
          map.checkStructure();
        });
  }

  private static void clearIfSmall(Map<?, ?> map, int limit) {
    if (map.size() < limit) {
      map.clear();
    }
  }

  private static <K> UnaryOperator<NavigableMap<K, Token>> anyView(
      Random random, NavigableMap<K, Token> model, Supplier<K> anyKey) {
    List<K> ends = new ArrayList<>();
    ends.add(anyKey.get());
    ends.add(anyKey.get());
    ends.sort(model.comparator());
    boolean withLow = random.nextBoolean();
    boolean withHigh = random.nextBoolean();
    int shape = random.nextInt(6);
    return map ->
        switch (shape) {
          case 0 -> map.headMap(ends.get(1), withHigh);
          case 1 -> map.tailMap(ends.get(0), withLow).descendingMap();
          case 2 -> map.descendingMap();
          case 3 -> map.descendingMap().subMap(ends.get(1), withHigh, ends.get(0), withLow);
          default -> map.subMap(ends.get(0), withLow, ends.get(1), withHigh);
        };
  }

  private static <K> void assertNavigatesAlike(
      NavigableMap<K, Token> map, NavigableMap<K, Token> model, Supplier<K> anyKey) {
    assertEquals(model.size(), map.size());
    assertEquals(new ArrayList<>(model.entrySet()), new ArrayList<>(map.entrySet()));
    assertEquals(model.firstEntry(), map.firstEntry());
    assertEquals(model.lastEntry(), map.lastEntry());
    for (int i = 0; i < 50; i++) {
      K key = anyKey.get();
      assertEquals(model.lowerEntry(key), map.lowerEntry(key));
      assertEquals(model.floorKey(key), map.floorKey(key));
      assertEquals(model.ceilingEntry(key), map.ceilingEntry(key));
      assertEquals(model.higherKey(key), map.higherKey(key));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 9})
  void radixTrieAgreesWithTreeMap(int maxLength) {
    ModelRun<String> run = new ModelRun<>(maxLength);
    // Two emoji that share their high surrogate, that surrogate alone, and both extreme chars.
    String[] letters = {"\0", "a", "\uD83D\uDE00", "\uD83D\uDE01", "\uD83D", "\uFFFF"};
    Supplier<String> anyKey =
        () -> {
          StringBuilder key = new StringBuilder();
          for (int i = run.random.nextInt(maxLength + 1); i > 0; i--) {
            key.append(letters[run.random.nextInt(letters.length)]);
          }
          return key.toString();
        };
    RadixTrie<Token> trie = new RadixTrie<>(run::dispose);
    TreeMap<String, Token> model = new TreeMap<>();

    run.run(
        trie,
        model,
        anyKey,
        8_000,
        () -> {
          String text = anyKey.get();
          String prefix = text.substring(0, run.random.nextInt(text.length() + 1));
          Map<String, Token> view = trie.prefixMap(prefix);
          Map<String, Token> modelView = model.subMap(prefix, prefix + "\uFFFF".repeat(20));
          assertEquals(new ArrayList<>(modelView.entrySet()), new ArrayList<>(view.entrySet()));
          assertEquals(modelView.size(), view.size());
          assertEquals(longestPrefix(model, text), trie.longestPrefixOf(text));
          if (prefix.length() > 1) {
            run.both(view, modelView, Map::clear);
          } else if (run.random.nextInt(4) == 0) {
            run.changeMany(view, modelView, anyKey);
          }
          trie.checkStructure();
        });
  }

  private static Map.Entry<String, Token> longestPrefix(
      NavigableMap<String, Token> model, String text) {
    for (int length = text.length(); length >= 0; length--) {
      if (model.containsKey(text.substring(0, length))) {
        return model.floorEntry(text.substring(0, length));
      }
    }
    return null;
  }
}
