package dev.latchwork.concurrent.diagnostics;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lays out figures as a table. */
final class Report {
  private static final int ROWS = 20;

  /** In place of a figure of which there is nothing to measure, or no sample. */
  private static final String NOT_MEASURED = "-";

  /** In place of a figure of waits, where there may have been some and none was seen. */
  private static final String NOT_SEEN = "?";

  private static final List<String> HEADINGS =
      List.of(
          "lock",
          "reads",
          "writes",
          "contended",
          "waited",
          "wait p99",
          "hold p50",
          "hold p99",
          "hold max",
          "time-outs",
          "retries");

  private Report() {}

  static String of(List<LockStats> ranked) {
    if (ranked.isEmpty()) {
      return "No container is metered. Add .metered() to its lock strategy.\n";
    }
    List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
    ranked.stream().limit(ROWS).map(Report::row).forEach(rows::add);
    int[] widths = new int[HEADINGS.size()];
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
      for (int column = 1; column < widths.length; column++) {
        String cell = row.get(column);
        text.append(" ".repeat(2 + widths[column] - cell.length())).append(cell);
      }
      text.append('\n');
    }
    if (ranked.size() > ROWS) {
      text.append("and ").append(ranked.size() - ROWS).append(" more that waited less\n");
    }
    return text.append(ReportNotes.of(ranked, ROWS)).toString();
  }

  private static List<String> row(LockStats stats) {
    Timings waits = stats.waits();
    Timings holds = stats.holds();
    return List.of(
        printable(stats.name()) + (stats.containers() > 1 ? " (" + stats.containers() + ")" : ""),
        count(stats.reads()),
        count(stats.writes()),
        contended(stats),
        waited(stats),
        measured(waits, waits.percentile(99)),
        measured(holds, holds.percentile(50)),
        measured(holds, holds.percentile(99)),
        measured(holds, holds.max()),
        count(stats.timeouts()),
        count(stats.optimisticRetries()));
  }

  // A call that timed out, or that still waits, was contended too, but is no read or write.
  private static long calls(LockStats stats) {
    return Math.max(stats.contended(), stats.reads() + stats.writes() + stats.timeouts());
  }

  private static String contended(LockStats stats) {
    if (stats.contended() == 0) {
      return stats.waitsIncomplete() ? NOT_SEEN : calls(stats) == 0 ? NOT_MEASURED : "0.0%";
    }
    double percent = 100.0 * stats.contended() / calls(stats);
    String share = percent < 0.05 ? "<0.1%" : String.format(Locale.ROOT, "%.1f%%", percent);
    return atLeast(share, stats);
  }

  private static String waited(LockStats stats) {
    if (stats.waits().count() > 0) {
      return atLeast(time(stats.waits().total()), stats);
    }
    // A wait is timed when it ends.
    boolean nobodyWaited = stats.contended() == 0 && calls(stats) > 0;
    return stats.waitsIncomplete() ? NOT_SEEN : nobodyWaited ? "0 ns" : NOT_MEASURED;
  }

  private static String atLeast(String figure, LockStats stats) {
    return stats.waitsIncomplete() ? figure + "+" : figure;
  }

  private static String measured(Timings samples, Duration figure) {
    return samples.count() == 0 ? NOT_MEASURED : time(figure);
  }

  /** Keeps a name on its own line of a log. */
  static String printable(String name) {
    return name.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  static String time(Duration duration) {
    double value = duration.toNanos();
    for (String unit : List.of("ns", "us", "ms")) {
      if (value < 999.5) {
        boolean whole = value >= 10 || unit.equals("ns");
        return String.format(Locale.ROOT, whole ? "%.0f %s" : "%.1f %s", value, unit);
      }
      value /= 1000;
    }
    return String.format(Locale.ROOT, "%.1f s", value);
  }
}
