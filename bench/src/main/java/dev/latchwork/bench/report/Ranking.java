package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Details;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.measure.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table that {@code compare} prints for a cell. */
public final class Ranking {
  /** The index of the subject's column in {@link #rows}. */
  static final int SUBJECT = 1;

  /** The index of the column whose heading names the baseline. */
  static final int RATIO = 3;

  /** The index of the first column that only {@code --details} gives. */
  static final int DETAILS = 6;

  private static final String UNKNOWN = "-";

  private Ranking() {}

  /** Returns the heading, the subjects from fastest to slowest, and then those that were wrong. */
  public static String of(Race race) {
    StringBuilder text = new StringBuilder(heading(race)).append('\n');
    List<List<String>> rows = rows(race);
    if (!rows.isEmpty()) {
      Table table = new Table("rl" + "r".repeat(rows.get(0).size() - 2));
      rows.forEach(row -> table.add(row.toArray(String[]::new)));
      text.append(table);
    }
    failures(race).forEach(failure -> text.append("  ").append(failure).append('\n'));
    return text.toString();
  }

  static String heading(Race race) {
    int rounds = race.finishers().isEmpty() ? 0 : race.baseline().samples().size();
    return race.cell().describe() + " (" + rounds + (rounds == 1 ? " round)" : " rounds)");
  }

  static List<String> failures(Race race) {
    return race.series().stream()
        .filter(series -> series.failure() != null)
        .map(series -> "WRONG  " + series.subject() + ": " + series.failure())
        .toList();
  }

  /**
   * Returns the column headings and a row for each subject that finished, or nothing if none did.
   */
  static List<List<String>> rows(Race race) {
    if (race.finishers().isEmpty()) {
      return List.of();
    }
    Series baseline = race.baseline();
    List<String> headings =
        new ArrayList<>(
            List.of("#", "subject", "M calls/s", "vs " + baseline.subject(), "spread", "fairness"));
    if (baseline.details().isPresent()) {
      headings.addAll(List.of("p50 ns", "p99 ns", "p99.9 ns", "B/call", "B/element"));
    }
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    for (Series series : race.ranking()) {
      Spread ratio = series.ratioTo(baseline);
      List<String> row = new ArrayList<>();
      row.add(String.valueOf(rows.size()));
      row.add(series.subject());
      row.add(Table.millions(series.throughput().median()));
      row.add(Table.decimal(ratio.median()));
      row.add(series.equals(baseline) ? UNKNOWN : ratio.range());
      row.add(
          race.cell().hasEvenShares()
              ? Table.decimal(series.spread(Sample::fairness).median())
              : UNKNOWN);
      series.details().ifPresent(details -> row.addAll(columns(details)));
      rows.add(row);
    }
    return rows;
  }

  private static List<String> columns(Details details) {
    Details.Latency latency = details.latency();
    Stream<String> nanos =
        latency == null
            ? Stream.of(UNKNOWN, UNKNOWN, UNKNOWN)
            : Stream.of(latency.p50(), latency.p99(), latency.p999()).map(String::valueOf);
    return Stream.concat(
            nanos, Stream.of(bytes(details.bytesPerCall()), bytes(details.bytesPerElement())))
        .toList();
  }

  private static String bytes(@Nullable Double bytes) {
    return bytes == null ? UNKNOWN : String.format(Locale.ROOT, "%.1f", bytes);
  }
}
