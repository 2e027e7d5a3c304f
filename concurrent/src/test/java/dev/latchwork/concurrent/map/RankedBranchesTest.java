package dev.latchwork.concurrent.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.latchwork.testing.KeyShape;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RankedBranchesTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void numbersFollowTheMapsOrderEvenAfterAClear(boolean reversed) {
    Comparator<Long> order = reversed ? Comparator.reverseOrder() : null;
    ConcurrentBTreeMap<Long, Long> map = new ConcurrentBTreeMap<>(order, new TreeShape(2, 3));
    long[] keys =
        LongStream.concat(LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE), new Random(1).longs(500))
            .toArray();

    for (int pass = 0; pass < 2; pass++) {
      TreeMap<Long, Long> model = new TreeMap<>(order);
      map.clear();
      for (long key : keys) {
        assertEquals(model.put(key, key), map.put(key, key));
      }
      for (long key : keys) {
        assertEquals(model.lowerKey(key), map.lowerKey(key));
        assertEquals(model.ceilingKey(key + 1), map.ceilingKey(key + 1));
      }
      assertEquals(List.copyOf(model.keySet()), List.copyOf(map.keySet()));
    }
  }

  @ParameterizedTest
  @EnumSource(KeyShape.class)
  void itAgreesWithATreeMap(KeyShape shape) {
    ConcurrentBTreeMap<Object, Integer> map = new ConcurrentBTreeMap<>(null, new TreeShape(4, 8));

    shape.holdToATreeMap(map, map::checkStructure);
  }

  @Test
  void aNumberOfAnotherClassIsRefused() {
    ConcurrentBTreeMap<Object, String> map = new ConcurrentBTreeMap<>();
    LongStream.range(0, 500).forEach(key -> map.put(key, ""));

    assertThatExceptionOfType(ClassCastException.class).isThrownBy(() -> map.put(100, ""));
    assertThat(map).hasSize(500);
  }
}
