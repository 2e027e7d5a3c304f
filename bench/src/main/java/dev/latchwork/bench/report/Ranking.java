package dev.latchwork.bench.report;

import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Sample;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.measure.Spread;

/** The table that {@code compare} prints for a cell. */
public final class Ranking {
  private Ranking() {}

  /** Returns the heading, the subjects from fastest to slowest, and then those that were wrong. */
  public static String of(Race race) {
    StringBuilder text = new StringBuilder(race.cell().describe());
    if (!race.finishers().isEmpty()) {
      Series baseline = race.baseline();
      int rounds = baseline.samples().size();
      text.append(" (").append(rounds).append(rounds == 1 ? " round)\n" : " rounds)\n");
      Table table = new Table("rlrrrr");
      table.add("#", "subject", "M calls/s", "vs " + baseline.subject(), "spread", "fairness");
      int rank = 1;
      for (Series series : race.ranking()) {
        Spread ratio = series.ratioTo(baseline);
        table.add(
            String.valueOf(rank++),
            series.subject(),
            Table.millions(series.throughput().median()),
            Table.decimal(ratio.median()),
            series.equals(baseline) ? "-" : ratio.range(),
            Table.decimal(series.spread(Sample::fairness).median()));
      }
      text.append(table);
    } else {
      text.append('\n');
    }
    for (Series series : race.series()) {
      if (series.failure() != null) {
        text.append("  WRONG  ")
            .append(series.subject())
            .append(": ")
            .append(series.failure())
            .append('\n');
      }
    }
    return text.toString();
  }
}
