package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class MapAlgebraTest {
  private final Map<Integer, String> first = new TreeMap<>(Map.of(1, "a", 2, "b", 3, "c"));
  private final Map<Integer, String> second = Map.of(3, "x", 4, "y");
  private final List<String> copied = new ArrayList<>();

  private String copy(String value) {
    copied.add(value);
    return value + "'";
  }

  @Test
  void unionPrefersTheFirstAndCopiesOnlyWhatItKeeps() {
    assertThat(MapAlgebra.union(new HashMap<Integer, String>(), first, second, this::copy))
        .isEqualTo(Map.of(1, "a'", 2, "b'", 3, "c'", 4, "y'"));
    assertThat(copied).containsExactly("a", "b", "c", "y");
  }

  @Test
  void differenceAndIntersectionSplitAMap() {
    Map<Integer, String> outside = MapAlgebra.difference(new HashMap<>(), first, second, v -> v);
    Map<Integer, String> inside = MapAlgebra.intersection(new HashMap<>(), first, second, v -> v);
    Map<Integer, String> unlisted =
        MapAlgebra.difference(new HashMap<>(), first, Set.of(1), v -> v);
    Map<Integer, String> listed =
        MapAlgebra.intersection(new HashMap<>(), first, List.of(1, 1, 9), this::copy);

    assertThat(outside).isEqualTo(Map.of(1, "a", 2, "b"));
    assertThat(inside).isEqualTo(Map.of(3, "c"));
    assertThat(unlisted).containsOnlyKeys(2, 3);
    assertThat(listed).isEqualTo(Map.of(1, "a'"));
    assertThat(copied).containsExactly("a");
  }

  @Test
  void aListOfKeysIsMatchedByTheMapsOwnRule() {
    Map<byte[], String> byContent = new OpenHashMap<>(KeyEquality.byteArrays());
    byContent.put(new byte[] {1}, "content");
    Map<String, String> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.put("KEY", "case");
    IdentityHashMap<String, String> byIdentity = new IdentityHashMap<>();
    byIdentity.put(new String("key"), "identity");
    Map<Object, String> found = new HashMap<>();

    MapAlgebra.intersection(found, byContent, List.of(new byte[] {1}), v -> v);
    MapAlgebra.intersection(found, anyCase, List.of("key"), v -> v);
    MapAlgebra.intersection(found, byIdentity, List.of("key"), v -> v);

    assertThat(found.values()).containsExactlyInAnyOrder("content", "case");
  }

  @Test
  void theTargetMayBeASourceAndDropsWhatIsDisplaced() {
    List<String> disposed = new ArrayList<>();
    Map<Integer, String> target = new BTreeMap<>((String value) -> disposed.add(value));
    target.putAll(first);

    MapAlgebra.union(target, target, second, v -> v);
    assertThat(disposed).isEmpty();
    MapAlgebra.copyInto(target, Collections.singletonMap(1, null), this::copy);

    assertThat(target.values()).containsExactly(null, "b", "c", "y");
    assertThat(disposed).containsExactly("a");
    assertThat(copied).isEmpty();
  }

  @Test
  void copiesMadeBeforeTheCopierThrewAreNotLost() {
    Map<Integer, String> target = new HashMap<>();

    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                MapAlgebra.copyInto(
                    target,
                    first,
                    value -> {
                      if (value.equals("c")) {
                        throw new IllegalStateException();
                      }
                      return copy(value);
                    }));

    assertThat(target).isEqualTo(Map.of(1, "a'", 2, "b'"));
  }
}
