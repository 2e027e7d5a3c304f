package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Details;
import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.measure.Spread;
import dev.latchwork.bench.workload.Cell;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes {@code results.csv}: one row for each subject in each cell. */
final class CsvReport {
  private static final List<String> HEADINGS =
      List.of(
          "workload",
          "key_file",
          "threads",
          "producers",
          "read_percent",
          "work",
          "subject",
          "failure",
          "baseline",
          "rounds",
          "calls_per_second",
          "calls_per_second_low",
          "calls_per_second_high",
          "ratio",
          "ratio_low",
          "ratio_high",
          "fairness",
          "p50_ns",
          "p99_ns",
          "p999_ns",
          "bytes_per_call",
          "bytes_per_element");

  private CsvReport() {}

  static String of(Results results) throws IOException {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.RFC4180)) {
      csv.printRecord(HEADINGS);
      for (Race race : results.races()) {
        for (Series series : race.series()) {
          csv.printRecord(row(results, race, series));
        }
      }
    }
    return text.toString();
  }

  private static List<String> row(Results results, Race race, Series series) {
    Cell cell = race.cell();
    List<String> row = new ArrayList<>();
    row.add(cell.workload().toString());
    row.add(text(results.keyFile()));
    row.add(number(cell.threads()));
    row.add(cell.producers() == 0 ? "" : number(cell.producers()));
    row.add(cell.reads() == Cell.FIXED_MIX ? "" : number(cell.reads()));
    row.add(cell.work().toString());
    row.add(text(series.subject()));
    row.add(text(series.failure()));
    if (series.failure() == null) {
      row.add(text(race.baseline().subject()));
      row.add(number(series.samples().size()));
      for (Spread spread : List.of(series.throughput(), series.ratioTo(race.baseline()))) {
        row.addAll(List.of(number(spread.median()), number(spread.low()), number(spread.high())));
      }
      row.add(cell.hasEvenShares() ? number(series.spread(Sample::fairness).median()) : "");
      series.details().ifPresent(details -> row.addAll(columns(details)));
    }
    row.addAll(Collections.nCopies(HEADINGS.size() - row.size(), ""));
    return row;
  }

  private static List<String> columns(Details details) {
    Details.Latency latency = details.latency();
    return List.of(
        latency == null ? "" : number(latency.p50()),
        latency == null ? "" : number(latency.p99()),
        latency == null ? "" : number(latency.p999()),
        number(details.bytesPerCall()),
        number(details.bytesPerElement()));
  }

  private static String number(@Nullable Number number) {
    return number == null
        ? ""
        : new BigDecimal(number.doubleValue(), new MathContext(6))
            .stripTrailingZeros()
            .toPlainString();
  }

  /** An apostrophe keeps a spreadsheet from taking a name for a formula, a number or a date. */
  private static String text(@Nullable String text) {
    if (text == null) {
      return "";
    }
    return text.matches("(?s)[\\s=+\\-@].*|[\\d.,/:eE%-]+") ? "'" + text : text;
  }
}
