package dev.latchwork.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KeyRanksTest {
  @Test
  void onlyIntegersAndLongsAreRanked() {
    assertThat(KeyRanks.isRanked(-7)).isTrue();
    assertThat(KeyRanks.isRanked(Long.MIN_VALUE)).isTrue();
    assertThat(KeyRanks.isRanked(7.0)).isFalse();
    assertThat(KeyRanks.isRanked(null)).isFalse();

    assertThat(KeyRanks.of(-7)).isEqualTo(-7);
    assertThat(KeyRanks.of(Long.MIN_VALUE)).isEqualTo(Long.MIN_VALUE);
    assertThat(KeyRanks.of(7.0)).isZero();
  }

  @Test
  void floorAgreesWithDivisionForEveryCount() {
    long[] evens = LongStream.range(0, 20).map(i -> 2 * i).toArray();
    for (int count = 1; count <= evens.length; count++) {
      for (int rank = -1; rank < 42; rank++) {
        assertThat(KeyRanks.floor(evens, count, rank)).isEqualTo(Math.min(count - 1, rank / 2));
      }
    }
  }
}
