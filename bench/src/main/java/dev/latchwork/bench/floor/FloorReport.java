package dev.latchwork.bench.floor;

import dev.latchwork.bench.measure.Race;
import dev.latchwork.bench.measure.Series;
import dev.latchwork.bench.report.RatioChart;
import dev.latchwork.bench.report.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Prints each floor's verdict as soon as its cell is finished, and a count at the end. */
public final class FloorReport {
  private static final String LINE = "%-23s %-10s %-27s %7s  %-29s %7s %6s %11s %6s  %s%n";

  private final PrintWriter out;
  private final List<Floor> floors;
  private final List<Floor.Verdict> verdicts = new ArrayList<>();

  /** Prints the heading. */
  public FloorReport(PrintWriter out, List<Floor> floors) {
    this.out = out;
    this.floors = floors;
    out.printf(
        LINE,
        "row",
        "cell",
        "subject",
        "M/s",
        "best peer",
        "M/s",
        "ratio",
        "spread",
        "floor",
        "verdict");
  }

  /** Prints the floors that the race decides, and any subject that was wrong in it. */
  public void print(Race race) {
    for (Floor floor : floors) {
      if (floor.cell().equals(race.cell())) {
        floor.judge(race).ifPresent(this::print);
      }
    }
    for (Series series : race.series()) {
      if (series.failure() != null) {
        out.println(
            "WRONG in " + race.cell().label() + ": " + series.subject() + ": " + series.failure());
      }
    }
  }

  private void print(Floor.Verdict verdict) {
    verdicts.add(verdict);
    Floor floor = verdict.floor();
    out.printf(
        LINE,
        floor.row(),
        floor.cell().label(),
        floor.subject(),
        Table.millions(verdict.subject().throughput().median()),
        verdict.peer().subject(),
        Table.millions(verdict.peer().throughput().median()),
        Table.decimal(verdict.ratio().median()),
        verdict.ratio().range(),
        floor.isOnlyShown() ? "" : Table.decimal(floor.least()),
        floor.isOnlyShown() ? "shown" : verdict.holds() ? "ok" : "SHORT");
  }

  /** Adds the floors that have been judged to a chart, in their own order. */
  public void draw(RatioChart chart) {
    verdicts.sort(Comparator.comparingInt(verdict -> floors.indexOf(verdict.floor())));
    for (Floor.Verdict verdict : verdicts) {
      Floor floor = verdict.floor();
      if (!floor.isOnlyShown()) {
        String label =
            floor.subject()
                + " vs "
                + verdict.peer().subject()
                + ", "
                + floor.cell().workload()
                + " "
                + floor.cell().label();
        chart.add(label, verdict.ratio(), floor.least());
      }
    }
  }

  /** Prints the count, and returns whether every floor was measured and holds. */
  public boolean close() {
    int unjudged = floors.size() - verdicts.size();
    long set = floors.stream().filter(floor -> !floor.isOnlyShown()).count();
    long held =
        verdicts.stream().filter(each -> !each.floor().isOnlyShown() && each.holds()).count();
    out.println(
        held
            + " of "
            + set
            + " floors hold"
            + (unjudged == 0 ? "." : "; " + unjudged + " could not be measured."));
    return held == set && unjudged == 0;
  }
}
