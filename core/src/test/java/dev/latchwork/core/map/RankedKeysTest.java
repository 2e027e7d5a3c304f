package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@link BTreeMap}'s branches route numbers by their value, and must agree with its leaves. */
class RankedKeysTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void longsOfEverySizeKeepTheMapsOrder(boolean reversed) {
    Comparator<Long> order = reversed ? Comparator.reverseOrder() : null;
    BTreeMap<Long, Integer> map = new BTreeMap<>(order);
    TreeMap<Long, Integer> model = new TreeMap<>(order);
    Random random = new Random(1);
    long[] keys = random.longs(12_000).map(bits -> bits >> (bits & 31)).toArray();
    keys[0] = Long.MIN_VALUE;
    keys[1] = Long.MAX_VALUE;

    for (int step = 0; step < 60_000; step++) {
      long key = keys[random.nextInt(keys.length)];
      if (step < 20_000) {
        assertEquals(model.put(key, step), map.put(key, step));
      } else {
        assertEquals(model.remove(key), map.remove(key));
      }
      assertEquals(model.lowerKey(key), map.lowerKey(key));
      assertEquals(model.ceilingKey(key), map.ceilingKey(key));
      if (step % 5_000 == 0) {
        map.checkStructure();
      }
    }
  }

  @Test
  void aNumberOfAnotherClassIsRefused() {
    BTreeMap<Object, String> map = new BTreeMap<>();
    IntStream.range(0, 500).forEach(key -> map.put(key, ""));

    assertThatExceptionOfType(ClassCastException.class).isThrownBy(() -> map.get(100L));
    assertThatExceptionOfType(ClassCastException.class).isThrownBy(() -> map.put(100L, ""));
    assertThatExceptionOfType(ClassCastException.class).isThrownBy(() -> map.remove("100"));
    assertThat(map).hasSize(500);
  }
}
