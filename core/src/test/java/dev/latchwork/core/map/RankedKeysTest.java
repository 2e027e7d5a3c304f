package dev.latchwork.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.latchwork.testing.KeyShape;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A tree that searches by ranks answers as one that compares. */
class RankedKeysTest {
  @ParameterizedTest
  @EnumSource(KeyShape.class)
  void itAgreesWithATreeMap(KeyShape shape) {
    BTreeMap<Object, Integer> map = new BTreeMap<>();

    shape.holdToATreeMap(map, map::checkStructure);
  }

  @Test
  void aKeyOfAnotherClassIsRefused() {
    BTreeMap<Object, Integer> map = new BTreeMap<>();
    IntStream.range(0, 500).forEach(i -> map.put("key" + i, i));

    assertThatExceptionOfType(ClassCastException.class).isThrownBy(() -> map.put(7, 7));
    assertThatExceptionOfType(ClassCastException.class).isThrownBy(() -> map.get(7));
    assertThat(map).hasSize(500);
  }
}
