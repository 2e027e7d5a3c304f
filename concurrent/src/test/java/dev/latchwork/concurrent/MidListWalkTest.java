package dev.latchwork.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import dev.latchwork.core.list.ArrayVector;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** List iterators that start at an index, in lists long enough to be read a window at a time. */
class MidListWalkTest {
  private static final int SIZE = 1_500;
  private static final List<Integer> NUMBERS = IntStream.range(0, SIZE).boxed().toList();

  private static List<Integer> someList(Strategy strategy, Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> strategy.list(new ArrayList<>(NUMBERS));
      case 1 -> strategy.list(new LinkedList<>(NUMBERS));
      case 2 -> strategy.list(new ArrayVector<>(NUMBERS)).reversed();
      default -> strategy.list(new ArrayList<>(NUMBERS)).subList(10, SIZE - 10);
    };
  }

  private static void wander(
      ListIterator<Integer> walk, ListIterator<Integer> model, Random random) {
    boolean forward = random.nextBoolean();
    for (int steps = 1 << random.nextInt(8); steps > 0; steps--) {
      assertThat(walk.hasNext()).isEqualTo(model.hasNext());
      assertThat(walk.hasPrevious()).isEqualTo(model.hasPrevious());
      if (!model.hasPrevious() || (forward && model.hasNext())) {
        assertThat(walk.next()).isEqualTo(model.next());
      } else {
        assertThat(walk.previous()).isEqualTo(model.previous());
      }
      assertThat(walk.nextIndex()).isEqualTo(model.nextIndex());
      assertThat(walk.previousIndex()).isEqualTo(model.previousIndex());
    }
  }

  private static int someStart(List<?> list, Random random) {
    return random.nextInt(3) == 0 ? list.size() : 1 + random.nextInt(list.size());
  }

  @Strategy.Every
  void itShowsTheStateAtItsStart(Strategy strategy) {
    Random random = new Random(1);
    for (int run = 0; run < 40; run++) {
      List<Integer> list = someList(strategy, random);
      int start = someStart(list, random);
      ListIterator<Integer> model = new ArrayList<>(list).listIterator(start);
      ListIterator<Integer> walk = list.listIterator(start);
      for (int turn = 0; turn < 4; turn++) {
        wander(walk, model, random);
        switch (random.nextInt(5)) {
          case 0 -> list.replaceAll(n -> n + 1);
          case 1 -> list.remove(list.get(0));
          default -> {}
        }
      }
    }
  }

  @Strategy.Every
  void itsChangesHitWhatItShowedLast(Strategy strategy) {
    Random random = new Random(2);
    for (int run = 0; run < 40; run++) {
      List<Integer> list = someList(strategy, random);
      List<Integer> expected = new ArrayList<>(list);
      int start = someStart(list, random);
      ListIterator<Integer> model = expected.listIterator(start);
      ListIterator<Integer> walk = list.listIterator(start);
      for (int turn = 0; turn < 2; turn++) {
        wander(walk, model, random);
        int change = random.nextInt(3);
        for (ListIterator<Integer> each : List.of(walk, model)) {
          switch (change) {
            case 0 -> each.remove();
            case 1 -> each.set(-1);
            default -> each.add(-2);
          }
        }
      }
      assertThat(list).isEqualTo(expected);
    }
  }

  @Strategy.Every
  void aStartOutsideTheListIsRefused(Strategy strategy) {
    List<Integer> list = strategy.list(new ArrayList<>(NUMBERS));

    for (int index : new int[] {-1, SIZE + 1}) {
      assertThatIndexOutOfBoundsException()
          .isThrownBy(() -> list.listIterator(index))
          .withMessageContaining("0.." + SIZE);
    }
  }

  @Test
  void itEndsWhereAListThatWasCutDirectlyDoes() {
    List<Integer> backing = new ArrayList<>(NUMBERS);
    List<Integer> list = Locked.synchronizedList(backing);
    ListIterator<Integer> walk = list.listIterator(SIZE / 2);

    synchronized (list) {
      backing.subList(10, SIZE).clear();
    }

    assertThat(walk.hasNext()).isFalse();
    assertThat(walk.previous()).isEqualTo(9);
  }
}
