package dev.latchwork.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KeyRanksTest {
  @Test
  void onlyImmutableKeysWithACheapNumberAreRanked() {
    assertThat(KeyRanks.isRanked(-7)).isTrue();
    assertThat(KeyRanks.isRanked("seven")).isTrue();
    assertThat(KeyRanks.isRanked(CharBuffer.allocate(1))).isFalse();
    assertThat(KeyRanks.isRanked(null)).isFalse();

    assertThat(Rank.of(-7, 0)).isEqualTo(-7);
    assertThat(Rank.of(Long.MIN_VALUE, 0)).isEqualTo(Long.MIN_VALUE);
  }

  @Test
  void stringsThatShareALongPrefixDoNotTie() {
    assertThat(Rank.of("/a/long/path/1", 0)).isEqualTo(Rank.of("/a/long/path/2", 0));
    assertThat(Rank.of("/a/long/path/1", 13)).isLessThan(Rank.of("/a/long/path/2", 13));
  }

  @Test
  void aSearchAmongTiesAgreesWithABinarySearch() {
    List<String> paths = new ArrayList<>();
    for (String root : List.of("/opt", "/srv", "/var")) {
      for (String folder : List.of("/a/documents/", "/b/", "/c/documents/")) {
        IntStream.range(0, 7).forEach(file -> paths.add(root + folder + file));
      }
    }
    Random random = new Random(3);
    for (int node = 0; node < 300; node++) {
      Object[] keys =
          paths.stream().filter(path -> path.startsWith("/srv") && random.nextBoolean()).toArray();
      KeyRanks ranks = KeyRanks.of(keys);
      for (String path : paths) {
        int expected = Arrays.binarySearch(keys, path);
        assertThat(ranks.search(keys, keys.length, path)).isEqualTo(expected);
        assertThat(Math.max(-1, ranks.find(keys, keys.length, path)))
            .isEqualTo(Math.max(-1, expected));
      }
    }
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
