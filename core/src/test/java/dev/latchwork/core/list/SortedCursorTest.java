package dev.latchwork.core.list;

import static dev.latchwork.core.list.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.latchwork.core.ObjectGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortedCursorTest {
  private static final class Job {
    int priority;

    Job(int priority) {
      this.priority = priority;
    }
  }

  private final List<Job> disposed = new ArrayList<>();
  private final SortedList<Job> list =
      new SortedList<>(Comparator.comparingInt(job -> job.priority), disposed::add);

  private static Object outcome(Cursor<Job> cursor, Function<Cursor<Job>, Job> move) {
    try {
      return move.apply(cursor);
    } catch (ConcurrentModificationException e) {
      return e.getClass();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 1000})
  void movesAsAHandleListsCursorDoesThroughChangesElsewhere(int priorities) {
    Random random = new Random(priorities);
    HandleList<Job> model = new HandleList<>();
    Cursor<Job> cursor = list.cursor();
    Cursor<Job> expected = model.cursor();
    for (int step = 0; step < 20_000; step++) {
      if (random.nextInt(30) >= list.size()) {
        Job job = new Job(random.nextInt(priorities));
        model.add(list.floorIndex(job) + 1, job);
        list.add(job);
      } else if (random.nextInt(4) == 0) {
        int index = random.nextInt(list.size());
        assertEquals(model.remove(index), list.remove(index));
      }
      int divisor = 1 + random.nextInt(3);
      Predicate<Job> filter = job -> job.priority % divisor == divisor - 1;
      Function<Cursor<Job>, Job> move =
          switch (random.nextInt(16)) {
            case 0 -> c -> c.first(filter);
            case 1 -> c -> c.last(filter);
            case 2, 3, 4 -> Cursor::removeCurrent;
            case 5, 6 -> Cursor::current;
            case 7, 8, 9, 10 -> c -> c.previous(filter);
            default -> c -> c.next(filter);
          };
      assertEquals(outcome(expected, move), outcome(cursor, move), "step " + step);
      assertEquals(model, list);
    }
    assertThat(disposed).isEmpty();
  }

  @Test
  void visitsAndRemovesEachPlaceOfARepeatedInstance() {
    SortedList<Integer> numbers = new SortedList<>();
    numbers.addAll(List.of(5, 5, 5, 5, 5));
    Cursor<Integer> cursor = numbers.cursor();
    int visits = 0;
    for (Integer n = cursor.first(); n != null; n = cursor.next()) {
      numbers.add(1);
      if (visits++ % 2 == 0) {
        cursor.removeCurrent();
      }
    }
    assertThat(visits).isEqualTo(5);
    assertThat(numbers).containsExactly(1, 1, 1, 1, 1, 5, 5);
  }

  @Test
  void aRemovedElementMayChangeItsOrderAndGoBackIn() {
    List<Job> jobs = List.of(new Job(1), new Job(2), new Job(3));
    list.addAll(jobs);
    Cursor<Job> cursor = list.cursor();
    cursor.first(job -> job.priority == 2);
    Job job = cursor.removeCurrent();
    job.priority = 0;
    list.add(job);
    assertThat(cursor.next()).isSameAs(jobs.get(2));
    assertThat(cursor.next()).isNull();
  }

  @Test
  void misuseIsRefused() {
    list.add(new Job(1));
    Cursor<Job> cursor = list.cursor();
    refused(UnsupportedOperationException.class, "no handles", cursor::handle);
    refused(
        ConcurrentModificationException.class,
        "changed",
        () -> cursor.first(job -> list.add(new Job(2))));
  }

  @Test
  void queriesWriteNothingToTheList() {
    list.addAll(List.of(new Job(1), new Job(2)));
    List<Object> state = new ObjectGraph(list).state();
    Cursor<Job> cursor = list.cursor();
    assertThat(list.containsInstance(cursor.last())).isTrue();
    assertThat(list.copyIf(job -> job.priority == 1)).containsExactly(cursor.previous());
    assertThat(list.reversed().stream().mapToInt(job -> job.priority)).containsExactly(2, 1);
    assertThat(new ObjectGraph(list).state()).isEqualTo(state);
  }

  @Test
  void aFilteredCopyKeepsTheOrderAndOwnsNothing() {
    list.addAll(List.of(new Job(1), new Job(3), new Job(4)));
    SortedList<Job> odd = list.copyIf(job -> job.priority % 2 == 1);
    odd.add(new Job(2));
    assertThat(odd).extracting(job -> job.priority).containsExactly(1, 2, 3);
    odd.clear();
    assertThat(disposed).isEmpty();
  }
}
