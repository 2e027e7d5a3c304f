package dev.latchwork.concurrent.diagnostics;

import dev.latchwork.concurrent.diagnostics.LockStats.CopyTotal;
import dev.latchwork.concurrent.internal.observe.CopyCause;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What the report says below its table, where the figures alone would mislead. */
final class ReportNotes {
  /** Copies that took less than this in all are not worth a reader's attention. */
  private static final long NOTABLE_COPY_NANOS = 1_000_000;

  private ReportNotes() {}

  /** Covers names that the table left out too, since unseen waits rank a lock too low. */
  static String of(List<LockStats> ranked, int most) {
    return each(ranked, most, ReportNotes::unseenWaits) + each(ranked, most, ReportNotes::copies);
  }

  private static String each(List<LockStats> ranked, int most, Function<LockStats, String> note) {
    List<String> notes = ranked.stream().map(note).filter(text -> !text.isEmpty()).toList();
    return notes.stream().limit(most).collect(Collectors.joining())
        + (notes.size() > most ? "\nand " + (notes.size() - most) + " more such notes\n" : "");
  }

  private static String unseenWaits(LockStats stats) {
    if (stats.calledInsideMonitor()) {
      return heading(stats)
          + """
          calls arrive with the monitor already held, from your own synchronized blocks.
            Waits to enter those blocks are not seen here. The JFR event jdk.JavaMonitorEnter shows them.
            To have them measured, replace the blocks with read(...) or write(...).
          """;
    }
    if (stats.waitsIncomplete()) {
      return heading(stats)
          + """
          a call took over 100 ms to get a lock that seemed free, and was not counted as waiting.
            Either its thread was paused, or code outside the wrapper held the lock: those waits are not seen here.
            The JFR events jdk.JavaMonitorEnter and jdk.ThreadPark show them.
          """;
    }
    return "";
  }

  /**
   * Speaks if copies take a third of the time under the lock, of each cause with a fifth of that.
   */
  private static String copies(LockStats stats) {
    long nanos = stats.copyTime().toNanos();
    if (nanos < NOTABLE_COPY_NANOS || nanos < stats.holds().total().toNanos() / 3) {
      return "";
    }
    StringBuilder text = new StringBuilder(heading(stats));
    text.append("much of the time under the lock goes on copies of the container.\n");
    for (CopyTotal total : stats.copyTotals()) {
      if (total.nanos() >= nanos / 5) {
        text.append("  ")
            .append(Report.count(total.count()))
            .append(total.count() == 1 ? " copy took " : " copies took ")
            .append(Report.time(Duration.ofNanos(total.nanos())))
            .append(causeAndWayOut(total.cause()));
      }
    }
    return text.toString();
  }

  private static String causeAndWayOut(CopyCause cause) {
    return switch (cause) {
      case WALK_BEGAN ->
          """
          , for walks of a container that is written between them.
              Walk inside read(...) instead, or use a concurrent container.
          """;
      case WRITE_MET_WALK ->
          """
          , for writes that met open or abandoned iterators or streams,
              such as iterator().next() outside the lock followed by a write. Do both inside one block.
          """;
    };
  }

  private static String heading(LockStats stats) {
    return "\n\"" + Report.printable(stats.name()) + "\": ";
  }
}
