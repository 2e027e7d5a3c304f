package dev.latchwork.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Rows of text in aligned columns. */
public final class Table {
  private final String alignments;
  private final List<List<String>> rows = new ArrayList<>();

  /** Takes an {@code l} or an {@code r} for each column, for left or right alignment. */
  public Table(String alignments) {
    this.alignments = alignments;
  }

  /** Adds a row, which may leave out its last columns. */
  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** Returns a number with two decimals, whatever the user's locale. */
  public static String decimal(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  /** Returns calls per second in millions. */
  public static String millions(double throughput) {
    return String.format(Locale.ROOT, throughput < 1e6 ? "%.3f" : "%.2f", throughput / 1e6);
  }

  @Override
  public String toString() {
    int[] widths = new int[alignments.length()];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.append("  ")
            .append(alignments.charAt(i) == 'l' ? row.get(i) + padding : padding + row.get(i));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
