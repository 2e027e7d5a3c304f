package dev.latchwork.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.infra.Control;

class TallyTest {
  private static final long MILLI = 1_000_000;

  private long now = -7 * MILLI;
  private Control control = new Control();
  private final Tally running = new Tally(() -> now);
  private final Tally blocked = new Tally(() -> now);
  private final List<Tally> both = List.of(running, blocked);

  /** Each batch takes a millisecond. */
  private void run(Tally thread, int batches) {
    for (int i = 0; i < batches; i++) {
      thread.beforeBatch(control);
      now += MILLI;
    }
  }

  @Test
  void aThreadThatJoinsLateAddsItsBatchesAndNotItsRate() {
    control.startMeasurement = true;
    run(running, 99);
    run(blocked, 1);
    both.forEach(Tally::stop);

    assertThat(Tally.batchesPerSecond(both)).isEqualTo(1_000);
    assertThat(Tally.fairness(both)).isEqualTo(0.02);
  }

  @Test
  void whatRunsBeforeAndAfterTheRoundDoesNotCount() {
    run(running, 30);
    control.startMeasurement = true;
    run(running, 100);
    control.stopMeasurement = true;
    run(running, 50);
    run(blocked, 1);
    both.forEach(Tally::stop);

    assertThat(Tally.batchesPerSecond(both)).isEqualTo(1_000);
    assertThat(Tally.fairness(both)).isZero();
  }

  @Test
  void aRoundOwesNothingToTheOneBefore() {
    control.startMeasurement = true;
    run(running, 20);
    both.forEach(Tally::stop);
    now += 500 * MILLI;

    both.forEach(Tally::reset);
    control = new Control();
    control.startMeasurement = true;
    run(running, 5);
    run(blocked, 5);
    both.forEach(Tally::stop);

    assertThat(Tally.batchesPerSecond(both)).isEqualTo(1_000);
    assertThat(Tally.fairness(both)).isEqualTo(1);
  }
}
