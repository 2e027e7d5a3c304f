package dev.latchwork.core.porting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.core.map.BTreeMap;
import dev.latchwork.core.map.KeyEquality;
import dev.latchwork.core.map.MapAlgebra;
import dev.latchwork.core.map.OpenHashMap;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UcxMapTest {
  private final List<String> freed = new ArrayList<>();

  @Test
  void version2RecordsCommandLineOptions() {
    Map<String, String> options = new OpenHashMap<>(16);
    for (Iterator<String> args = List.of("-v", "-o", "out.txt").iterator(); args.hasNext(); ) {
      boolean verbose = args.next().equals("-v");
      options.put(verbose ? "verbose" : "output", verbose ? "" : args.next());
    }
    List<String> lines = new ArrayList<>();
    options.forEach((name, arg) -> lines.add(name + (arg.isEmpty() ? " active" : " = " + arg)));

    assertThat(lines).containsExactlyInAnyOrder("verbose active", "output = out.txt");
  }

  @Test
  void version2UnionLetsTheSecondMapWin() {
    Map<String, String> first = Map.of("a", "1", "b", "1");
    Map<String, String> second = Map.of("b", "2");

    Map<String, String> union = MapAlgebra.union(new OpenHashMap<>(), second, first, v -> v);

    assertThat(union).isEqualTo(Map.of("a", "1", "b", "2"));
  }

  @Test
  void avlTreeFiltersByTimeWindow() {
    BTreeMap<Long, String> tree = new BTreeMap<>((String value) -> freed.add(value));
    for (long time = 0; time <= 100; time += 25) {
      tree.put(time, "at " + time);
    }

    assertThat(tree.subMap(30L, true, 75L, true).values()).containsExactly("at 50", "at 75");
    assertThat(tree.ceilingKey(30L)).isEqualTo(50L);
    assertThat(tree.floorKey(70L)).isEqualTo(50L);
    assertThat(tree.higherKey(50L)).isEqualTo(75L);
    assertThat(tree.closestEntry(70L, (a, b) -> (double) (a - b)).getKey()).isEqualTo(75L);
    tree.clear();
    assertThat(freed).hasSize(5);
  }

  @Test
  void version3DestroysWhatItDoesNotHandBack() {
    OpenHashMap<byte[], String> map = new OpenHashMap<>(KeyEquality.byteArrays(), freed::add);
    for (String key : List.of("a", "b", "c", "d")) {
      map.overwrite(key.getBytes(UTF_8), key);
    }

    map.overwrite("a".getBytes(UTF_8), "A");
    map.delete("b".getBytes(UTF_8));
    assertThat(map.remove("c".getBytes(UTF_8))).isEqualTo("c");
    for (Iterator<String> values = map.values().iterator(); values.hasNext(); ) {
      if (values.next().equals("d")) {
        values.remove();
      }
    }

    assertThat(freed).containsExactly("a", "b", "d");
    assertThat(map.values()).containsExactly("A");
  }

  @Test
  void version3ClonesIntoADestination() {
    Map<String, String> source = Map.of("a", "1", "b", "2", "c", "3");
    Map<String, String> destination = new OpenHashMap<>((String value) -> freed.add(value));
    destination.put("a", "kept");

    MapAlgebra.difference(destination, source, destination, v -> "union " + v);
    MapAlgebra.intersection(destination, source, List.of("c"), v -> "listed " + v);

    assertThat(destination).isEqualTo(Map.of("a", "kept", "b", "union 2", "c", "listed 3"));
    assertThat(freed).containsExactly("union 3");
  }
}
