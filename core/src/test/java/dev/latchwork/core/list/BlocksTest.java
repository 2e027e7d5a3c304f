package dev.latchwork.core.list;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlocksTest {
  private static final int SPIKE = 100_000;
  private static final int LEFT = 1_000;
  private static final int TRIPWIRE = -1;

  @Test
  void mergingAfterASpikeTouchesOnlyTheSumsInUse() throws ReflectiveOperationException {
    Blocks<Integer> blocks = new Blocks<>(IntStream.range(0, SPIKE).boxed().toList());
    shrink(blocks, LEFT);
    Field field = Blocks.class.getDeclaredField("sums");
    field.setAccessible(true);
    int[] sums = (int[]) field.get(blocks);
    int unused = sums.length / 2;
    Arrays.fill(sums, unused, sums.length, TRIPWIRE);

    shrink(blocks, 10);

    assertThat(Arrays.copyOfRange(sums, unused, sums.length)).containsOnly(TRIPWIRE);
    blocks.check();
    assertThat(IntStream.range(0, 10).map(blocks::get))
        .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
  }

  private static void shrink(Blocks<Integer> blocks, int size) {
    while (blocks.size() > size) {
      blocks.remove(blocks.size() - 1);
    }
  }
}
