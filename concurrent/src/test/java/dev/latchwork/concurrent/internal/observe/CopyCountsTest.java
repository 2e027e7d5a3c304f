package dev.latchwork.concurrent.internal.observe;

import static dev.latchwork.concurrent.internal.observe.CopyCause.WALK_BEGAN;
import static dev.latchwork.concurrent.internal.observe.CopyCause.WRITE_MET_WALK;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchwork.concurrent.diagnostics.Diagnostics;
import dev.latchwork.concurrent.diagnostics.LockMXBean;
import dev.latchwork.concurrent.diagnostics.LockMetrics;
import dev.latchwork.concurrent.diagnostics.LockStats;
import dev.latchwork.concurrent.diagnostics.Reports;
import dev.latchwork.concurrent.internal.jmx.Publishing;
import dev.latchwork.concurrent.internal.lock.LockKind;
import dev.latchwork.concurrent.internal.lock.Recipe;
import dev.latchwork.core.internal.Traits.Reads;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import javax.management.JMX;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CopyCountsTest {
  private static final long MILLISECOND = 1_000_000;

  private Watch watch;

  @BeforeEach
  void startWatching() {
    Publishing.prepare();
    var lock = Recipe.builtIn(LockKind.MUTEX).newLock(Reads.EXCLUSIVE);
    watch = new Watch("copied", lock, null, true, null);
  }

  @AfterEach
  void stopWatching() {
    watch.close();
  }

  /** Returns what the report says of this name's copies. */
  private static String note() {
    String report = Reports.on("copied");
    int start = report.indexOf("\"copied\": ");
    return start < 0 ? "" : report.substring(start);
  }

  @Test
  void copiesAreCountedAndTimedEverywhere() throws Exception {
    watch.countCopy(WALK_BEGAN, 100);
    watch.countCopy(WRITE_MET_WALK, 20);
    watch.countCopy(WRITE_MET_WALK, 3);

    LockStats stats = Diagnostics.snapshot("copied").orElseThrow();
    assertThat(stats.copies()).isEqualTo(3);
    assertThat(stats.copyTime()).hasNanos(123);
    assertThat(stats.toString()).contains("3 copies in 123 ns");

    LockMXBean bean =
        JMX.newMXBeanProxy(
            ManagementFactory.getPlatformMBeanServer(),
            new ObjectName("dev.latchwork:type=Lock,name=copied"),
            LockMXBean.class);
    assertThat(bean.getCopies()).isEqualTo(3);
    assertThat(bean.getCopyTotalNanos()).isEqualTo(123);

    MeterRegistry registry = new SimpleMeterRegistry();
    try (LockMetrics metrics = new LockMetrics()) {
      metrics.bindTo(registry);
      FunctionTimer timer =
          registry
              .get("latchwork.lock.copy")
              .tags("name", "copied", "cause", "write_met_walk")
              .functionTimer();
      assertThat(timer.count()).isEqualTo(2);
      assertThat(Math.round(timer.totalTime(NANOSECONDS))).isEqualTo(23);
    }
  }

  @Test
  void theReportNamesEachCauseThatMattersAndItsWayOut() {
    watch.meter.holds.record(100 * MILLISECOND, 1);
    watch.countCopy(WALK_BEGAN, 30 * MILLISECOND);
    watch.countCopy(WALK_BEGAN, 30 * MILLISECOND);
    watch.countCopy(WRITE_MET_WALK, MILLISECOND);
    assertThat(note())
        .contains("2 copies took 60 ms", "written between them", "inside read(...)")
        .doesNotContain("abandoned");

    watch.countCopy(WRITE_MET_WALK, 29 * MILLISECOND);
    assertThat(note())
        .contains("written between them", "2 copies took 30 ms", "abandoned", "inside one block");
  }

  @Test
  void theReportIsSilentWhereCopiesCostLittle() {
    watch.countCopy(WALK_BEGAN, MILLISECOND / 2);
    assertThat(note()).isEmpty();

    watch.countCopy(WALK_BEGAN, 10 * MILLISECOND);
    assertThat(note()).isNotEmpty();

    watch.meter.holds.record(100 * MILLISECOND, 1);
    assertThat(note()).isEmpty();
  }
}
