package dev.latchwork.concurrent.diagnostics;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lays out figures as a table. */
final class Report {
  private static final int ROWS = 20;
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
    return text.toString();
  }

  private static List<String> row(LockStats stats) {
    // A call that timed out was contended too, but is neither a read nor a write.
    long calls = Math.max(1, stats.reads() + stats.writes() + stats.timeouts());
    return List.of(
        printable(stats.name()) + (stats.containers() > 1 ? " (" + stats.containers() + ")" : ""),
        count(stats.reads()),
        count(stats.writes()),
        String.format(Locale.ROOT, "%.1f%%", Math.min(100, 100.0 * stats.contended() / calls)),
        time(stats.waits().total()),
        time(stats.waits().percentile(99)),
        time(stats.holds().percentile(50)),
        time(stats.holds().percentile(99)),
        time(stats.holds().max()),
        count(stats.timeouts()),
        count(stats.optimisticRetries()));
  }

  /** Keeps a name on its own line of a log. */
  static String printable(String name) {
    return name.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }

  private static String count(long value) {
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
